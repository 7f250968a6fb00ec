test_that("a misspelt argument never vanishes", {
  fit <- fit_dental()
  result <- rank_compare(fit, "age", resamples = 999)
  expect_error(rank_compare(fit, "age", alternatve = "less"), "alternatve")
  expect_refusal(anova(fit, hypotesis = "distributions"), "`hypotesis`", "`hypothesis`")
  expect_refusal(anova(fit, fit), "without a name")
  shared <- list(print, summary, coef, confint, as.data.frame, glance, plot)
  for (method in c(shared, vcov, nobs, formula)) {
    expect_refusal(method(fit, wrong = 1), "`wrong`")
  }
  for (method in shared) {
    expect_refusal(method(result, wrong = 1), "`wrong`")
  }
})

test_that("tidy warns of an argument that it does not use, and goes on", {
  for (x in list(fit_dental(), rank_compare(fit_dental(), "age", resamples = 999))) {
    expect_warning(table <- tidy(x, exponentiate = stop("never evaluated")), "`exponentiate`",
                   class = "rankmctp_warning")
    expect_identical(table, expect_silent(tidy(x)))
  }
})

test_that("an argument of the wrong type is refused by name", {
  fit <- fit_dental()
  wrong <- list(
    by = 1, by = NA_character_, family = NULL, interaction = "yes", method = c("t", "wild"),
    transform = TRUE, alternative = NA, level = "0.9", level = NA_real_, df = 1:2, stepdown = NA,
    resamples = 99.5, seed = -1, seed = 2^60, threads = "all", progress = "yes", control = NA,
    control = mean, contrast = TRUE, contrast = list(1:4, 1:2), at = 8, at = list(8),
    at = list(age = NA), at = list(age = list(8)), at = list(age = numeric())
  )
  for (i in seq_along(wrong)) {
    expect_refusal(do.call(rank_compare, c(list(fit, "age"), wrong[i])), names(wrong)[[i]])
  }
  expect_refusal(rank_compare(dental, "age"), "rank_fit()")
  expect_refusal(rank_fit(distance ~ age, dental, subject = dental$age), "`subject`")
})

test_that("a value out of range is refused, and one past a limit has its own class", {
  fit <- fit_dental()
  expect_refusal(rank_compare(fit, "age", level = 95), "level")
  expect_refusal(rank_compare(fit, "age", resamples = -Inf), "resamples")
  for (resamples in c(1e15, 1e30, Inf)) {
    error <- expect_error(rank_compare(fit, "age", resamples = resamples),
                          class = "rankmctp_limit_error")
    expect_s3_class(error, "rankmctp_input_error")
  }
})

test_that("R's spelling two.sided is accepted", {
  expect_identical(rank_compare(fit_dental(), "sex", alternative = "two.sided"),
                   rank_compare(fit_dental(), "sex"))
})

test_that("a control is found by label or value, whatever the print options", {
  withr::local_options(OutDec = ",", scipen = -5)
  control_of <- function(data, term, control) {
    result <- rank_compare(fit_dental(data), term, "dunnett", control = control, method = "t")
    unique(sub(".* - ", "", result$contrast))
  }
  expect_identical(control_of(dental, "age", 12), "12")
  expect_identical(control_of(dental, "sex", factor("Male")), "Male")
  expect_identical(control_of(dental_with(age = age / 4), "age", 2.5), "2.5")
  expect_identical(control_of(dental_with(age = age * 1e4), "age", 1e5), "100000")
  expect_identical(toupper(control_of(dental_with(sex = sex == "Male"), "sex", TRUE)), "TRUE")
  expect_refusal(control_of(dental, "age", 2), "8", "14")
})

test_that("a named control is matched to the term's factors", {
  compare <- function(control) {
    rank_compare(fit_dental(), c("sex", "age"), "dunnett", control = control, method = "t")
  }
  expect_identical(compare(list(age = 10, sex = "Male")), compare(c("Male", "10")))
  expect_refusal(compare(list(time = 10, sex = "Male")), "\"sex\", \"age\"")
})

test_that("a user's contrasts are used as given, in any of their forms", {
  fit <- fit_dental()
  compare <- function(contrast) rank_compare(fit, "age", contrast, method = "t")
  weights <- rbind(trend = c(-3L, -1L, 1L, 3L), ends = c(-1L, 0L, 0L, 1L))
  result <- compare(weights)
  expect_identical(as.character(result$contrast), c("trend", "ends"))
  expect_equal(result$estimate, as.vector(weights %*% coef(fit, "age")))
  expect_identical(compare(list(trend = c(-3, -1, 1, 3), ends = c(-1, 0, 0, 1))), result)
  colnames(weights) <- c(8, 10, 12, 14)
  expect_identical(compare(weights[, c(2, 4, 1, 3)]), result)
  expect_identical(compare(as.data.frame(weights)), result)
  expect_identical(compare(weights[1, 4:1])$estimate, result$estimate[[1]])
  expect_refusal(compare(c(1, 1, 0, 0)), "zero")
  expect_refusal(compare(c(1, -1)), "4")
  expect_refusal(compare(c(1, -1, NA, 0)))
  expect_refusal(compare(matrix(0, 0, 4)))
})

test_that("named weights may leave out the zeros", {
  compare <- function(contrast) rank_compare(fit_dental(), "age", contrast, method = "t")
  full <- compare(rbind(ends = c(-1, 0, 0, 1), middle = c(0, -1, 1, 0)))
  named <- compare(list(ends = c("14" = 1, "8" = -1), middle = c("10" = -1, "12" = 1)))
  expect_identical(named, full)
  expect_identical(compare(c("14" = 1, "8" = -1))$estimate, full$estimate[[1]])
  cells <- rank_compare(fit_dental(), ~ sex * age, c("Male:14" = 1, "Female:8" = -1), method = "t")
  expect_equal(cells$estimate, unname(diff(coef(fit_dental())[c(1, 8)])))
  expect_refusal(compare(c("14" = 1, "9" = -1)), "9")
  expect_refusal(compare(list(c("14" = 1, "8" = -1), c(-1, 1))), "all name")
  expect_refusal(compare(list(c("14" = 1, "8" = -1, "14" = 1))), "\"14\" twice")
})

test_that("ratios take a family, a numerator, or both matrices", {
  fit <- fit_dental()
  top <- c(-1, 0, 1, 0)
  bottom <- c(-1, 0, 0, 1)
  effects <- coef(fit, "age")
  result <- rank_ratios(fit, "age", numerator = top, denominator = bottom)
  expect_equal(result$estimate, sum(top * effects) / sum(bottom * effects))
  expect_equal(rank_ratios(fit, "age", numerator = top)$estimate, effects[[3]] / effects[[1]])
  expect_refusal(rank_ratios(fit, "age", denominator = bottom), "numerator")
  expect_refusal(rank_ratios(fit, "age", "tukey", numerator = top, denominator = bottom), "either")
  expect_refusal(rank_ratios(fit, consec ~ age, numerator = top), "either")
})

test_that("control characters in a name are escaped wherever it is shown", {
  name <- "a\u001b[2J\nb\u202e"
  data <- setNames(dental, c("subject", name, "age", "distance"))
  data[[name]] <- paste0(data[[name]], "\a")
  fit <- rank_fit(eval(call("~", quote(distance), as.name(name))), data, "subject", "age")
  result <- rank_compare(fit, "age", by = name, method = "t")
  message <- function(code) tryCatch(code, condition = conditionMessage)
  shown <- c(
    printed(fit), printed(summary(result)), printed(rank_compare(fit, name), digits = 2),
    printed(rank_formatted(result)), message(rank_compare(fit, paste0(name, "x"))),
    message(confint(result, name)), message(fit_dental(data, log(size) ~ age)),
    message(do.call(tidy, setNames(list(result, 1), c("x", name)))),
    message(rank_compare(fit, "age", at = setNames(list(NA), name)))
  )
  expect_false(any(grepl("[\033\a]|\nb", shown)))
  expect_identical(on_one_line(name), "a\\x1b[2J\\nb\\u202e")
})
