methods <- c("wild", "t", "normal")

test_that("ten 0s against ten 1s differ, with a flag and an interval of some width", {
  for (method in methods) {
    result <- quietly(rank_compare(two_groups(rep(0, 10), rep(1, 10)), method = method))
    expect_lt(result$p_adjusted, 0.01)
    expect_true(nzchar(result$note))
    expect_gt(result$conf_high, result$conf_low)
  }
})

test_that("small separated groups get a conservative p-value and a flag", {
  for (method in methods) {
    result <- quietly(rank_compare(two_groups(1:3, 5:9), method = method))
    expect_gte(result$p_adjusted, 2 / choose(8, 3))
    expect_lte(result$p_adjusted, 1)
    expect_true(nzchar(result$note))
  }
})

test_that("a constant response gives p-values of 1 and a warning", {
  constant <- dental_with(distance = 5)
  expect_match(capture_warnings(rank_compare(fit_dental(constant), "age")), "constant|same value",
               all = FALSE)
  fit <- quietly(fit_dental(constant))
  for (method in methods) {
    expect_identical(quietly(rank_compare(fit, "age", method = method))$p_adjusted, rep(1, 6))
  }
  expect_identical(quietly(anova(fit))$p_value, rep(1, 3))
})

test_that("a degenerate row leaves the others valid", {
  data <- data.frame(y = c(rep(0, 16), -3:4, -2:5), g = rep(c("a", "b", "c", "d"), each = 8))
  fit <- rank_fit(y ~ g, data)
  for (method in methods) {
    result <- quietly(rank_compare(fit, method = method))
    alone <- quietly(rank_compare(fit, contrast = c(0, 0, -1, 1), method = method))
    expect_identical(nzchar(result$note), c(TRUE, rep(FALSE, 5)))
    expect_equal(result$statistic[[6]], alone$statistic)
    expect_true(all(result$p_adjusted >= result$p_unadjusted & result$p_adjusted <= 1))
  }
})

test_that("6 subjects at 60 times work", {
  withr::local_seed(1)
  fit <- fit_study(random_study(6, 60))
  for (method in methods) {
    result <- quietly(rank_compare(fit, "time", "sequen", method = method))
    expect_identical(sum(result$p_adjusted > 0 & result$p_adjusted <= 1), 59L)
  }
  expect_true(is.finite(quietly(anova(fit))$p_value))
})

test_that("all pairs of 48 cells work with every method", {
  withr::local_seed(1)
  fit <- fit_study(random_study(rep(15, 4), 12))
  for (method in methods) {
    result <- quietly(rank_compare(fit, c("group", "time"), method = method, resamples = 1999))
    expect_identical(sum(result$conf_low < result$conf_high & result$p_adjusted > 0), 1128L)
  }
})

test_that("a tiny p-value is kept, and one at the bootstrap's floor prints with <", {
  tests <- anova(fit_dental(dental_with(distance = distance + age / 4)), resamples = 999)
  age <- tests[tests$term == "age", ]
  expect_lt(age$p_value, 1e-18)
  expect_equal(log(age$p_value),
               pchisq(age$statistic * age$df, age$df, lower.tail = FALSE, log.p = TRUE))
  expect_identical(age$p_wild, 0.001)
  expect_match(printed(tests), "< ?0.001")
})

test_that("analyses leave R's random numbers alone and print nothing", {
  analyse_all <- function() {
    fit <- fit_dental()
    list(rank_effects(fit), anova(fit), rank_compare(fit, "age"), rank_ratios(fit, "age"),
         rank_compare(fit, "age", method = "t"), rank_simulate(fit, "age", runs = 20))
  }
  withr::local_seed(1)
  before <- .Random.seed
  expect_silent(first <- analyse_all())
  expect_identical(.Random.seed, before)
  rm(".Random.seed", envir = globalenv())
  expect_identical(analyse_all(), first)
  expect_false(exists(".Random.seed", globalenv()))
})

test_that("the seed matters and the number of threads does not", {
  fit <- fit_dental()
  one <- rank_compare(fit, "age", threads = 1)
  expect_identical(rank_compare(fit, "age", threads = 3), one)
  expect_false(identical(rank_compare(fit, "age", seed = 2)$p_adjusted, one$p_adjusted))
  expect_identical(glance(rank_compare(fit, "age", seed = 2^53))$seed, "9007199254740992")
})
