test_that("only `*` joins factors, and the refusal shows the right formula", {
  for (formula in list(distance ~ sex + age, distance ~ sex:age, distance ~ sex + age + sex:age,
                       distance ~ sex * age + (1 | subject),
                       distance ~ sex * age + Error(subject / age))) {
    expect_refusal(fit_dental(formula = formula), "fully crossed", "distance ~ sex * age.")
  }
  expect_refusal(fit_dental(formula = distance ~ .), "fully crossed")
  expect_refusal(fit_dental(formula = distance ~ sex * (age - 1)), "fully crossed")
})

test_that("a formula needs both sides and comes first", {
  expect_refusal(fit_dental(formula = ~ sex * age), "response")
  expect_refusal(rank_fit(dental, distance ~ sex), "before `data`")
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
  expect_refusal(rank_compare(fit, pairwise ~ sex), "left side")
  expect_refusal(rank_compare(fit, ~ sex + age), "`*`")
})
