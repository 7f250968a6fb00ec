teeth <- function(data = datasets::ToothGrowth, ...) rank_fit(len ~ supp, data, ...)

test_that("subgroups equal fits of their own rows", {
  result <- rank_subgroups(teeth(subgroups = "dose"), method = "t", scale = "odds")
  parts <- c(list(ToothGrowth), split(ToothGrowth, ToothGrowth$dose))
  singles <- lapply(parts, function(rows) {
    rank_superiority(teeth(rows), method = "t", scale = "odds")
  })
  expect_identical(as.character(result$level), c("all", "0.5", "1", "2"))
  expect_identical(result$conf_low, unname(vapply(singles, `[[`, 0, "conf_low")))
  weights <- (result$estimate / result$std_error)[-1L]^2
  q <- stats::deviance(stats::lm(log(result$estimate[-1L]) ~ 1, weights = weights))
  expect_equal(result$p_interaction, c(NaN, rep(stats::pchisq(q, 2, lower.tail = FALSE), 3L)))
  expect_error(coef(result), "several analyses", class = "rankmctp_input_error")
  expect_error(vcov(result), "several analyses", class = "rankmctp_input_error")
})

test_that("a formatted table takes columns and digits, also for chosen rows", {
  result <- rank_superiority(rank_fit(len ~ supp * dose, ToothGrowth), "supp", by = "dose")
  table <- rank_formatted(result[3L, ], c("n", "median", "wins", "estimate"), digits = 2)
  sides <- with(ToothGrowth[ToothGrowth$dose == 2, ], split(len, supp))
  expect_identical(table[["n, VC"]], "10")
  expect_match(table[["Median (Q1 to Q3), OJ"]], paste0("^", stats::median(sides$OJ), " \\("))
  expect_identical(table$Wins, sprintf("%.1f%%", 100 * mean(outer(sides$VC, sides$OJ, ">"))))
  expect_identical(table[[8L]], with(result[3L, ], {
    sprintf("%.2f (%.2f to %.2f)", estimate, conf_low, conf_high)
  }))
  expect_match(attr(table, "footer"), "n counts")
  expect_named(rank_formatted(anova(teeth()), c("eta_squared", "p")), c("Term", "Eta squared", "p"))
  expect_error(rank_formatted(result, "mean"), "no column", class = "rankmctp_input_error")
  expect_error(rank_formatted(result, digits = -1), "digits", class = "rankmctp_input_error")
})

test_that("a stack keeps the rows, words and warnings of its results", {
  all <- rank_superiority(rank_fit(len ~ supp * dose, ToothGrowth), "supp", by = "dose")
  few <- suppressWarnings(rank_superiority(teeth(ToothGrowth[c(1:3, 37:39), ])))
  expect_silent(both <- rank_stack(`<All>` = all[c(3L, 1L), ], Few = few))
  expect_identical(both$p_adjusted, c(all$p_adjusted[c(3L, 1L)], few$p_adjusted))
  expect_identical(rank_formatted(both)$Result, c("<All>", "<All>", "Few"))
  expect_output(print(both), "Warning: Few: .*not adjusted for each other")
  expect_identical(rank_stack(list(`<All>` = all[c(3L, 1L), ], Few = few)), both)
  expect_error(rank_stack(all, few), "Give each result a name", class = "rankmctp_input_error")
  expect_error(rank_stack(a = all, b = anova(teeth())), "`b`", class = "rankmctp_input_error")
})

test_that("results of the second release take digits, and say what they lack", {
  stored <- readRDS(test_path("fixtures", "format-2.rds"))
  for (name in c("describe", "effects", "anova", "compare", "shifts", "many", "anova_many")) {
    expect_named(rank_formatted(stored[[name]], digits = 1), names(rank_formatted(stored[[name]])))
  }
  expect_error(rank_formatted(stored$superiority, "wins"), "Run it again")
  expect_identical(rank_stack(a = stored$shifts, b = stored$shifts)$estimate,
                   rep(stored$shifts$estimate, 2L))
})
