test_that("a matrix of shifts has groups in rows and times in columns", {
  shift <- rbind(c(0, 0, 0), c(0, 1, 2))
  result <- rank_simulate(rank_model(c(10, 10), 3, shift = shift), "group", by = "time", runs = 50)
  cells <- as.vector(t(shift))
  # The difference of two independent values has variance 4.
  effects <- matrix(rowMeans(pnorm(outer(cells, cells, "-") / 2)), 2, byrow = TRUE)
  expect_within(summary(result)$contrasts$true_value, effects[2, ] - effects[1, ], 1e-3)
  expect_refusal(rank_model(c(10, 10), 3, shift = t(shift)), "2 x 3", "3 x 2")
})

test_that("a model shows the SD and the chances that it implies", {
  model <- rank_model(c(10, 10), 3, shift = rbind(c(0, 0, 0), c(0, 1, 2)))
  table <- as.data.frame(model)
  expect_identical(table$shift, c(0, 0, 0, 0, 1, 2))
  expect_equal(table$sd, rep(sqrt(2), 6))
  expect_equal(table$superiority[4:6], pnorm(0:2 / 2), tolerance = 1e-6)
  expect_match(printed(model), "1.41", fixed = TRUE)
  expect_match(printed(model), "0.69", fixed = TRUE)
  expect_equal(as.data.frame(rank_model(c(9, 9), superiority = 0.7))$shift, c(0, 2 * qnorm(0.7)),
               tolerance = 1e-6)
  expect_match(printed(rank_model(c(9, 9), distribution = "gamma")), "cannot be simulated.*gamma")
  expect_refusal(rank_simulate(rank_model(c(9, 9), shift = 0:1, superiority = 0.7)), "shift")
})

test_that("a size planned from a chance reaches its power on data drawn here", {
  withr::local_seed(1)
  shares <- c(0.4, 0.3, 0.2, 0.1)
  cuts <- qnorm(cumsum(shares))
  ordinal_chance <- function(shift) {
    sum(diff(c(0, pnorm(cuts - shift))) * (cumsum(shares) - shares / 2))
  }
  shift <- uniroot(function(shift) ordinal_chance(shift) - 0.7, c(0, 3), tol = 1e-9)$root
  draws <- list(
    function(n) two_groups(rnorm(n), rnorm(n, sqrt(2) * qnorm(0.7))),
    function(n) two_groups(findInterval(rnorm(n), cuts), findInterval(rnorm(n, shift), cuts))
  )
  models <- list(rank_model(c(1, 1), superiority = 0.7),
                 rank_model(c(1, 1), superiority = 0.7, shares = shares))
  for (i in 1:2) {
    n <- rank_sample_size(models[[i]], method = "t", runs = 4000)$n[[1]]
    p <- replicate(2000, quietly(rank_superiority(draws[[i]](n), method = "t"))$p_adjusted)
    expect_within(mean(p <= 0.05), 0.81, 0.04)
  }
})

test_that("a pilot gives a range for its size", {
  plan <- function(...) {
    glance(quietly(rank_sample_size(fit_dental(), "sex", method = "t", runs = 200, ...)))
  }
  size <- plan()
  expect_true(size$total_low <= size$total && size$total <= size$total_high)
  expect_lt(size$total_low, size$total_high)
  expect_identical(plan(pilot_draws = 0)[c("total", "total_low")],
                   data.frame(total = size$total, total_low = NA_real_))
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

test_that("blocks and pairs are planned inside them", {
  model <- rank_model(c(1, 2), superiority = 0.75, block_size = 2, stratum_scale = 3)
  size <- quietly(rank_sample_size(model, analysis = "superiority", method = "t", runs = 100))
  expect_equal(c(size$n[[1]] %% 2, size$n[[2]]), c(0, 2 * size$n[[1]]))
  paired <- rank_simulate(rank_model(12, 2, shift = 0:1), analysis = "superiority", paired = TRUE,
                          runs = 10)
  expect_equal(summary(paired)$contrasts$true_value, pnorm(sqrt(0.5)))
})

test_that("weights cure the bias of a dropout slope", {
  model <- rank_model(c(100, 100), 2, dropout = 0.5, dropout_slope = c(0, 3), subject_scale = 2)
  bias <- function(missing) {
    summary(rank_simulate(model, ~ group | time, analysis = "superiority", method = "t",
                          runs = 100, missing = missing))$contrasts$bias[[2]]
  }
  expect_lt(bias("completely_at_random"), -0.07)
  expect_within(bias("at_random"), 0, 0.03)
})

test_that("equivalence needs more subjects than non-inferiority", {
  size <- function(...) {
    rank_sample_size(rank_model(c(1, 1)), analysis = "superiority", method = "t", runs = 200,
                     ...)$n[[1]]
  }
  expect_lt(size(margin = 0.35, alternative = "greater"),
            size(margin = c(0.35, 0.65), alternative = "equivalent"))
})
