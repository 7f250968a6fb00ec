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
  data <- read.csv(reference_path(if (dirname(case$data) == ".") "data" else ".", case$data))
  if (!is.null(case$prepare)) {
    data[seq(5, nrow(data), 5), case$response] <- NA
  }
  factors <- paste(unlist(c(case$between, case$within)), collapse = " * ")
  response <- str2lang(paste0("cbind(", toString(case$response), ")"))
  rank_fit(reformulate(factors, response), data, subject = case[["subject"]],
           within = unlist(case$within), replicates = case$replicates,
           covariates = unlist(case$covariates))
}

read_case <- function(name) {
  read.csv(reference_path("cases", name))
}

run_entry <- function(analysis, fit, entry, ...) {
  figures <- c("table", "critical_value", "exact", "stretch", "arrangements")
  options <- entry[setdiff(names(entry), figures)]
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
  # The sources let a limit pass the largest difference that the weights allow.
  reach <- apply(coef(result), 1, function(row) mean(sort(row) * (seq_along(row) - 0.5)))
  expected <- entry$table
  if (glance(result)$alternative == "two-sided") {
    expected$conf_low <- pmax(expected$conf_low, -reach)
    expected$conf_high <- pmin(expected$conf_high, reach)
  }
  expect_columns(result, expected, 2e-3)
  result
}
