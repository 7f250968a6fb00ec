#' Compare levels for many responses
#'
#' Runs [rank_compare()] or [rank_superiority()] for each of many responses that share one design,
#' as in microbiome, metabolomics or questionnaire studies. All responses share their resamples, so
#' p-values can also be adjusted over all of them while respecting their correlation. A response
#' that cannot be analysed gets a note and does not stop the rest. The print-out shows the strongest
#' findings.
#'
#' @inheritParams rank_compare
#' @inheritParams rank_fit
#' @param responses The names of the response columns, or a matrix with one row for each row of
#'   `data` and one column for each response. With `names_from`, the one column of values.
#' @param data A data frame, tibble, data.table or named list of columns.
#' @param between,within The names of the factors that vary between subjects, and within them.
#' @param cluster A cluster from [parallel::makeCluster()] whose workers have this version of the
#'   package. The result is exactly the local one. Each worker uses one thread unless `threads` is
#'   set, and no progress is shown.
#' @param method As in [rank_compare()]. The default is `"permutation"` where the bootstrap finds
#'   too much: with fewer than 50 subjects in a cell, or with sparse responses. It is also the
#'   default under strata. Otherwise, and with covariates but no strata, it is `"wild"`.
#' @param analysis `"compare"` or `"superiority"`: the function to run for each response.
#' @param scale For superiority, `"probability"` (the default), `"odds"` or `"delta"`.
#' @param names_from For a long table, the column that says which response a row belongs to.
#' @return A [result][rank_result] with `response` and the columns of [rank_compare()], and:
#' * `p_overall`, adjusted over all rows of all responses;
#' * `p_global`, the response's smallest `p_adjusted`;
#' * `p_fdr`, the Benjamini-Hochberg value of `p_global` among the responses.
#'
#' `summary(x)$responses` has one row for each response.
#' @examples
#' rank_compare_many(iris, "Species", responses = names(iris)[1:4], between = "Species")
#' @export
rank_compare_many <- function(data, term = NULL, contrast = "tukey", responses, subject = NULL,
                              between = NULL, within = NULL, replicates = NULL, by = NULL,
                              family = "all", control = NULL, interaction = FALSE, method = NULL,
                              transform = "fisher", alternative = "two-sided", level = 0.95,
                              df = NULL, stepdown = FALSE, resamples = 10000, seed = 1,
                              threads = NULL, progress = interactive(), cluster = NULL, ...,
                              covariates = NULL, baseline = NULL, levels = NULL,
                              empty_cells = "refuse", at = NULL, names_from = NULL,
                              analysis = "compare", scale = NULL, spacing = "equal",
                              paired = FALSE, strata = NULL, missing = "completely_at_random",
                              time = NULL, events = NULL, better = NULL) {
  refuse_weights(...)
  refuse_dots(...)
  input <- describe_screen(data, responses, environment())
  options <- family_options(environment(), input$columns)
  options$method <- if (!is.null(method)) as_text(method, "method")
  options$analysis <- as_text(analysis, "analysis")
  options$scale <- chosen_text(environment(), "scale")
  options$resamples <- as_count(resamples, "resamples")
  outcome <- analyse_on(cluster, "compare_many", input, options, progress, data_warnings = TRUE)
  new_result(note_grouping(outcome, data), "rank_many", input)
}

#' Global tests for many responses
#'
#' Runs [anova()][anova.rank_fit] for each of many responses that share one design. A screen usually
#' asks for the interaction first, and then follows up the responses that show one.
#'
#' @inheritParams rank_compare_many
#' @param term The factors of the one term to test, as names or like `~ group * time`. The default
#'   tests every main effect and interaction.
#' @param method `"wild"` or `"permutation"`. The default is as in [rank_compare_many()].
#' @param level A finding counts when its `p_fdr` is at most one minus this level.
#' @return A [result][rank_result] with `response`, `term`, `statistic`, `df`, `p_value` (the
#'   chi-square approximation), `p_wild` or `p_permutation`, `p_fdr` and `note`. `p_fdr` is the
#'   Benjamini-Hochberg value of the resampled p-value among the responses, for each term.
#' @examples
#' rank_anova_many(iris, responses = names(iris)[1:4], between = "Species")
#' @export
rank_anova_many <- function(data, term = NULL, responses, subject = NULL, between = NULL,
                            within = NULL, replicates = NULL, method = NULL, level = 0.95,
                            resamples = 10000, seed = 1, threads = NULL, progress = interactive(),
                            cluster = NULL, covariates = NULL, baseline = NULL, levels = NULL,
                            empty_cells = "refuse", names_from = NULL, ..., paired = FALSE,
                            strata = NULL, missing = "completely_at_random", time = NULL,
                            events = NULL, better = NULL) {
  refuse_weights(...)
  refuse_dots(...)
  input <- describe_screen(data, responses, environment())
  options <- list(term = term_names(term), method = if (!is.null(method)) as_text(method, "method"),
                  level = as_number(level, "level"), resamples = as_count(resamples, "resamples"),
                  seed = as_seed(seed), threads = as_threads(threads),
                  paired = as_flag(paired, "paired"))
  outcome <- analyse_on(cluster, "anova_many", input, options, progress, data_warnings = TRUE)
  new_result(note_grouping(outcome, data), "rank_anova_many", input)
}

describe_screen <- function(data, responses, given) {
  columns <- table_columns(data)
  roles <- read_roles(given, columns)
  roles$between <- as_names(given$between, "between")
  if (!is.null(given$names_from)) {
    roles$names_from <- as_utf8(as_text(given$names_from, "names_from"))
  }
  typed_names <- c(names(data), colnames(responses))
  if (length(dim(responses)) == 2L) {
    check_row_order(responses, data)
    values <- matrix_columns(responses, "response")
    columns <- set_columns(columns, values, design_names(roles))
    responses <- names(values)
  }
  roles$response <- as_names(responses, "responses")
  describe_data(columns, roles, typed_names)
}
