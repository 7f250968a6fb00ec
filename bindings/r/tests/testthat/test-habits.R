test_that("the table may come first, as from a pipe", {
  piped <- dental |> rank_fit(distance ~ sex * age, "subject", "age")
  expect_identical(piped, rank_fit(distance ~ sex * age, dental, "subject", "age"))
  expect_same(dental |> rank_fit(formula = distance ~ sex * age, "subject", "age"))
  expect_identical(nobs(dental |> rank_fit(distance ~ sex, subset = age == 8)), 27L)
  expect_refusal(rank_fit(dental, "distance"), "data frame")
})

test_that("subset keeps the rows that base::subset keeps", {
  youngest <- 8
  later <- fit_dental(dental[dental$age > 8, ])
  expect_same(rank_fit(distance ~ sex, dental, "subject", "age", subset = age > youngest), later)
  expect_same(fit_dental(subset = which(dental$age > 8)), later)
  expect_same(fit_dental(subset = -which(dental$age == 8)), later)
  expect_same(fit_dental(subset = ifelse(age > 8, TRUE, NA)), later)
  expect_same(fit_dental(formula = scale(distance) ~ sex * factor(age), subset = age > 8), later)
  expect_same(fit_dental(subset = TRUE))
  nothing <- NULL
  expect_same(rank_fit(distance ~ sex, dental, "subject", "age", subset = nothing))
  expect_identical(printed(fit_dental(subset = age > 8)), printed(later))
})

test_that("a row outside the subset is neither read nor stored", {
  data <- dental_with(distance = replace(distance, 1, "confidential"))
  fit <- fit_dental(data, subset = -1)
  expect_same(fit, fit_dental(dental[-1, ]))
  expect_length(grepRaw("confidential", serialize(fit, NULL)), 0)
  expect_refusal(fit_dental(data, subset = -2), "confidential", "rows of `subset`")
})

test_that("subset keeps what a column's class means", {
  skip_if_not_installed("haven")
  skip_if_not_installed("bit64")
  data <- dental_with(sex = haven::labelled(1 + (sex == "Male"), c(girl = 1, boy = 2)),
                      distance = bit64::as.integer64(2 * distance - 48),
                      age = as.POSIXlt(as.Date("2020-01-01") + age), years = age)
  fit <- fit_dental(data, subset = years != 10)
  expect_same(fit, fit_dental(dental[dental$age != 10, ]))
  expect_identical(level_order(fit, "sex"), c("girl", "boy"))
})

test_that("a subset that is not one of rows is refused", {
  expect_refusal(fit_dental(subset = agee > 8), "agee", "`subset`")
  expect_refusal(fit_dental(subset = age > 99), "none of the 108")
  for (rows in list(c(TRUE, FALSE), "age > 8", 109, c(-1, 2), 1.5, NA_real_, c(0, 1, 1))) {
    expect_refusal(rank_fit(distance ~ sex, dental, subset = rows), "each of the 108 rows")
  }
  ragged <- replace(as.list(dental), "sex", list(c("a", "b")))
  expect_refusal(fit_dental(ragged, subset = age > 8), "\"sex\" has 2 rows")
})

test_that("update refits with a changed formula or argument", {
  children <- dental
  fit <- rank_fit(distance ~ sex * age, children, "subject", "age")
  expect_identical(update(fit), fit)
  offset <- 1
  expect_same(update(fit, log(. + offset) ~ .))
  expect_identical(coef(update(fit, ~ age)), coef(fit_dental(formula = distance ~ age)))
  expect_identical(coef(update(fit, . ~ . - sex - sex:age)), coef(update(fit, ~ age)))
  expect_same(update(update(fit, ~ age), . ~ sex * .))
  later <- update(fit, subset = age > 8)
  expect_same(later, fit_dental(dental[dental$age > 8, ]))
  expect_same(update(fit, data = dental[dental$age > 8, ]), later)
  expect_same(update(later, subset = NULL))
  expect_same(update(children |> rank_fit(distance ~ sex, "subject", "age"), -. ~ .),
              fit_dental(formula = -distance ~ sex * age))
  expect_identical(update(fit, baseline = 8, evaluate = FALSE)$baseline, 8)
  expect_refusal(update(fit, . ~ ., dental), "named")
  expect_refusal(update(fit, dental), "formula")
  expect_error(update(fit, subst = age > 8), "subst")

  inlined <- do.call(rank_fit, list(distance ~ sex * age, dental, "subject", "age"))
  expect_refusal(update(inlined), "`data`")
  expect_same(update(inlined, data = dental))
})

test_that("formula gives the formula, and nobs the values used", {
  expect_identical(formula(fit_dental()), distance ~ sex * age)
  expect_identical(nobs(fit_dental()), 108L)
  expect_identical(nobs(fit_dental(dental_with(distance = replace(distance, 1:5, NA)))), 103L)
  expect_identical(nobs(rank_fit(cbind(distance_8, distance_14) ~ sex, wide_dental(),
                                 within = "visit")), 54L)
  expect_identical(nobs(quietly(fit_dental(baseline = 8))), 81L)
})

test_that("multcomp::cld gives the letters", {
  skip_if_not_installed("multcomp")
  result <- rank_compare(fit_dental(), "age", by = "sex", resamples = 999)
  expect_identical(multcomp::cld(result), rank_letters(result))
  expect_refusal(multcomp::cld(result, level = 0.1), "`level`")
})
