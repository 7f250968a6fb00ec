test_that("any formula that expands to the full crossing is accepted", {
  for (formula in list(distance ~ sex + age + sex:age, distance ~ 1 + sex * age,
                       distance ~ (sex + age)^2, distance ~ sex / age + age, distance ~ .^2,
                       distance ~ sex + age + age:sex, distance ~ sex * age + sex,
                       distance ~ (sex + factor(age))^3, distance ~ sex * age * subject -
                         subject - subject:(sex * age))) {
    expect_identical(rank_effects(fit_dental(formula = formula)), rank_effects(fit_dental()),
                     label = deparse1(formula))
  }
  expect_identical(coef(rank_fit(weight ~ ., PlantGrowth)),
                   coef(rank_fit(weight ~ group, PlantGrowth)))
})

test_that("a sum of terms is accepted exactly when it lacks none", {
  withr::local_seed(1)
  data <- expand.grid(a = 1:2, b = 1:2, c = 1:2, copy = 1:3)
  data$y <- rnorm(nrow(data))
  terms <- c("a", "b", "c", "a:b", "a:c", "b:c", "a:b:c")
  for (code in 1:127) {
    chosen <- terms[bitwAnd(code, 2^(0:6)) > 0]
    factors <- unique(unlist(strsplit(chosen, ":")))
    fit <- tryCatch(rank_fit(reformulate(sample(chosen), "y"), data),
                    rankmctp_input_error = function(error) NULL)
    expect_equal(if (!is.null(fit)) glance(fit)$cells,
                 if (length(chosen) == 2^length(factors) - 1) 2^length(factors))
  }
})

test_that("any other formula is refused, and the refusal shows the right one", {
  for (formula in list(distance ~ sex + age, distance ~ sex:age, distance ~ sex / age, distance ~ .,
                       distance ~ sex * age + (1 | subject), distance ~ sex * (age - 1),
                       distance ~ sex * age + offset(age), distance ~ sex * age - sex,
                       distance ~ sex * age + Error(subject / age))) {
    expect_refusal(fit_dental(formula = formula), "fully crossed", "distance ~ sex * age.")
  }
  expect_refusal(fit_dental(formula = distance ~ sex + weight), "\"weight\"", "\"distance\"")
  wide <- as.data.frame(matrix(1:2, 4, 40))
  expect_refusal(rank_fit(V1 ~ .^39, wide), "fully crossed")
  expect_refusal(fit_dental(formula = ~ sex * age), "response")
})

test_that("the refusal of an added measurement points to covariates, and its advice works", {
  trial <- random_trial()
  for (formula in list(y ~ arm + before, y ~ before + arm)) {
    error <- expect_error(rank_fit(formula, trial), "write y ~ arm with covariates = ~ before.",
                          fixed = TRUE)
    expect_false(grepl("as in", conditionMessage(error), fixed = TRUE))
  }
  expect_silent(rank_fit(y ~ arm, trial, covariates = ~ before))
  trial$clinic <- trial$centre
  expect_refusal(rank_fit(y ~ arm + clinic, trial), "as in y ~ arm * clinic.",
                 "write y ~ arm | clinic.", "y ~ arm with covariates = ~ clinic.")
  expect_refusal(rank_fit(y ~ arm * centre + log(before + 9), trial),
                 "y ~ arm * centre with covariates = ~ log(before + 9).")
})

test_that("a monotone transform of the response changes nothing", {
  offset <- 3
  expect_same(fit_dental(formula = log(distance + offset) ~ (sex * age)))
  expect_equal(coef(fit_dental(formula = -distance ~ sex * age)), 1 - coef(fit_dental()))
  expect_same(fit_dental(formula = scale(distance) ~ sex * age))
  expect_match(printed(fit_dental(formula = log(distance) ~ sex * age)), "log(distance)",
               fixed = TRUE)
})

test_that("a name outside the data is not taken for a column", {
  size <- dental$distance
  expect_refusal(fit_dental(formula = size ~ sex * age), "size", "distance")
  expect_refusal(fit_dental(formula = mean(distance) ~ sex * age), "one value for each row")
})

test_that("backticked names work", {
  data <- setNames(dental, c("subject", "sex + kind", "age (years)", "d in mm"))
  fit <- rank_fit(`d in mm` ~ `sex + kind` * `age (years)`, data, "subject", "age (years)")
  expect_same(fit)
  expect_named(rank_compare(fit, ~ `sex + kind` | `age (years)`, resamples = 99)[1], "age (years)")
  expect_same(rank_fit(log(`d in mm`) ~ `sex + kind`, data, "subject", "age (years)"))
})

test_that("factor() in the formula keeps the column's name and sets the order", {
  fit <- fit_dental(formula = distance ~ relevel(factor(sex), "Male") * factor(age))
  expect_identical(levels(rank_effects(fit, "sex")$sex), c("Male", "Female"))
  expect_equal(coef(fit, "age"), coef(fit_dental(), "age"))
})

test_that("another call makes a new factor and leaves its column alone", {
  fit <- fit_dental(formula = distance ~ substr(subject, 1, 1) * age)
  expect_same(fit)
  expect_named(rank_effects(fit)[1], "substr(subject, 1, 1)")
})

test_that("a term may be a formula", {
  fit <- fit_dental()
  expect_identical(rank_compare(fit, ~ sex | age, resamples = 999),
                   rank_compare(fit, "sex", by = "age", resamples = 999))
  expect_identical(rank_effects(fit, ~ age * sex), rank_effects(fit, c("age", "sex")))
  expect_refusal(rank_compare(fit, ~ sex | age, by = "age"), "twice")
  expect_refusal(rank_compare(fit, ~ sex + age), "`*`")
})

test_that("the left side of a term names the family", {
  fit <- fit_dental()
  twins <- c(pairwise = "tukey", trt.vs.ctrl = "dunnett", consec = "sequen", williams = "williams")
  for (name in names(twins)) {
    expect_identical(
      as.data.frame(rank_compare(fit, reformulate("age | sex", name), resamples = 999)),
      as.data.frame(rank_compare(fit, "age", twins[[name]], by = "sex", resamples = 999))
    )
  }
  trends <- rank_compare(fit, poly ~ age, resamples = 999)
  expect_equal(abs(cor(t(coef(trends)[, 1:4]), contr.poly(4))), diag(3), ignore_attr = TRUE)
  expect_refusal(rank_compare(fit, pairwise ~ age, "dunnett"), "twice")
  expect_refusal(rank_compare(fit, distance ~ age), "distance", "tukey")
  expect_refusal(rank_compare(fit, log(distance) ~ age), "left side")
  expect_refusal(rank_effects(fit, pairwise ~ age), "left side")
})
