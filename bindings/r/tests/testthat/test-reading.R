# The rules of reading are the library's. These tests show that they reach the R user.

relabelled <- function(labels) {
  replace(rankmctp::dental, "age", list(labels[as.integer(factor(rankmctp::dental$age))]))
}

expect_caution <- function(code, ...) {
  warning <- testthat::expect_warning(code, class = "rankmctp_warning")
  for (words in c(...)) {
    testthat::expect_match(conditionMessage(warning), words, fixed = TRUE)
  }
}

test_that("points that may mark thousands are refused", {
  data <- data.frame(y = c("900", "950", "980", "1.020", "1.100", "1.200"), g = rep(1:2, each = 3))
  expect_refusal(rank_fit(y ~ g, data), "\"y\"", "1.020")
  for (first in list(c("0.125", "2.5", "0.9"), c("1.010", "1.050", "1.300"))) {
    data$y[1:3] <- first
    expect_identical(coef(quietly(rank_fit(y ~ g, data))),
                     coef(quietly(rank_fit(as.double(y) ~ g, data))))
  }
})

test_that("levels that hold numbers are in numeric order", {
  for (labels in list(c("0", "500", "1,000", "2,000"), c("0 mg", "500 mg", "1,000 mg", "2,000 mg"),
                      c("\u22127", "\u22121", "0", "7"), c(".25 mg", ".5 mg", "1 mg", "2 mg"))) {
    expect_identical(level_order(fit_dental(relabelled(labels)), "age"), labels)
  }
})

test_that("an order that was merely sorted gets a warning, and levels is its cure", {
  for (labels in list(c("pre", "mid", "post", "late"), month.abb[1:4],
                      c("Baseline", "Week 2", "Month 1", "Month 3"),
                      c("30 min", "1 h", "2 h", "1 d"), c("1/16", "1/8", "1/4", "1/2"),
                      c("15/01/2024", "12/02/2024", "11/03/2024", "08/04/2024"))) {
    data <- relabelled(labels)
    expect_caution(rank_compare(fit_dental(data), "age", "sequen", method = "t"), "levels = list(")
    expect_silent(rank_compare(fit_dental(data), "age", method = "t"))
    cured <- fit_dental(data, levels = list(age = labels))
    expect_same(cured)
    expect_silent(rank_compare(cured, "age", "sequen", method = "t"))
  }
  months <- fit_dental(relabelled(month.abb[1:4]))
  expect_caution(rank_compare(months, "age", "dunnett", method = "t"), "control = \"Apr\"")
  expect_silent(rank_compare(months, "age", "dunnett", control = "Jan", method = "t"))
})

test_that("levels takes labels or values, and refuses a level that it does not list", {
  order_of <- function(data, order) level_order(fit_dental(data, levels = list(age = order)), "age")
  expect_identical(order_of(dental, c(14, 8, 12, 10)), c("14", "8", "12", "10"))
  expect_identical(order_of(dental_with(age = age * 1e4), c(14, 12, 10, 8) * 1e4)[[3]], "100000")
  expect_identical(order_of(dental_with(age = factor(age)), factor(c(14, 12, 10, 8)))[[1]], "14")
  days <- as.Date("2020-01-01") + c(14, 12, 10, 8)
  expect_identical(order_of(dental_with(age = as.Date("2020-01-01") + age), days), format(days))
  flags <- fit_dental(dental_with(sex = sex == "Male"), levels = list(sex = c(TRUE, FALSE)))
  expect_identical(level_order(flags, "sex"), c("TRUE", "FALSE"))
  expect_refusal(order_of(dental, c(8, 10, 12)), "14")
  expect_refusal(fit_dental(levels = list(visit = 1:2)), "visit")
  expect_refusal(fit_dental(levels = c(8, 10, 12, 14)), "`levels`", "named list")
})

test_that("levels orders a response of words", {
  words <- dental_with(distance = ifelse(distance > 23, "high", "low"))
  quietly(expect_same(fit_dental(words, levels = list(distance = c("low", "high"))),
                      fit_dental(dental_with(distance = distance > 23))))
})

test_that("ids or levels that are one number in two spellings get a warning that names both", {
  id <- as.integer(factor(dental$subject))
  padded <- dental_with(subject = ifelse(age == 8, sprintf("%02d", id), id))
  expect_caution(fit_dental(padded), "\"01\"", "\"1\"")
  pointed <- dental_with(subject = ifelse(age == 8 & id == 1, "1.0", id))
  expect_caution(fit_dental(pointed), "\"1.0\"", "\"1\"")
  expect_caution(fit_dental(dental_with(age = ifelse(age == 8 & id %% 2, "08", age))),
                 "\"08\"", "\"8\"")
})

test_that("composed and decomposed accents are one level, and invisible characters are shown", {
  boys <- ifelse(dental$age < 12, "gar\u00e7on", "garc\u0327on")
  fit <- fit_dental(dental_with(sex = ifelse(sex == "Male", boys, "fille")))
  expect_same(fit)
  expect_lt(rank_compare(fit, "sex", "dunnett", control = "garc\u0327on")$estimate, 0)
  decomposed <- dental_with(sex = ifelse(sex == "Male", "garc\u0327on", "fille"))
  expect_identical(nrow(merge(decomposed, as.data.frame(fit_dental(decomposed)))), 108L)
  hidden <- dental_with(sex = ifelse(subject < "M05" & sex == "Male", "Male\u200b", sex))
  expect_caution(fit_dental(hidden), "200b")
})

test_that("a likely code for missing gets a warning, and the fit shows the range", {
  for (code in c(-99, 999)) {
    expect_caution(fit_dental(dental_with(distance = replace(distance, c(3, 50), code))),
                   as.character(code), "missing")
  }
  expect_match(printed(fit_dental()), "16.5 to 31.5", fixed = TRUE)
})

test_that("ties that rounding error broke get a warning", {
  data <- read_case("change_scores.csv")
  expect_caution(rank_fit(after - before ~ arm, data), "round")
  expect_gt(rank_compare(expect_silent(rank_fit(round(after - before, 6) ~ arm, data)))$p_adjusted,
            0.05)
})

test_that("True and False are flags, and the crossing may be written out", {
  data <- read_case("flags.csv")
  effects <- function(formula) coef(rank_fit(formula, data, "id", c("light", "noise")))
  expect_identical(effects(passed ~ light * noise), effects(as.logical(passed) ~ light * noise))
  for (formula in c(errors ~ light + noise + light:noise, errors ~ 1 + light * noise,
                    errors ~ (light + noise)^2)) {
    expect_identical(effects(formula), effects(errors ~ light * noise))
  }
})

test_that("refusals point to covariates, strata, empty_cells and the limit on cells", {
  expect_refusal(rank_fit(score ~ arm + baseline, read_case("baseline.csv")),
                 "score ~ arm with covariates = ~ baseline")
  expect_refusal(rank_fit(score ~ arm * baseline, read_case("baseline.csv")), "covariates")
  expect_refusal(rank_fit(rating ~ cue * strength, read_case("empty_cell.csv"), "id",
                          c("cue", "strength")), "empty_cells = \"omit\"")
  expect_refusal(rank_fit(score ~ arm * site, read_case("small_site.csv")), "strata = \"site\"")
  many <- cbind(expand.grid(rep(list(1:2), 11)), y = 1:2048)
  error <- expect_error(rank_fit(y ~ .^11, many), "cells", class = "rankmctp_input_error")
  expect_false(grepl("continuous", conditionMessage(error)))
})

test_that("a file read with the wrong separator is refused with that cause", {
  lines <- capture.output(write.table(dental, sep = ";", row.names = FALSE))
  expect_refusal(fit_dental(read.csv(text = lines)), "distance", "separator")
})

test_that("control characters are escaped in a warning about the data", {
  data <- data.frame(y = 1:30 %% 7, g = c("x\a", "X\a", "z"))
  expect_caution(rank_fit(y ~ g, data), "\"x\\007\"", "\"X\\007\"")
})

test_that("heavy dropout is named in the footer", {
  data <- dental[dental$age < 14 | seq_len(nrow(dental)) %% 8 == 0, ]
  expect_match(printed(quietly(rank_compare(fit_dental(data), "age", method = "t"))),
               "at\\srandom")
})

test_that("clean tables stay silent", {
  withr::local_seed(1)
  tables <- list(
    dental, dental_with(age = factor(age, labels = c("pre", "mid", "post", "late"))),
    relabelled(c("T1", "T2", "T10", "T11")), relabelled(paste("Week", c(0, 2, 4, 12))),
    relabelled(format(as.Date("2024-01-15") + 28 * 0:3)),
    dental_with(distance = c(0, 99, 100, sample(0:100, 105, replace = TRUE)))
  )
  for (data in tables) {
    expect_silent(rank_compare(fit_dental(data), "age", "sequen", resamples = 999))
  }
  expect_silent(rank_fit(y ~ g, list(y = rnorm(1e6), g = rep(1:2, 5e5))))
  expect_silent(rank_fit(weight ~ Diet * Time, ChickWeight, "Chick", "Time"))
  expect_silent(rank_fit(breaks ~ wool * tension, warpbreaks))
})

test_that("the published data sets are read in silence", {
  for (case in c(reference_cases("effects.json"), reference_cases("one_way.json"))) {
    expect_silent(fit_case(case))
  }
})
