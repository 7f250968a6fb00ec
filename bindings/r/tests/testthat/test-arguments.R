test_that("a misspelt argument never vanishes", {
  fit <- fit_dental()
  result <- rank_compare(fit, "age", resamples = 999)
  expect_error(rank_compare(fit, "age", alternatve = "less"), "alternatve")
  expect_refusal(anova(fit, hypotesis = "distributions"), "`hypotesis`", "`hypothesis`")
  expect_refusal(anova(fit, fit), "without a name")
  shared <- list(print, summary, coef, confint, as.data.frame, tidy, glance, plot)
  for (method in c(shared, vcov)) {
    expect_refusal(method(fit, wrong = 1), "`wrong`")
  }
  for (method in shared) {
    expect_refusal(method(result, wrong = 1), "`wrong`")
  }
})

test_that("an argument of the wrong type is refused by name", {
  fit <- fit_dental()
  wrong <- list(
    by = 1, by = NA_character_, family = NULL, interaction = "yes", method = c("t", "wild"),
    transform = TRUE, alternative = NA, level = "0.9", level = NA_real_, df = 1:2, stepdown = NA,
    resamples = 99.5, seed = -1, seed = 2^60, threads = "all", progress = "yes", control = NA,
    control = mean, contrast = TRUE, contrast = list(1:4, 1:2)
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

test_that("ratios take both matrices or neither", {
  fit <- fit_dental()
  top <- c(-1, 0, 1, 0)
  bottom <- c(-1, 0, 0, 1)
  result <- rank_ratios(fit, "age", numerator = top, denominator = bottom)
  expect_equal(result$estimate, sum(top * coef(fit, "age")) / sum(bottom * coef(fit, "age")))
  expect_refusal(rank_ratios(fit, "age", numerator = top), "both")
  expect_refusal(rank_ratios(fit, "age", "tukey", numerator = top, denominator = bottom), "either")
})
