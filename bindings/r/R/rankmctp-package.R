#' Rank-based multiple comparisons for repeated measures
#'
#' Start with [rank_fit()]. Then [rank_effects()] estimates relative effects,
#' [anova()][anova.rank_fit] tests main effects and interactions, and [rank_compare()] and
#' [rank_ratios()] compare levels with simultaneous intervals. [rank_superiority()] and
#' [rank_shifts()] give the effect sizes of a trial report, and [rank_formatted()] and
#' [rank_pairs()] the table and the brackets. [rank_compare_many()] and [rank_anova_many()] handle
#' thousands of responses, and [rank_simulate()] and [rank_sample_size()] plan a study.
#' `vignette("rankmctp")` goes from a raw table to a figure.
#'
#' @section Conditions:
#' Refused input raises an error of class `rankmctp_input_error`. A request past a limit, or past
#' the memory available, also has the class `rankmctp_limit_error`. Both inherit from
#' `rankmctp_error`. Warnings have the class `rankmctp_warning`.
#'
#' @section Random numbers:
#' The package has its own generator, set by each function's `seed`. It neither reads nor changes
#' R's, so [set.seed()] has no effect on it.
#'
#' @references Umlauft, M., Placzek, M., Konietschke, F. and Pauly, M. (2019), Wild bootstrapping
#'   rank-based procedures: multiple testing in nonparametric factorial repeated measures designs,
#'   *Journal of Multivariate Analysis* 171, 176-192. \doi{10.1016/j.jmva.2018.12.005}
#' @useDynLib rankmctp, .registration = TRUE, .fixes = "C_"
#' @importFrom stats anova coef confint formula nobs update vcov
#' @keywords internal
"_PACKAGE"

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' Dental growth of 27 children
#'
#' The distance from the pituitary to the pterygomaxillary fissure of 16 boys and 11 girls,
#' measured at the University of North Carolina Dental School.
#'
#' @format A data frame with 108 rows and 4 columns:
#' \describe{
#'   \item{subject}{The child.}
#'   \item{sex}{`"Female"` or `"Male"`.}
#'   \item{age}{8, 10, 12 or 14 years.}
#'   \item{distance}{In mm.}
#' }
#' @source Potthoff, R. F. and Roy, S. N. (1964), A generalized multivariate analysis of variance
#'   model useful especially for growth curve problems, *Biometrika* 51, 313-326. R ships the same
#'   values as `nlme::Orthodont`.
#' @examples
#' rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
"dental"
