study <- withr::with_seed(1, random_study(c(20, 24), 3, shift = c(0, 0.5)))
# The first visit that a subject missed.
died <- ifelse(study$id %% 7 %in% 2:3, study$id %% 7, NA)
gone <- !is.na(died) & study$time >= died
left <- transform(study, y = ifelse(gone, NA, y))

statistics <- function(data, ...) {
  fit <- rank_fit(y ~ group * time, data, "id", "time", ...)
  result <- suppressWarnings(rank_compare(fit, ~ group | time, method = "t"))
  c(result$estimate, result$std_error)
}

test_that("an event at a visit equals recoding by hand, whatever the visits' class", {
  expected <- statistics(transform(study, y = ifelse(gone, died - 10.5, y)))
  words <- c("week 0", "week 4", "week 12")
  forms <- list(
    identity, as.integer, function(time) words[time], function(time) factor(words[time], words),
    function(time) as.Date("2024-01-01") + time, function(time) as.difftime(time, units = "days"),
    function(time) {
      structure(as.double(time), labels = c(pre = 1, mid = 2, end = 3), class = "haven_labelled")
    }
  )
  for (form in forms) {
    data <- c(left[c("y", "id", "group")], list(time = form(left$time), died = form(died)))
    expect_equal(statistics(data, events = "died", better = "higher"), expected)
  }
  expect_identical(statistics(cbind(study, died = NA), events = "died", better = "higher"),
                   statistics(study))
})

test_that("a flag is the event of a single visit", {
  last <- cbind(left, died = gone)[left$time == 3, ]
  expect_identical(coef(rank_fit(y ~ group, last, events = "died", better = "lower")),
                   coef(rank_fit(ifelse(died, 5.5, y) ~ group, last)))
})

test_that("worst shares go by their names", {
  tipped <- function(shares) {
    statistics(left, missing = "at_random", better = "higher", worst_share = shares)
  }
  expected <- tipped(c(0, 0.6))
  for (shares in list(c(g2 = 0.6), c(g2 = 0.6, g1 = 0), list(g2 = 0.6), list(g2 = c(q = 0.6)),
                      tapply(c(0, 0.6), c("g1", "g2"), mean))) {
    expect_identical(tipped(shares), expected)
  }
  expect_identical(tipped(1L), tipped(c(1, 1)))
  expect_false(identical(tipped(c(0.6, 0)), expected))
  expect_refusal(tipped(c(g3 = 0.5)), "\"g3\"")
  for (shares in list("0.3", numeric(), NA, c(g1 = 0.1, 0.2), diag(2), list(g1 = 1:2))) {
    expect_refusal(tipped(shares), "`worst_share`")
  }
})
