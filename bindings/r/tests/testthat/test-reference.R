reference_path <- function(...) {
  folder <- Sys.getenv("RANKMCTP_REFERENCE_DIR")
  testthat::skip_if(!nzchar(folder), "RANKMCTP_REFERENCE_DIR is not set")
  file.path(folder, ...)
}

reference_cases <- function(name) {
  testthat::skip_if_not_installed("jsonlite")
  cases <- jsonlite::read_json(reference_path("reference", name), simplifyVector = TRUE,
                               simplifyDataFrame = FALSE)$cases
  testthat::expect_gt(length(cases), 0)
  cases
}

fit_case <- function(case) {
  data <- read.csv(reference_path("data", case$data))
  if (!is.null(case$prepare)) {
    data[seq(5, nrow(data), 5), case$response] <- NA
  }
  factors <- paste(unlist(c(case$between, case$within)), collapse = " * ")
  rank_fit(reformulate(factors, case$response), data, subject = case[["subject"]],
           within = unlist(case$within), replicates = case$replicates)
}

run_entry <- function(analysis, fit, entry, ...) {
  options <- entry[setdiff(names(entry), c("table", "critical_value"))]
  suppressWarnings(do.call(analysis, c(list(fit), options, ...)))
}

# The files hold 12 significant digits, so the tolerance is relative above 1.
expect_columns <- function(actual, expected, tolerance, columns = names(expected)) {
  for (name in intersect(columns, names(expected))) {
    if (is.character(expected[[name]])) {
      testthat::expect_identical(as.character(actual[[name]]), expected[[name]])
    } else {
      testthat::expect_length(actual[[name]], length(expected[[name]]))
      errors <- abs(actual[[name]] - expected[[name]]) / pmax(abs(expected[[name]]), 1)
      testthat::expect_lte(max(errors), tolerance, label = name)
    }
  }
}

closed_form <- c("estimate", "std_error", "statistic")

# nparLD 2.2 does not always write a term's factors in the design's order.
in_sorted_order <- function(terms) {
  vapply(strsplit(as.character(terms), ":"), function(parts) toString(sort(parts)), "")
}

expect_global_tests <- function(tests, case) {
  tests <- tests[match(in_sorted_order(case$anova_type$term), in_sorted_order(tests$term)), ]
  wald <- list(statistic = tests$wald_statistic, df = tests$wald_df)
  expect_columns(tests, case$anova_type, 1e-9, names(wald))
  expect_columns(wald, case$wald_type, 1e-9, names(wald))
}

expect_asymptotic <- function(fit, entry) {
  result <- run_entry(rank_compare, fit, entry)
  expect_columns(result, entry$table, 1e-9, closed_form)
  expect_columns(result, entry$table, 2e-3)
  result
}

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
