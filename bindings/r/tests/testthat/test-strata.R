study <- withr::with_seed(1, random_study(c(12, 12, 15), 2, shift = c(0, 0.4, 0.8)))
study <- transform(study, site = id %% 3, z = round(sin(5 * y), 1), died = ifelse(id %% 6, NA, 1.5))
one_group <- rank_fit(y ~ time, study, "id", "time")

test_that("only a method that nobody named follows the design", {
  stratified <- rank_fit(y ~ group * time | site, study, "id", "time")
  global <- function(fit, term, ...) anova(fit, ...)
  for (analysis in list(rank_compare, rank_superiority, rank_shifts, global)) {
    method <- function(fit, ...) glance(quietly(analysis(fit, "time", resamples = 199, ...)))$method
    expect_identical(c(method(one_group), method(stratified, method = "wild")), c("wild", "wild"))
    expect_identical(method(stratified), "permutation")
    expect_identical(method(one_group, paired = TRUE), "permutation")
  }
})

test_that("paired figures count the subjects who rise", {
  rises <- mean(study$y[study$time == 2] > study$y[study$time == 1])
  expect_equal(rank_superiority(one_group, paired = TRUE, method = "t")$estimate, rises)
  effects <- rank_effects(one_group, paired = TRUE)
  expect_equal(coef(one_group, paired = TRUE)[[2]], (rises + 0.5) / 2)
  expect_equal(sqrt(diag(vcov(one_group, paired = TRUE))), effects$std_error, ignore_attr = TRUE)
  expect_equal(confint(one_group, paired = TRUE)[, 1], effects$conf_low, ignore_attr = TRUE)
})

test_that("a screen of superiority equals single calls", {
  scales <- c(wild = "probability", permutation = "odds", t = "delta")
  for (roles in list(list(), list(strata = "site"), list(events = "died", better = "lower"))) {
    roles <- c(roles, list(data = study, subject = "id", within = "time"))
    for (method in names(scales)) {
      options <- list(term = ~ group | time, method = method, scale = scales[[method]],
                      resamples = 499)
      screen <- list(responses = c("y", "z"), between = "group", analysis = "superiority")
      screen <- as.data.frame(quietly(do.call(rank_compare_many, c(screen, roles, options))))
      for (response in c("y", "z")) {
        fit <- do.call(rank_fit, c(reformulate("group * time", response), roles))
        single <- as.data.frame(quietly(do.call(rank_superiority, c(list(fit), options))))
        expect_equal(screen[screen$response == response, names(single)], single,
                     tolerance = 1e-12, ignore_attr = TRUE)
      }
    }
  }
})
