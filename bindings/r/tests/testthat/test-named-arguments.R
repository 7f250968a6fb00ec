# Two factors with the same levels, so that swapping them raises no error.
crossed <- expand.grid(i = 1:9, dose = 0:2, time = 0:2)
crossed$y <- withr::with_seed(1, rnorm(nrow(crossed))) + crossed$dose
fit <- rank_fit(y ~ dose * time, crossed)

test_that("families and controls go to the factors that they name", {
  labels <- function(...) rank_compare(fit, ..., method = "t")$contrast
  expect_identical(labels(~ dose * time, c(time = "sequen", dose = "dunnett"), interaction = TRUE),
                   labels(~ dose * time, c("dunnett", "sequen"), interaction = TRUE))
  expect_match(labels("dose:time", "dunnett", control = list(time = 0, dose = 2)), " - 2:0$")
  expect_refusal(labels("dose", "dunnett", control = list(time = 2)), "`control`", "dose")
  expect_match(labels("dose", "dunnett", control = c(highest = 2)), " - 2$")
})

test_that("shares run from the lowest score to the highest", {
  shares <- function(given) rank_model(c(9, 9), shares = given)$shares
  expect_identical(shares(c("10" = 1, "2" = 2, "1" = 7)), c(7, 2, 1))
  words <- rep(c("none", "mild", "severe"), c(7, 2, 1))
  expect_refusal(shares(table(words)), "`shares`", "alphabetical")
  expect_identical(shares(table(factor(words, unique(words)))), c(7, 2, 1))
})

test_that("a model's arguments list the groups alike", {
  expect_refusal(rank_model(c(control = 40, treated = 20), shift = c(treated = 1, control = 0)),
                 "`sizes` and `shift`", "different orders")
  model <- rank_model(c(control = 40, treated = 20), shift = c(control = 0, treated = 1))
  expect_identical(model$shift, c(0, 1))
})

test_that("a two-way table of sizes is not read column by column", {
  expect_refusal(rank_simulate(fit, "dose", sizes = table(crossed$dose, crossed$time)),
                 "`sizes`", "vector")
})

test_that("a screen's matrix has the rows of its data in their order", {
  samples <- data.frame(arm = rep(c("a", "b"), each = 12), row.names = paste0("s", 1:24))
  values <- matrix(1:48, 24, dimnames = list(rownames(samples), c("g1", "g2")))
  screen <- function(rows) {
    rank_compare_many(samples, responses = values[rows, ], between = "arm", resamples = 999)
  }
  expect_refusal(screen(sort(rownames(values))), "`responses`", "another order")
  expect_equal(screen(rownames(samples))$estimate, c(0.5, 0.5))
})

test_that("brackets warn where ggplot2 would sort the boxes otherwise", {
  places <- function(dose) {
    fit <- rank_fit(y ~ dose * time, replace(crossed, "dose", list(dose)))
    rank_pairs(rank_compare(fit, ~ dose | time, method = "t"), fit, x_axis = "time")
  }
  doses <- paste(5 * crossed$dose, "mg")
  expect_warning(places(doses), "Make that column a factor", class = "rankmctp_warning")
  expect_silent(places(factor(doses, unique(doses))))
})
