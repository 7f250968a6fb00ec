#' Compare levels for many responses
#'
#' Runs [rank_compare()] for each of many responses that share one design, as in microbiome,
#' metabolomics or questionnaire studies. All responses share the bootstrap's signs, so p-values
#' can also be adjusted over all of them while respecting their correlation. A response that cannot
#' be analysed gets a note and does not stop the rest.
#'
#' @inheritParams rank_compare
#' @inheritParams rank_fit
#' @param responses The names of the response columns, or a matrix with one row for each row of
#'   `data` and one column for each response.
#' @param between,within The names of the factors that vary between subjects, and within them.
#' @param cluster A cluster from [parallel::makeCluster()] whose workers have this version of the
#'   package. The result is exactly the local one. `threads` then applies to each worker, and no
#'   progress is shown.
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
                              family = "all", control = NULL, interaction = FALSE, method = "wild",
                              transform = "fisher", alternative = "two-sided", level = 0.95,
                              df = NULL, stepdown = FALSE, resamples = 10000, seed = 1,
                              threads = NULL, progress = interactive(), cluster = NULL) {
  columns <- table_columns(data)
  subject <- as_names(subject, "subject")
  between <- as_names(between, "between")
  within <- as_names(within, "within")
  if (length(dim(responses)) == 2L) {
    given <- matrix_columns(responses, "response")
    columns <- set_columns(columns, given, c(subject, between, within))
    responses <- names(given)
  }
  data <- describe_data(columns, as_names(responses, "responses"), subject, between, within,
                        replicates)
  options <- family_options(data$columns, term, contrast, by, family, control, interaction,
                            alternative, level, df, stepdown, seed, threads)
  options$method <- as_text(method, "method")
  options$transform <- as_text(transform, "transform")
  options$resamples <- as_count(resamples, "resamples")
  new_result(analyse_on(cluster, "compare_many", data, options, progress, data_warnings = TRUE),
             "rank_many")
}
