#' Compare levels
#'
#' Estimates differences of relative effects, with simultaneous confidence intervals and p-values
#' adjusted for the whole family.
#'
#' @section Families:
#' | `contrast` | compares |
#' |---|---|
#' | `"tukey"`, `"pairwise"` | all pairs |
#' | `"dunnett"`, `"trt.vs.ctrl"` | each level with the control |
#' | `"sequen"`, `"consec"` | each level with the one before |
#' | `"poly"` | linear, quadratic and higher orthogonal trends |
#' | `"ave"`, `"average"` | each level with the mean of the others, weighted by size or not |
#' | `"grandmean"`, `"centring"` | each level with the mean of all, weighted by size or not |
#' | `"changepoint"` | the levels after each point with those before |
#' | `"mcdermott"` | each level with the mean of those before |
#' | `"williams"`, `"marcus"` | pooled levels, for a monotone trend |
#' | `"umbrellawilliams"` | pooled levels, for a trend with a downturn |
#'
#' The names that `multcomp::contrMat()` also has mean the same here, in any letter case.
#'
#' @param fit A [rank_fit()].
#' @param term The name of the factor to compare, or several names to compare their cells. A formula
#'   like `~ treatment | time` also sets `by`, and `pairwise ~ treatment | time` also `contrast`.
#'   May be left out when the design has one factor.
#' @param contrast The name of a family; with `interaction`, one name for all factors or one for
#'   each. Or your own contrasts: a matrix with one row for each and one column for each level, a
#'   vector for one contrast, or a named list of vectors. Rows must sum to zero and are never
#'   rescaled. Row names label the result. Column names, or the names in a vector, are matched to
#'   the levels, and those not named weigh 0.
#' @param by The names of factors within whose levels the family is repeated.
#' @param family `"all"` adjusts over all slices of `by` together, `"each"` within each slice.
#' @param control The control level, by its label or value and never by position. The default is
#'   the first level. For a term of several factors, a list with one level for each.
#' @param interaction `TRUE` gives differences of differences among the term's factors.
#' @param method `"wild"` for the wild bootstrap, which is exact when there are at most `resamples`
#'   sign patterns. `"permutation"` holds the level also in small groups, with rare events and with
#'   cells that barely overlap, and is exact when there are at most `resamples` arrangements. `"t"`
#'   and `"normal"` are the multivariate approximations; `"normal"` is liberal in small samples.
#'   Left out, it is `"permutation"` under strata or `paired` wherever that applies, and `"t"` for
#'   imputations.
#' @param transform `"fisher"` keeps intervals within the possible range and holds the level better.
#'   `"none"` uses the differences as they are. It cannot be set for `method = "permutation"`.
#' @param alternative `"two-sided"` (or `"two.sided"`), `"greater"` or `"less"`.
#' @param level The simultaneous confidence level.
#' @param df The degrees of freedom of `method = "t"`. The default estimates them.
#' @param stepdown `TRUE` gives step-down p-values. The intervals stay single-step.
#' @param resamples The number of bootstrap resamples or permutations.
#' @param seed A whole number. The same seed gives the same result in R, Python and C. R's own
#'   random numbers are neither used nor changed.
#' @param threads The number of threads. The default uses all cores. Results do not depend on it.
#' @param progress `TRUE` shows a bar once a call has run for two seconds. A function is called
#'   about every 50 ms with the share of the work done.
#' @param ... Not used. The arguments after it must be named in full.
#' @param at The levels that enter the family, as a named list like `list(visit = c(4, 8))`. The
#'   ranks still come from all the data.
#' @param paired `TRUE` compares each subject's values only with its own. For within factors.
#' @param spacing The levels of `"poly"` lie at `"equal"` steps, or at their `"value"`, as doses do.
#' @return A [result][rank_result] with the `by` factors, `contrast`, `estimate`, `std_error`,
#'   `statistic`, `conf_low`, `conf_high`, `p_adjusted`, `p_unadjusted` and `note`. `glance()` gives
#'   the critical value and the global p-value.
#' @seealso [rank_formatted()], [rank_pairs()], [rank_letters()], [rank_methods()],
#'   [plot()][plot.rank_comparison]
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' rank_compare(fit, "age")
#' rank_compare(fit, "sex", by = "age")
#' rank_compare(fit, ~ age | sex, "dunnett", control = 8, alternative = "greater")
#' rank_compare(fit, c("sex", "age"), "dunnett", control = list("Female", 8), interaction = TRUE)
#' rank_compare(fit, "age", rbind("late - early" = c(-1, -1, 1, 1) / 2))
#' rank_compare(fit, "age", list(growth = c("14" = 1, "8" = -1)))
#' rank_compare(fit, pairwise ~ sex | age, at = list(age = c(12, 14)), method = "permutation")
#' @export
rank_compare <- function(fit, term = NULL, contrast = "tukey", by = NULL, family = "all",
                         control = NULL, interaction = FALSE, method = "wild", transform = "fisher",
                         alternative = "two-sided", level = 0.95, df = NULL, stepdown = FALSE,
                         resamples = 100000, seed = 1, threads = NULL, progress = interactive(),
                         ..., at = NULL, paired = FALSE, spacing = "equal") {
  refuse_dots(...)
  run_comparison("compare", fit, comparison_options(environment(), fit), progress)
}

comparison_options <- function(given, fit) {
  columns <- fit_data(fit)$columns
  c(family_options(given, columns),
    list(method = chosen_text(given, "method"),
         resamples = as_count(given$resamples, "resamples")))
}

run_comparison <- function(analysis, fit, options, progress, class = NULL) {
  force(options)
  axes <- describe_axes(unclass(fit), options)
  data <- .subset2(fit, "data")
  new_result(analyse(analysis, data, options, progress), c(class, "rank_comparison"), data, axes)
}

#' The contrast matrix of a family
#'
#' @param object The result of [rank_compare()] or [rank_ratios()].
#' @param ... Not used. An unknown argument is an error.
#' @return A matrix with one row for each contrast and one column for each cell of the design, so
#'   that `coef(object) %*% coef(fit)` gives the estimates. For ratios, a list of two such matrices,
#'   `numerator` and `denominator`. For [rank_superiority()] and [rank_shifts()], the weights show
#'   which cells a row compares; their estimates are no sums of relative effects.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' coef(rank_compare(fit, "age", "sequen"))
#' @export
coef.rank_comparison <- function(object, ...) {
  refuse_dots(..., .allowed = "complete")
  record <- whole_record(object)
  tables <- record$tables
  if (is.null(tables$coefficients)) {
    refuse("This table holds several analyses. Run one of them on its own for its contrast matrix.")
  }
  labels <- list(row_labels(tables$table), as.character(tables$cells$cell))
  labels <- lapply(labels, own_text, record$spelling)
  spread <- function(entries) {
    weights <- matrix(0, length(labels[[1L]]), length(labels[[2L]]), dimnames = labels)
    weights[cbind(entries$row, entries$cell) + 1L] <- entries$weight
    weights
  }
  if (is.null(tables$denominators)) {
    return(spread(tables$coefficients))
  }
  list(numerator = spread(tables$coefficients), denominator = spread(tables$denominators))
}
