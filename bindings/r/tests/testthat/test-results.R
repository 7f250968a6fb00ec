fit <- fit_dental()
result <- rank_compare(fit, "age", by = "sex", resamples = 999)

test_that("tables have the documented columns", {
  expect_named(rank_effects(fit),
               c("sex", "age", "n", "estimate", "std_error", "conf_low", "conf_high", "note"))
  expect_named(anova(fit), c("term", "statistic", "df", "p_value", "p_wild", "wald_statistic",
                             "wald_df", "wald_p_value", "note", "eta_squared"))
  columns <- c("sex", "contrast", "estimate", "std_error", "statistic", "conf_low", "conf_high",
               "p_adjusted", "p_unadjusted", "note")
  expect_named(result, columns)
  expect_named(rank_ratios(fit, "age", by = "sex"), columns)
  expect_named(tidy(result), c("sex", "contrast", "estimate", "std.error", "statistic", "conf.low",
                               "conf.high", "adj.p.value", "p.value", "note"))
  expect_identical(tidy(result)$adj.p.value, result$p_adjusted)
  expect_false("conf.low" %in% names(tidy(fit, conf.int = FALSE)))
})

test_that("tidy's p.value of a global test is the chi-square one, and the sentence names both", {
  for (method in c("wild", "permutation")) {
    tests <- anova(fit, method = method, resamples = 999)
    table <- tidy(tests)
    expect_equal(table$p.value, pchisq(tests$statistic * tests$df, tests$df, lower.tail = FALSE))
    expect_identical(table[[paste0("p_", method)]], tests[[5]])
    expect_match(rank_methods(tests), "chi-square")
    expect_match(rank_methods(tests), method)
    expect_identical(glance(tests)$method, method)
  }
})

test_that("as.data.frame gives a plain data frame", {
  expect_setequal(names(attributes(as.data.frame(result))), c("names", "row.names", "class"))
  expect_identical(class(as.data.frame(result)), "data.frame")
  expect_identical(data.frame(result), as.data.frame(result))
  expect_identical(as.data.frame(fit), as.data.frame(rank_effects(fit)))
})

test_that("the print-out states the design, or the method and family", {
  for (words in c("Female", "11", "16", "8, 10, 12, 14")) {
    expect_match(printed(fit), words, fixed = TRUE)
  }
  for (words in c("14 - 12", "ild bootstrap", "95%", "999")) {
    expect_match(printed(result), words, fixed = TRUE)
    expect_match(printed(result, digits = 2), words, fixed = TRUE)
  }
  expect_match(printed(list(result)), "ild bootstrap")
  expect_output(expect_invisible(print(result)))
})

test_that("a subset or edited result prints as the data frame that it is", {
  edited <- result
  edited$p_adjusted <- p.adjust(edited$p_unadjusted)
  relabelled <- result
  levels(relabelled$sex) <- c("girls", "boys")
  changed <- list(
    edited, relabelled, result[1:2, ], result[-1], result[12:1, ], head(result, 3), result[0, ],
    rbind(result, result), subset(result, sex == "Male"), within(result, estimate[1] <- 9),
    setNames(result, toupper(names(result))), replace(result, "extra", 1)
  )
  for (x in changed) {
    expect_identical(printed(x), printed(as.data.frame(x)))
    expect_identical(summary(x), summary(as.data.frame(x)))
    for (accessor in list(glance, rank_methods, rank_letters, coef)) {
      expect_refusal(accessor(x), "subset or edited")
    }
  }
  expect_refusal(confint(edited), "edited")
  expect_identical(confint(result[3:2, ]), confint(result)[3:2, ])
})

test_that("edits by dplyr, and by reference, are noticed too", {
  skip_if_not_installed("dplyr")
  skip_if_not_installed("data.table")
  by_reference <- rank_compare(fit, "age")
  data.table::set(by_reference, 1L, "estimate", 9)
  for (x in list(dplyr::filter(result, sex == "Male"), dplyr::mutate(result, estimate = -estimate),
                 dplyr::arrange(result, estimate), dplyr::bind_rows(result, result),
                 by_reference)) {
    expect_identical(printed(x), printed(as.data.frame(x)))
  }
})

test_that("confint gives labelled limits, and never at a level that was not computed", {
  expect_identical(confint(result, "Male, 12 - 8"), confint(result, 8))
  expect_identical(unname(confint(result, level = 0.95)), cbind(result$conf_low, result$conf_high))
  expect_refusal(confint(result, level = 0.9), "level = 0.9")
  expect_refusal(tidy(result, conf.level = 0.9), "level = 0.9")
  expect_refusal(confint(result, "12 - 8"), "Male, 12 - 8")
  expect_refusal(confint(anova(fit)), "no confidence intervals")

  estimate <- coef(fit, "age")
  margin <- qnorm(0.95) * sqrt(diag(vcov(fit, "age"))) / (estimate * (1 - estimate))
  expect_equal(confint(fit, term = "age", level = 0.9),
               plogis(qlogis(estimate) + cbind(conf_low = -margin, conf_high = margin)))
})

test_that("the classical covariance of two groups is that of their mid-ranks' means", {
  data <- dental[dental$age == 8, ]
  places <- (rank(data$distance) - 0.5) / nrow(data)
  expect_equal(diag(vcov(rank_fit(distance ~ sex, data), hypothesis = "distributions")),
               c(tapply(places, data$sex, function(values) var(values) / length(values))))
})

test_that("glance, summary and the methods sentence describe the analysis", {
  expect_identical(nrow(glance(result)), 1L)
  expect_identical(glance(result)$p_global, min(result$p_adjusted))
  expect_identical(glance(result)$df, NA_real_)
  expect_equal(unlist(glance(fit)[c("observations", "subjects", "cells")]),
               c(observations = 108, subjects = 27, cells = 8))
  expect_match(rank_methods(result), "wild bootstrap")
  each <- summary(rank_compare(fit, "age", by = "sex", family = "each"))
  expect_identical(as.character(each$families$sex), c("Female", "Male"))
  expect_match(printed(each), "critical_value")
  expect_match(printed(summary(fit)), "sex:age")
})

test_that("the package and the library agree on version and citation", {
  about <- rank_about()
  expect_identical(about$version, as.character(packageVersion("rankmctp")))
  expect_match(about$citation, citation("rankmctp")[[1]]$title, fixed = TRUE)
  expect_match(about$citation, citation("rankmctp")[[1]]$doi, fixed = TRUE)
  expect_gt(nrow(about$limits), 3)
})

test_that("vcov() gives the covariance of a result's rows, or says why it cannot", {
  fit <- fit_dental()
  ages <- rank_compare(fit, "age", resamples = 99)
  expect_equal(vcov(ages), coef(ages) %*% vcov(fit) %*% t(coef(ages)))
  odds <- rank_superiority(fit, ~ sex | age, scale = "odds", resamples = 99)
  expect_equal(sqrt(diag(vcov(odds))), stats::setNames(odds$std_error, rownames(confint(odds))))
  expect_identical(vcov(odds[c(4, 2), ]), vcov(odds)[c(4, 2), c(4, 2)])
  expect_refusal(vcov(rank_shifts(fit, "sex", resamples = 99)), "no standard errors")
  expect_refusal(vcov(rank_effects(fit)), "vcov(fit, term)")
  expect_refusal(vcov(anova(fit, resamples = 99)), "single comparison")
  expect_refusal(vcov(readRDS(test_path("fixtures", "format-2.rds"))$compare), "run it again")
})

test_that("a warning that voids a result stays with every form of it", {
  data <- data.frame(arm = rep(c("A", "B"), each = 30), y = cos(1:60), age = 1:60)
  fit <- rank_fit(y ~ arm, data, covariates = "age")
  said <- "The groups differ in the covariates"
  expect_warning(result <- rank_superiority(fit, resamples = 99), said)
  result <- unserialize(serialize(result, NULL))
  for (form in list(result, summary(result), rank_formatted(result), result[c(1, 1), ])) {
    expect_output(print(form), said)
  }
  expect_match(as_markdown(result), said)
  expect_match(glance(result)$warning, said)
})
