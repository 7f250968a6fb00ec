#' Compare levels
#'
#' Estimates differences of relative effects, with simultaneous confidence intervals and p-values
#' adjusted for the whole family.
#'
#' @section Families:
#' | `contrast` | compares |
#' |---|---|
#' | `"tukey"` | all pairs |
#' | `"dunnett"` | each level with the control |
#' | `"sequen"` | each level with the one before |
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
#'   like `~ treatment | time` also sets `by`. May be left out when the design has one factor.
#' @param contrast The name of a family; with `interaction`, one name for all factors or one for
#'   each. Or your own contrasts: a matrix with one row for each and one column for each level, a
#'   vector for one contrast, or a named list of vectors. Rows must sum to zero and are never
#'   rescaled. Row names label the result, and column names are matched to the levels.
#' @param by The names of factors within whose levels the family is repeated.
#' @param family `"all"` adjusts over all slices of `by` together, `"each"` within each slice.
#' @param control The control level, by its label or value and never by position. The default is
#'   the first level. For a term of several factors, a list with one level for each.
#' @param interaction `TRUE` gives differences of differences among the term's factors.
#' @param method `"wild"` for the wild bootstrap, which is exact when there are at most `resamples`
#'   sign patterns, or `"t"` or `"normal"` for the multivariate approximations. `"normal"` is
#'   liberal in small samples.
#' @param transform `"fisher"` keeps intervals within the possible range and holds the level better.
#'   `"none"` uses the differences as they are.
#' @param alternative `"two-sided"` (or `"two.sided"`), `"greater"` or `"less"`.
#' @param level The simultaneous confidence level.
#' @param df The degrees of freedom of `method = "t"`. The default estimates them.
#' @param stepdown `TRUE` gives step-down p-values. The intervals stay single-step.
#' @param resamples The number of bootstrap resamples.
#' @param seed A whole number. The same seed gives the same result in R, Python and C. R's own
#'   random numbers are neither used nor changed.
#' @param threads The number of threads. The default uses all cores. Results do not depend on it.
#' @param progress `TRUE` shows a bar once a call has run for two seconds. A function is called
#'   about every 50 ms with the share of the work done.
#' @return A [result][rank_result] with the `by` factors, `contrast`, `estimate`, `std_error`,
#'   `statistic`, `conf_low`, `conf_high`, `p_adjusted`, `p_unadjusted` and `note`. `glance()` gives
#'   the critical value and the global p-value.
#' @seealso [rank_letters()], [rank_methods()], [plot()][plot.rank_comparison]
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' rank_compare(fit, "age")
#' rank_compare(fit, "sex", by = "age")
#' rank_compare(fit, ~ age | sex, "dunnett", control = 8, alternative = "greater")
#' rank_compare(fit, c("sex", "age"), "dunnett", interaction = TRUE)
#' rank_compare(fit, "age", rbind("late - early" = c(-1, -1, 1, 1) / 2))
#' @export
rank_compare <- function(fit, term = NULL, contrast = "tukey", by = NULL, family = "all",
                         control = NULL, interaction = FALSE, method = "wild",
                         transform = "fisher", alternative = "two-sided", level = 0.95, df = NULL,
                         stepdown = FALSE, resamples = 100000, seed = 1, threads = NULL,
                         progress = interactive()) {
  data <- fit_data(fit)
  options <- family_options(data$columns, term, contrast, by, family, control, interaction,
                            alternative, level, df, stepdown, seed, threads)
  options$method <- as_text(method, "method")
  options$transform <- as_text(transform, "transform")
  options$resamples <- as_count(resamples, "resamples")
  new_result(analyse("compare", data, options, progress), "rank_comparison")
}

#' Ratios of relative effects
#'
#' Estimates ratios of relative effects, with simultaneous Fieller intervals and tests against a
#' margin. A named family takes each row's positive part as the numerator and its negative part as
#' the denominator. A confidence set that is not a finite interval has infinite limits and a note.
#' Tests and intervals have critical values of their own, and can disagree right at the boundary.
#'
#' @inheritParams rank_compare
#' @param numerator,denominator Your own ratios, in place of `contrast`: two matrices with one row
#'   for each ratio and one column for each level.
#' @param margin The ratio under the null hypothesis.
#' @return A [result][rank_result] with the columns of [rank_compare()].
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' rank_ratios(fit, "sex", by = "age", control = "Male", margin = 0.4, alternative = "greater")
#'
#' # The share of the growth from 8 to 14 that is reached at 12.
#' rank_ratios(fit, "age", numerator = c(-1, 0, 1, 0), denominator = c(-1, 0, 0, 1))
#' @export
rank_ratios <- function(fit, term = NULL, contrast = "dunnett", by = NULL, family = "all",
                        control = NULL, interaction = FALSE, numerator = NULL, denominator = NULL,
                        margin = 1, method = "wild", alternative = "two-sided", level = 0.95,
                        df = NULL, stepdown = FALSE, resamples = 100000, seed = 1, threads = NULL,
                        progress = interactive()) {
  data <- fit_data(fit)
  options <- family_options(data$columns, term, contrast, by, family, control, interaction,
                            alternative, level, df, stepdown, seed, threads)
  if (!is.null(numerator) || !is.null(denominator)) {
    if (is.null(numerator) || is.null(denominator) || !missing(contrast)) {
      refuse("Give either `contrast`, or both `numerator` and `denominator`.")
    }
    options$contrast <- NULL
    options$contrast_matrix <- as_weights(numerator, "numerator")
    options$denominator_matrix <- as_weights(denominator, "denominator")
  }
  options$margin <- as_number(margin, "margin")
  options$method <- as_text(method, "method")
  options$resamples <- as_count(resamples, "resamples")
  new_result(analyse("ratios", data, options, progress), c("rank_ratios", "rank_comparison"))
}

#' Compact letter display
#'
#' Two levels share a letter exactly when their comparison is not significant. With `by`, letters
#' compare levels within a slice only. Sharing a letter is no evidence that levels are equal.
#'
#' @param x A two-sided [rank_compare()] of all pairs.
#' @return A data frame of the `by` and term factors, `estimate` and `letters`.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' rank_letters(rank_compare(fit, "age", by = "sex"))
#' @export
rank_letters <- function(x) {
  if (!inherits(x, "rank_comparison")) {
    refuse_argument("x", "the result of rank_compare()", x)
  }
  tables <- whole_record(x)$tables
  if (is.null(tables$letters)) {
    refuse(tables$summary$letters_refusal)
  }
  .Call(C_deep_copy, tables$letters)
}

#' The contrast matrix of a family
#'
#' @param object The result of [rank_compare()] or [rank_ratios()].
#' @param ... Not used. An unknown argument is an error.
#' @return A matrix with one row for each contrast and one column for each cell of the design, so
#'   that `coef(object) %*% coef(fit)` gives the estimates. For ratios, a list of two such matrices,
#'   `numerator` and `denominator`.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' coef(rank_compare(fit, "age", "sequen"))
#' @export
coef.rank_comparison <- function(object, ...) {
  refuse_dots(..., .allowed = "complete")
  tables <- whole_record(object)$tables
  labels <- list(row_labels(tables$table), as.character(tables$cells$cell))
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
