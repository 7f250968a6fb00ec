test_that("values below a limit tie", {
  fit <- fit_dental(dental_with(distance = ifelse(distance < 21, "<21", distance)))
  expect_same(fit, fit_dental(dental_with(distance = pmax(distance, 20.9))))
  line <- paste("below the limit 21 tie as the lowest:", sum(dental$distance < 21), "of 108")
  expect_output(print(fit), line)
  expect_true(all(is.na(rank_describe(fit, "sex")$min)))
  expect_output(print(rank_describe(fit, "sex")), "<21")
})

test_that("a baseline names its factor", {
  visits <- dental_with(visit = age / 2 - 3)
  eyes <- rbind(cbind(visits, eye = 1), cbind(transform(visits, distance = -distance), eye = 2))
  estimates <- function(baseline, data = eyes) {
    rank_effects(rank_fit(distance ~ sex * eye * visit, data, subject = "subject",
                          within = c("eye", "visit"), baseline = baseline))$estimate
  }
  expect_refusal(estimates(1), "baseline = list(\"visit\" = 1)")
  expected <- estimates(1, transform(eyes, eye = eye + 10))
  expect_identical(estimates(list(visit = 1)), expected)
  expect_identical(estimates(c(visit = 1)), expected)
  expect_identical(estimates(c(first = 1), transform(eyes, eye = eye + 10)), expected)
  expect_refusal(estimates(list(visit = 1, eye = 1)), "one level of one factor")
  expect_refusal(estimates(list(sex = 1)), "the within factors are")
})

test_that("a wide response can be named", {
  fit <- rank_fit(cbind(distance_8, distance_14) ~ sex, wide_dental(), within = "age",
                  response_name = "growth")
  expect_output(print(rank_compare(fit, "age", resamples = 99)), "on growth:")
})

test_that("the recipe for counts gives each subject a row", {
  data <- data.frame(arm = c("a", "a", "b", "b"), score = c(0, 1, 0, 1), k = c(9, 3, 4, 8))
  recipe <- "data[rep(seq_len(nrow(data)), data[[\"k\"]]), ]"
  expect_refusal(rank_fit(score ~ arm, data, weights = k), "not covered", recipe)
  expect_refusal(rank_compare_many(data, responses = "score", between = "arm", weights = "k"),
                 recipe)
  expect_identical(nobs(rank_fit(score ~ arm, eval(str2lang(recipe)))), 24L)
})

test_that("censored times and a lone sample are refused with a recipe", {
  data <- data.frame(arm = rep(c("a", "b"), each = 4), time = c(1, 2, 3, 9, 4, 9, 9, 9),
                     event = c(1, 1, 1, 0, 1, 1, 0, 0))
  data$outcome <- structure(cbind(time = data$time, status = data$event), class = "Surv")
  recipe <- "paste0(ifelse(event, \"\", \">\"), time)"
  expect_refusal(rank_fit(Surv(time, event) ~ arm, data), "not covered", recipe)
  expect_refusal(rank_fit(outcome ~ arm, data), "not covered", recipe)
  fit <- rank_fit(paste0(ifelse(event, "", ">"), time) ~ arm, data)
  expect_equal(suppressWarnings(rank_superiority(fit))$estimate, 13 / 16)
  expect_refusal(rank_fit(time ~ 1, data), "one sample", "within = \"column\"")
})
