test_that("effects, global tests and contrasts agree with nparLD 2.3.4", {
  for (case in reference_cases("effects.json")) {
    fit <- fit_case(case)
    expect_columns(rank_effects(fit), case$effects, 1e-9)
    expect_global_tests(quietly(anova(fit, resamples = 99)), case)
    if (!is.null(case$compare)) {
      expect_asymptotic(fit, case$compare)
    }
  }
})

test_that("one-way comparisons agree with nparcomp 3.0", {
  for (case in reference_cases("one_way.json")) {
    result <- expect_asymptotic(fit_case(case), case$compare)
    expect_within(glance(result)$critical_value, case$compare$critical_value, 0.02)
  }
})

test_that("the classical effects and tests agree with nparLD 2.2", {
  for (case in reference_cases("classical.json")) {
    fit <- fit_case(case)
    tests <- quietly(anova(fit, hypothesis = "distributions"))
    expect_global_tests(tests, case)
    expect_columns(tests[match(case$anova_type_box$term, tests$term), ], case$anova_type_box, 1e-9)

    estimates <- unlist(lapply(strsplit(as.character(tests$term), ":"), function(term) {
      # With two between factors, nparLD weighs the cells of a margin by their sizes.
      column <- if (length(case$between) > 1) "pooled_estimate" else "estimate"
      effects <- rank_effects(fit, term, hypothesis = "distributions")
      parts <- lapply(term, function(name) paste0(name, effects[[name]]))
      setNames(effects[[column]], in_sorted_order(do.call(paste, c(parts, sep = ":"))))
    }))
    labels <- in_sorted_order(case$effects$label)
    expect_within(unname(estimates[labels]), case$effects$estimate, 1e-9)
  }
})

test_that("the wild bootstrap agrees with an independent implementation", {
  for (case in reference_cases("wild.json")) {
    fit <- fit_case(case)
    p_tolerance <- if (case$exact) 1e-9 else 3e-3
    z_tolerance <- if (case$exact) 1e-9 else 0.02
    for (kind in c("compare", "ratios")) {
      for (entry in case[[kind]]) {
        result <- run_entry(paste0("rank_", kind), fit, entry, resamples = 1e6)
        expect_identical(glance(result)$exact, case$exact)
        expect_within(glance(result)$critical_value, entry$critical_value, z_tolerance)
        expect_columns(result, entry$table, 1e-9, closed_form)
        expect_columns(result, entry$table, p_tolerance, c("p_adjusted", "p_unadjusted"))
        # A limit moves by at most its share of the half-width when the critical value does.
        width <- max(entry$table$conf_high - entry$table$conf_low)
        limit_tolerance <- if (case$exact) 1e-9 else width * z_tolerance / entry$critical_value
        expect_columns(result, entry$table, limit_tolerance, c("conf_low", "conf_high"))
      }
    }
    if (!is.null(case$anova_p_wild)) {
      expected <- list(term = names(case$anova_p_wild), p_wild = unlist(case$anova_p_wild))
      expect_columns(anova(fit, resamples = 1e6), expected, p_tolerance)
    }
  }
})

test_that("the permutation method agrees with an independent implementation", {
  for (case in reference_cases("permutation.json")) {
    fit <- quietly(fit_case(case))
    for (entry in case$compare) {
      result <- run_entry(rank_compare, fit, entry, method = "permutation", resamples = 2e5)
      expect_identical(glance(result)$exact, entry$exact)
      # This file lists each contrast's slices together.
      rows <- result[order(match(result$contrast, result$contrast)), ]
      if (identical(entry$term, "time")) {
        # Its p_unadjusted shuffles all times, and not only the two of its row.
        entry$table$p_unadjusted <- NULL
      }
      expect_columns(rows, entry$table, 1e-9, c(closed_form, if (entry$exact) "p_unadjusted"))
      expect_columns(rows, entry$table, 0.01)
      expect_within(glance(result)$critical_value, entry$critical_value, 0.04)
      expect_within(summary(result)$families$stretch, entry$stretch, 0.015)
    }
    expected <- unlist(case$anova_p_permutation)
    if (length(expected) > 0) {
      tests <- quietly(anova(fit, method = "permutation", resamples = 2e5))
      expect_within(tests$p_permutation[match(names(expected), tests$term)], expected, 0.01)
    }
  }
})

test_that("superiority and covariates agree with an independent implementation", {
  for (case in reference_cases("trials.json")) {
    fit <- quietly(fit_case(case))
    for (kind in c("compare", "superiority")) {
      for (entry in case[[kind]]) {
        result <- run_entry(paste0("rank_", kind), fit, entry, resamples = 1e6)
        expect_columns(result, entry$table, 1e-9, closed_form)
        expect_columns(result, entry$table, 3e-3)
        expect_within(glance(result)$critical_value, entry$critical_value, 0.02)
      }
    }
  }
})

test_that("shifts agree with an independent implementation", {
  for (case in reference_cases("trials.json")) {
    for (entry in case$shifts) {
      result <- run_entry(rank_shifts, fit_case(case), entry, resamples = 1e6)
      expect_columns(result, entry$table, 1e-9, "estimate")
      expect_within(glance(result)$critical_value, entry$critical_value, 0.02)
      values <- read.csv(reference_path(case$data))[[case$response]]
      steps <- sort(unique(round(as.vector(outer(values, values, "-")), 9)))
      step_of <- function(table) match(round(c(table$conf_low, table$conf_high), 9), steps)
      expect_within(step_of(result), step_of(entry$table), 1)
    }
  }
})
