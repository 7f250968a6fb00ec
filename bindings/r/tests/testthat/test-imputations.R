trial <- random_trial(25)
trial$y[seq(1, 50, 5)] <- NA

tables <- withr::with_seed(1, lapply(1:3, function(i) {
  transform(trial, y = ifelse(is.na(y), rnorm(50), y))
}))

chance <- function(data, formula = y ~ arm, ...) {
  as.data.frame(suppressWarnings(rank_superiority(rank_fit(formula, data, ...), method = "t")))
}

test_that("a mids object is pooled by Rubin's rules, like each form that mice completes it to", {
  skip_if_not_installed("mice")
  imputed <- mice::mice(trial[c("arm", "before", "y")] |> transform(arm = factor(arm)), m = 6,
                        seed = 1, printFlag = FALSE)
  fit <- imputed |> rank_fit(y ~ arm, covariates = "before")
  pooled <- quietly(rank_superiority(fit))
  singles <- lapply(mice::complete(imputed, "all"), function(table) {
    rank_superiority(rank_fit(y ~ arm, table, covariates = "before"), method = "t")
  })
  column <- function(name) vapply(singles, function(x) c(x, glance(x))[[name]], 0)
  rubin <- mice::pool.scalar(column("estimate"), column("std_error")^2, n = mean(column("df")) + 1)
  expect_identical(glance(pooled)$method, "t")
  expect_equal(c(pooled$estimate, pooled$std_error^2, glance(pooled)$df),
               c(rubin$qbar, rubin$t, rubin$df), tolerance = 1e-10)

  expected <- chance(imputed)
  expect_identical(chance(mice::complete(imputed, "all")), expected)
  for (include in c(FALSE, TRUE)) {
    stacked <- mice::complete(imputed, "long", include = include)
    expect_identical(chance(stacked, imputation = ".imp"), expected)
  }
  expect_identical(coef(update(fit, covariates = NULL)), coef(rank_fit(y ~ arm, imputed)))
})

test_that("a list of tables equals the stacked table", {
  numbered <- Map(cbind, tables, set = 1:3)
  expected <- chance(do.call(rbind, numbered), imputation = "set")
  expect_identical(chance(tables), expected)
  expect_identical(chance(tables, imputation = "set"), expected)
  expect_identical(chance(numbered, imputation = "set"), expected)
  expect_identical(chance(list(a = tables[[1]], b = rev(tables[[2]]), c = tables[[3]])), expected)
  expect_identical(chance(lapply(tables, `[`, c("y", "arm")), exp(y) ~ .), expected)
  expect_identical(chance(tables, subset = before > -1),
                   chance(lapply(tables, subset, before > -1)))
})

test_that("tables that do not match are refused", {
  expect_refusal(chance(list(tables[[1]], tables[[2]][-2])), "same columns", "table 2")
  expect_refusal(chance(c(tables, list(trial[0, ]))), "Table 4", "no rows")
  graded <- lapply(tables, transform, y = cut(y, c(-9, 0, 1, 9), ordered_result = TRUE))
  expect_identical(chance(graded), chance(graded, as.integer(y) ~ arm))
  levels(graded[[3]]$y) <- rev(levels(graded[[3]]$y))
  expect_refusal(chance(graded), "\"y\"", "table 3")
})

test_that("a list whose one column is a data frame is still a wide table", {
  fit <- rank_fit(visits ~ 1, list(visits = wide_dental()[3:6]), within = "age")
  expect_identical(glance(fit)$cells, 4L)
})
