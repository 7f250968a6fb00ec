test_that("named families equal multcomp's for unequal group sizes", {
  skip_if_not_installed("multcomp")
  withr::local_seed(1)
  for (sizes in list(c(4, 9, 6), c(7, 3, 12, 5), c(5, 8, 4, 11, 6, 9))) {
    fit <- fit_study(random_study(sizes))
    for (type in eval(formals(multcomp::contrMat)$type)) {
      result <- quietly(rank_compare(fit, "group", type, resamples = 99))
      expected <- multcomp::contrMat(sizes, type)
      expect_identical(dim(coef(result)), dim(expected))
      expect_within(as.vector(coef(result)), as.vector(expected), 1e-14, type)
    }
    result <- quietly(rank_compare(fit, "group", "dunnett", control = "g3", resamples = 99))
    expect_equal(as.vector(coef(result)), as.vector(multcomp::contrMat(sizes, base = 3)))
  }
})

test_that("the contrast matrix and covariance reproduce the table", {
  fit <- fit_dental()
  for (result in list(rank_compare(fit, "age"), rank_compare(fit, "sex", by = "age"),
                      rank_compare(fit, c("age", "sex"), "sequen", interaction = TRUE))) {
    weights <- coef(result)
    expect_identical(colnames(weights), colnames(vcov(fit)))
    expect_identical(rownames(weights), rownames(confint(result)))
    expect_equal(as.vector(weights %*% coef(fit)), result$estimate)
    expect_equal(unname(sqrt(diag(weights %*% vcov(fit) %*% t(weights)))), result$std_error)
  }
  ratios <- rank_ratios(fit, "sex", by = "age")
  parts <- lapply(coef(ratios), function(weights) as.vector(weights %*% coef(fit)))
  expect_equal(parts$numerator / parts$denominator, ratios$estimate)
})

test_that("t and normal p-values agree with mvtnorm on random singular correlations", {
  skip_if_not_installed("mvtnorm")
  withr::local_seed(1)
  # At its default effort, mvtnorm understates its error on singular correlations.
  precise <- mvtnorm::GenzBretz(maxpts = 2e5, abseps = 1e-5)
  settings <- expand.grid(df = c(0, 7), alternative = c("two-sided", "greater", "less"),
                          groups = c(3, 5), stringsAsFactors = FALSE)
  for (i in seq_len(nrow(settings))) {
    case <- settings[i, ]
    fit <- fit_study(random_study(sample(6:15, case$groups), shift = rnorm(case$groups)))
    weights <- matrix(rnorm((case$groups + 1) * case$groups), ncol = case$groups)
    weights <- weights - rowMeans(weights)
    result <- quietly(rank_compare(
      fit, "group", weights, method = if (case$df > 0) "t" else "normal",
      df = if (case$df > 0) case$df, alternative = case$alternative
    ))
    correlation <- cov2cor(weights %*% vcov(fit) %*% t(weights))
    for (row in 1:3) {
      z <- result$statistic[[row]]
      limits <- switch(case$alternative, greater = c(-Inf, z), less = c(z, Inf), c(-1, 1) * abs(z))
      inside <- mvtnorm::pmvt(rep(limits[[1]], nrow(weights)), rep(limits[[2]], nrow(weights)),
                              df = case$df, corr = correlation, algorithm = precise)
      expect_within(result$p_adjusted[[row]], 1 - inside[[1]],
                    attr(inside, "error") + glance(result)$integration_error)
    }
  }
})

test_that("two levels share a letter exactly when they do not differ", {
  withr::local_seed(1)
  verdicts <- logical()
  for (run in 1:25) {
    groups <- sample(3:8, 1)
    fit <- fit_study(random_study(sample(6:20, groups, TRUE), 2, shift = rnorm(groups, sd = 1.5)))
    result <- quietly(rank_compare(fit, "group", by = "time", resamples = 999,
                                   stepdown = run %% 2 == 0))
    display <- rank_letters(result)
    sets <- setNames(strsplit(display$letters, ""), paste(display$time, display$group))
    pairs <- strsplit(as.character(result$contrast), " - ")
    shared <- mapply(function(time, pair) {
      any(sets[[paste(time, pair[[1]])]] %in% sets[[paste(time, pair[[2]])]])
    }, as.character(result$time), pairs, USE.NAMES = FALSE)
    expect_identical(shared, result$p_adjusted > 0.05)
    verdicts <- c(verdicts, shared)
  }
  expect_setequal(verdicts, c(TRUE, FALSE))
})

test_that("letters need all pairs", {
  expect_refusal(rank_letters(rank_compare(fit_dental(), "age", "dunnett")), "pairs")
  expect_refusal(rank_letters(rank_ratios(fit_dental(), "age", "tukey")), "etters")
  expect_refusal(rank_letters(fit_dental()), "rank_compare()")
})

test_that("an interval excludes 0 exactly when its p-value is small", {
  withr::local_seed(2)
  for (run in 1:20) {
    fit <- fit_study(random_study(c(8, 11, 9), 2, shift = c(0, 1, 2)))
    alternative <- sample(c("two-sided", "greater", "less"), 1)
    result <- quietly(rank_compare(fit, "group", by = "time", level = 0.9, resamples = 999,
                                   alternative = alternative, family = sample(c("all", "each"), 1)))
    expect_identical(result$conf_low > 0 | result$conf_high < 0, result$p_adjusted <= 0.1)
  }
})
