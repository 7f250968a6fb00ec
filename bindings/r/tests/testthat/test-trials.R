trial <- random_trial()
control <- trial$y[trial$arm == "control"]
treated <- trial$y[trial$arm == "treated"]

test_that("superiority is the Mann-Whitney statistic's share, on each scale", {
  fit <- fit_dental()
  chances <- vapply(split(dental, dental$age), function(at_age) {
    values <- split(at_age$distance, at_age$sex)
    wilcox.test(values$Male, values$Female, exact = FALSE)$statistic / (16 * 11)
  }, 0, USE.NAMES = FALSE)
  on_scale <- function(scale) rank_superiority(fit, ~ sex | age, scale = scale, resamples = 999)
  result <- on_scale("probability")
  expect_equal(result$estimate, chances)
  expect_identical(unique(as.character(result$contrast)), "Male > Female")
  expect_equal(on_scale("odds")$estimate, chances / (1 - chances))
  expect_equal(confint(on_scale("delta")), 2 * confint(result) - 1)
  expect_identical(on_scale("odds")$p_adjusted, result$p_adjusted)
  expect_equal(glance(on_scale("odds"))[c("estimand", "scale", "null_value")],
               data.frame(estimand = "superiority", scale = "odds", null_value = 1))
})

test_that("for two groups, superiority is the difference plus one half by every method", {
  fit <- rank_fit(y ~ arm, trial)
  for (method in c("wild", "permutation", "t", "normal")) {
    chance <- rank_superiority(fit, method = method, resamples = 999)
    difference <- rank_compare(fit, method = method, resamples = 999)
    expect_equal(unname(confint(chance)), unname(confint(difference)) + 0.5)
    expect_equal(chance$p_adjusted, difference$p_adjusted)
  }
})

test_that("a shift is the Hodges-Lehmann estimate, with about Wilcoxon's interval", {
  result <- rank_shifts(rank_fit(y ~ arm, trial))
  wilcoxon <- wilcox.test(treated, control, conf.int = TRUE)
  expect_equal(result$estimate, unname(wilcoxon$estimate))
  expect_within(as.vector(confint(result)), as.vector(wilcoxon$conf.int), 0.05)
  moved <- rank_shifts(two_groups(control, treated + 10))
  expect_equal(unname(confint(moved)), unname(confint(result)) + 10)
  expect_refusal(rank_shifts(rank_fit(ordered(round(y)) ~ arm, trial)), "categories")
})

test_that("exact permutation gives separated groups Wilcoxon's exact p-value", {
  result <- rank_compare(two_groups(1:5, 6:11), method = "permutation")
  expect_true(glance(result)$exact)
  expect_within(result$p_adjusted, wilcox.test(1:5, 6:11)$p.value, 1 / choose(11, 5) + 1e-12)
  expect_equal(rank_compare(two_groups(1:5, 6:10), method = "permutation")$p_adjusted,
               wilcox.test(1:5, 6:10)$p.value)
  expect_refusal(rank_compare(fit_dental(), "sex", method = "permutation", transform = "fisher"),
                 "transform")
  expect_refusal(rank_ratios(fit_dental(), "sex", method = "permutation"), "permutation")
})

test_that("the new results have the accessors of a comparison", {
  for (analysis in list(rank_superiority, rank_shifts)) {
    result <- analysis(fit_dental(), ~ sex | age, resamples = 999)
    expect_named(tidy(result), names(tidy(rank_compare(fit_dental(), ~ sex | age, method = "t"))))
    expect_identical(glance(result)$p_global, min(result$p_adjusted))
    expect_identical(rank_pairs(result)$estimate, result$estimate)
    expect_identical(dim(coef(result)), c(4L, 8L))
    expect_match(rank_methods(result), "wild bootstrap")
  }
})

test_that("covariates are names or a formula, and narrow the interval", {
  adjusted <- function(covariates, data = trial) {
    as.data.frame(rank_superiority(rank_fit(y ~ arm, data, covariates = covariates), method = "t"))
  }
  by_names <- adjusted(c("before", "centre"))
  expect_lt(by_names$std_error, 0.8 * adjusted(NULL)$std_error)
  expect_identical(adjusted(~ before + centre), by_names)
  expect_equal(adjusted(~ exp(before) + factor(centre)), by_names)
  expect_identical(adjusted(~ 1), adjusted(NULL))
  expect_match(printed(rank_fit(y ~ arm, trial, covariates = ~ exp(before))), "exp(before)",
               fixed = TRUE)
  expect_refusal(adjusted(~ before * centre), "`+`")
  expect_refusal(adjusted(y ~ before), "`covariates`")
  expect_refusal(adjusted(~ befor), "befor")
  expect_refusal(fit_dental(dental_with(noise = seq_along(age)), covariates = "noise"), "noise")
})

test_that("a covariate's class says whether it is a measurement or a stratum", {
  skip_if_not_installed("haven")
  estimate <- function(covariate) {
    coef(rank_fit(y ~ arm, replace(trial, "x", list(covariate)), covariates = "x"))
  }
  expect_equal(estimate(as.Date("2020-01-01") + rank(trial$before)), estimate(trial$before))
  expect_equal(estimate(haven::labelled(trial$before, c(none = 0))), estimate(trial$before))
  site <- as.double(cut(trial$before, c(-9, -0.5, 0.5, 9)))
  expect_equal(estimate(haven::labelled(site, c(a = 1, b = 2, c = 3))), estimate(factor(site)))
  expect_false(isTRUE(all.equal(estimate(site), estimate(factor(site)))))
})

test_that("a baseline is a covariate, in long and in wide tables", {
  wide <- wide_dental()
  adjusted <- function(...) figures(quietly(rank_fit(..., subject = "subject", within = "age")))
  expected <- adjusted(cbind(distance_10, distance_12, distance_14) ~ sex, wide,
                       covariates = "distance_8")
  expect_equal(adjusted(distance ~ sex * age, dental, baseline = 8), expected)
  expect_equal(adjusted(cbind(distance_8, distance_10, distance_12, distance_14) ~ sex, wide,
                        baseline = "distance_8"), expected)
  expect_equal(adjusted(cbind(distance_10, distance_12, distance_14) ~ sex, wide,
                        baseline = "distance_8"), expected)
  day <- as.Date("2020-01-01")
  expect_equal(adjusted(distance ~ sex, dental_with(age = day + age), baseline = day + 8), expected)
  expect_refusal(fit_dental(baseline = 9), "9", "8")
  expect_refusal(fit_dental(baseline = c(8, 10)), "`baseline`")
})

test_that("at keeps chosen levels in the family and leaves the ranks alone", {
  fit <- fit_dental()
  all <- rank_compare(fit, ~ sex | age, method = "t")
  last <- rank_compare(fit, ~ sex | age, at = list(age = 14), method = "t")
  expect_equal(last$estimate, all$estimate[[4]])
  expect_equal(last$p_adjusted, last$p_unadjusted, tolerance = 1e-6)
  expect_identical(rank_compare(fit, ~ sex | age, at = c(age = "14"), method = "t"), last)
  expect_identical(as.character(rank_compare(fit, "age", at = list(age = c(8, 14)))$contrast),
                   "14 - 8")
  expect_refusal(rank_compare(fit, "age", at = list(age = c(8, 9))), "9")
  expect_refusal(rank_compare(fit, "age", at = list(visit = 8)), "visit")
})

test_that("a design with an empty cell equals its twin with one combined factor", {
  data <- subset(warpbreaks, wool != "B" | tension != "H")
  expect_refusal(rank_fit(breaks ~ wool * tension, data), "empty_cells = \"omit\"")
  fit <- rank_fit(breaks ~ wool * tension, data, empty_cells = "omit")
  twin <- rank_fit(breaks ~ interaction(wool, tension, drop = TRUE, lex.order = TRUE), data)
  expect_equal(unname(vcov(fit)), unname(vcov(twin)))
  expect_equal(unname(confint(fit)), unname(confint(twin)))
  result <- quietly(rank_compare(fit, "tension", method = "t"))
  expect_identical(is.na(result$estimate), c(FALSE, TRUE, TRUE))
  expect_identical(nzchar(result$note), c(FALSE, TRUE, TRUE))
  expect_identical(rank_pairs(result)$group2, "M")
  expect_identical(nrow(rank_formatted(result)), 3L)
})

test_that("describe gives R's counts and quartiles", {
  data <- dental_with(distance = replace(distance, c(1, 5, 70), NA))
  table <- rank_describe(fit_dental(data))
  cells <- split(data$distance, data[c("age", "sex")])
  expect_equal(unname(as.matrix(table[c("min", "q1", "median", "q3", "max")])),
               unname(t(sapply(cells, quantile, na.rm = TRUE))))
  expect_equal(table$missing, unname(sapply(cells, function(values) sum(is.na(values)))))
  expect_equal(rank_describe(fit_dental(data), ~ sex)$n, c(43, 62))
  expect_identical(tidy(table), as.data.frame(table))

  grades <- dental_with(distance = cut(distance, c(0, 22, 25, 99), c("small", "medium", "large"),
                                       ordered_result = TRUE))
  expect_identical(as.character(rank_describe(fit_dental(grades), "age")$median[c(1, 4)]),
                   c("small", "large"))
})
