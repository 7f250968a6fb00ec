#' Ratios of relative effects
#'
#' Estimates ratios of relative effects, with simultaneous Fieller intervals and tests against a
#' margin. A named family takes each row's positive part as the numerator and its negative part as
#' the denominator. A confidence set that is not a finite interval has infinite limits and a note.
#' Tests and intervals have critical values of their own, and can disagree right at the boundary.
#'
#' @inheritParams rank_compare
#' @param numerator,denominator Your own ratios, in place of `contrast`: two matrices with one row
#'   for each ratio and one column for each level, in any form that `contrast` takes. A lone
#'   `numerator` is split into its positive and negative part, like a named family.
#' @param method `"wild"`, `"t"` or `"normal"`, as in [rank_compare()].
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
                        progress = interactive(), ..., at = NULL, paired = FALSE,
                        spacing = "equal") {
  refuse_dots(...)
  options <- comparison_options(environment(), fit)
  if (!is.null(numerator) || !is.null(denominator)) {
    if (!is.null(options[["contrast"]]) || !is.null(options$contrast_matrix)) {
      refuse("Give either `contrast`, or `numerator` and `denominator`.")
    }
    options$contrast_matrix <- if (!is.null(numerator)) as_weights(numerator, "numerator")
    options$denominator_matrix <- if (!is.null(denominator)) as_weights(denominator, "denominator")
  }
  options$margin <- as_number(margin, "margin")
  run_comparison("ratios", fit, options, progress, "rank_ratios")
}
