#' Global tests
#'
#' Tests every main effect and interaction. `statistic` is the ANOVA-type statistic, with `p_value`
#' from Box's chi-square approximation, and `p_wild` or `p_permutation` from resampling. The
#' Wald-type test is liberal in small samples.
#'
#' `tidy()` calls the chi-square `p_value` `p.value`. The resampled p-value keeps its own name
#' there, `p_wild` or `p_permutation`, and is the one to report for small groups.
#'
#' @param object A [rank_fit()].
#' @param ... Not used. An unknown argument or a second fit is an error.
#' @param hypothesis `"effects"` tests for equal relative effects. `"distributions"` gives the
#'   classical mid-rank tests for equal distributions, as published with nparLD.
#' @param method `"wild"`, or `"permutation"`, which gives `p_permutation` in place of `p_wild`.
#'   Left out, it is chosen as in [rank_compare()].
#' @inheritParams rank_compare
#' @return A [result][rank_result] with `term`, `statistic`, `df`, `p_value`, `p_wild`,
#'   `wald_statistic`, `wald_df`, `wald_p_value`, `note` and the effect size `eta_squared`. The
#'   classical tests have no `p_wild`, and add `df_denominator` and `p_f`, Box's F approximation for
#'   between-subject terms.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' anova(fit)
#' anova(fit, method = "permutation", resamples = 9999)
#' anova(fit, hypothesis = "distributions")
#' @export
anova.rank_fit <- function(object, ..., hypothesis = "effects", resamples = 100000, seed = 1,
                           threads = NULL, progress = interactive(), method = "wild",
                           paired = FALSE) {
  refuse_dots(...)
  options <- list(hypothesis = as_text(hypothesis, "hypothesis"),
                  method = chosen_text(environment(), "method"), paired = as_flag(paired, "paired"),
                  resamples = as_count(resamples, "resamples"),
                  seed = as_seed(seed), threads = as_threads(threads))
  new_result(analyse("anova", fit_data(object), options, progress), "rank_anova", object$data)
}
