test_that("a matrix of shifts has groups in rows and times in columns", {
  shift <- rbind(c(0, 0, 0), c(0, 1, 2))
  result <- rank_simulate(rank_model(c(10, 10), 3, shift = shift), "group", by = "time", runs = 50)
  cells <- as.vector(t(shift))
  # The difference of two independent values has variance 4.
  effects <- matrix(rowMeans(pnorm(outer(cells, cells, "-") / 2)), 2, byrow = TRUE)
  expect_within(summary(result)$contrasts$true_value, effects[2, ] - effects[1, ], 1e-3)
  expect_refusal(rank_model(c(10, 10), 3, shift = t(shift)), "2 x 3", "3 x 2")
  expect_match(printed(rank_model(c(10, 10), 3, shift = shift)), "0, 0, 0 | 0, 1, 2", fixed = TRUE)
})

test_that("error rates under the null model are the known ones", {
  result <- quietly(rank_simulate(rank_model(c(5, 5, 5), 3), "group", method = c("wild", "t"),
                                  runs = 5000))
  expect_within(result$familywise_error, c(0.058, 0.057), 0.012)
  expect_equal(result$familywise_error_se,
               sqrt(result$familywise_error * (1 - result$familywise_error) / 5000),
               tolerance = 1e-3)
  expect_identical(result$power_any, c(NA_real_, NA_real_))
})

test_that("every setting of a model reaches the simulation", {
  rates <- function(...) {
    model <- do.call(rank_model, modifyList(list(c(8, 8), 3, shift = 1:6 / 2), list(...)))
    summary(quietly(rank_simulate(model, "time", runs = 200, resamples = 199)))$contrasts
  }
  variants <- list(
    rates(), rates(scale = 1:2), rates(subject_scale = 3), rates(covariance = "toeplitz"),
    rates(covariance = "ar"), rates(covariance = "ar", correlation = 0.1), rates(missing = 0.2),
    rates(distribution = "cauchy"), rates(distribution = "ordinal"),
    rates(distribution = "ordinal", categories = 2)
  )
  expect_length(unique(variants), length(variants))
  expect_refusal(rates(distribution = "gamma"), "gamma", "lognormal")
})

test_that("sizes replace those of a model or a pilot", {
  simulate <- function(model, ...) quietly(rank_simulate(model, ..., runs = 50))
  expect_identical(simulate(rank_model(c(5, 5), shift = 0:1), sizes = 12),
                   simulate(rank_model(c(12, 12), shift = 0:1)))
  expect_refusal(simulate(rank_model(c(5, 5)), sizes = 7:9), "2 groups")
  pilot <- fit_dental()
  expect_identical(simulate(pilot, "sex", sizes = c(Male = 16, Female = 11)),
                   simulate(pilot, "sex"))
  expect_refusal(simulate(pilot, "sex", sizes = c(boys = 16, girls = 11)), "Female")
  expect_refusal(simulate(dental, "sex"), "rank_model()")
})

test_that("a sample size reaches its power in a simulation with another seed", {
  model <- rank_model(c(10, 20), shift = c(0, 1))
  size <- quietly(rank_sample_size(model, power = 0.8, runs = 2000, resamples = 499))
  expect_equal(size$n[[2]], 2 * size$n[[1]])
  expect_gte(glance(size)$power, 0.8)
  check <- rank_simulate(model, sizes = size$n, runs = 4000, resamples = 499, seed = 2)
  expect_within(check$power_any, 0.8, 4 * sqrt(0.16 / 2000 + 0.16 / 4000))
  expect_refusal(rank_sample_size(model, power = 0.99, max_size = 12, runs = 200), "power")
})
