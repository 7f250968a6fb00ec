#' The chance of doing better
#'
#' Estimates the chance that a value of one level exceeds a value of another, ties counting half,
#' with simultaneous intervals and adjusted p-values. Each pair of cells is ranked apart, so unlike
#' a difference of relative effects it does not depend on the other cells. Such chances can go
#' round in a circle: B may beat A, C beat B, and A beat C.
#'
#' @inheritParams rank_compare
#' @param contrast A family or your own weights, as in [rank_compare()]. Each level of a row's
#'   negative side meets each of its positive side.
#' @param scale `"probability"`, with the null value 1/2; `"odds"` for the win odds w / (1 - w);
#'   `"delta"` for Cliff's delta or net benefit, 2 w - 1; or `"ratio"` for the win ratio, which
#'   leaves ties out. The p-values are the same.
#' @param margin The value to test against in place of no difference, on the scale of the estimates.
#'   With `alternative = "equivalent"`, a low and a high one.
#' @param alternative `"two-sided"` (or `"two.sided"`), `"greater"`, `"less"` or `"equivalent"`.
#' @return A [result][rank_result] with the columns of [rank_compare()], whose rows read `B > A`.
#' @seealso [rank_shifts()] for the size of the effect in the response's units.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' rank_superiority(fit, "sex", by = "age")
#'
#' # Win odds against the first diet, adjusted for the weight at day 0.
#' chicks <- rank_fit(weight ~ Diet * Time, ChickWeight, subject = "Chick", within = "Time",
#'                    baseline = 0)
#' rank_superiority(chicks, trt.vs.ctrl ~ Diet | Time, at = list(Time = 21), scale = "odds")
#' @export
rank_superiority <- function(fit, term = NULL, contrast = "tukey", by = NULL, family = "all",
                             control = NULL, method = "wild", transform = "fisher",
                             alternative = "two-sided", level = 0.95, df = NULL, stepdown = FALSE,
                             resamples = 100000, seed = 1, threads = NULL,
                             progress = interactive(), at = NULL, scale = "probability", ...,
                             paired = FALSE, spacing = "equal", margin = NULL) {
  refuse_dots(...)
  options <- comparison_options(environment(), fit)
  options$margins <- if (!is.null(margin)) as_numbers(margin, "margin")
  options$scale <- as_text(scale, "scale")
  run_comparison("superiority", fit, options, progress, "rank_superiority")
}

#' Shifts in the response's units
#'
#' Estimates Hodges-Lehmann shifts with simultaneous intervals. For two cells, the shift is the
#' median of all differences between their values. The p-values are those of [rank_superiority()].
#' The response must be numeric and finite.
#'
#' @inheritParams rank_superiority
#' @return A [result][rank_result] with the columns of [rank_compare()], whose rows read `B - A`.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' rank_shifts(fit, "sex", by = "age")
#' @export
rank_shifts <- function(fit, term = NULL, contrast = "tukey", by = NULL, family = "all",
                        control = NULL, method = "wild", transform = "fisher",
                        alternative = "two-sided", level = 0.95, df = NULL, stepdown = FALSE,
                        resamples = 100000, seed = 1, threads = NULL, progress = interactive(),
                        at = NULL, ..., paired = FALSE, spacing = "equal", margin = NULL) {
  refuse_dots(...)
  options <- comparison_options(environment(), fit)
  options$margins <- if (!is.null(margin)) as_numbers(margin, "margin")
  run_comparison("shifts", fit, options, progress, "rank_shifts")
}
