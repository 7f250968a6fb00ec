#' Superiority in subgroups
#'
#' Runs [rank_superiority()] on all subjects, and then on each level of each of the fit's
#' `subgroups` as a study of its own, with its own ranks and adjustment. Nothing is adjusted for
#' the number of subgroups. A level that is too small gets a note, and stops nothing else.
#'
#' `p_interaction` tests whether a row differs between a column's levels, by Cochran's Q. Judge a
#' subgroup by it, and not by the subgroup's own p-value.
#'
#' @param fit A [rank_fit()] with `subgroups`.
#' @inheritParams rank_superiority
#' @return A [result][rank_result] with `subgroup` and `level`, the columns of
#'   [rank_superiority()], and `p_interaction`. The overall rows come first.
#' @examples
#' fit <- rank_fit(len ~ supp, ToothGrowth, subgroups = "dose")
#' rank_subgroups(fit)
#' @export
rank_subgroups <- function(fit, term = NULL, contrast = "tukey", by = NULL, family = "all",
                           control = NULL, method = "wild", transform = "fisher",
                           alternative = "two-sided", level = 0.95, df = NULL, stepdown = FALSE,
                           resamples = 100000, seed = 1, threads = NULL, progress = interactive(),
                           at = NULL, scale = "probability", ..., paired = FALSE,
                           spacing = "equal", margin = NULL) {
  refuse_dots(...)
  options <- comparison_options(environment(), fit)
  options$margins <- if (!is.null(margin)) as_numbers(margin, "margin")
  options$scale <- as_text(scale, "scale")
  run_comparison("subgroups", fit, options, progress, "rank_subgroups")
}
