#' Counts, medians and quartiles
#'
#' @param fit A [rank_fit()].
#' @param term The names of the factors whose levels are described, or a formula like `~ sex`. The
#'   default gives all cells.
#' @return A [result][rank_result] with the factors, `n`, `missing`, `min`, `q1`, `median`, `q3` and
#'   `max`. For an ordered response, the last five are its labels.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' rank_describe(fit)
#' rank_describe(fit, "age")
#' @export
rank_describe <- function(fit, term = NULL) {
  outcome <- analyse("describe", fit_data(fit), list(term = term_names(term)))
  new_result(outcome, "rank_description", fit$data)
}
