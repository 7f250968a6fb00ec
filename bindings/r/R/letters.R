#' Compact letter display
#'
#' Two levels share a letter exactly when their comparison is not significant. With `by`, letters
#' compare levels within a slice only. Sharing a letter is no evidence that levels are equal.
#' `multcomp::cld()` gives the same.
#'
#' @param x,object A two-sided [rank_compare()] of all pairs.
#' @param ... Not used. An unknown argument is an error. The level is that of the comparison.
#' @return A data frame of the `by` and term factors, `estimate` and `letters`.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' rank_letters(rank_compare(fit, "age", by = "sex"))
#' @export
rank_letters <- function(x) {
  if (!inherits(x, "rank_comparison")) {
    refuse_argument("x", "the result of rank_compare()", x)
  }
  record <- whole_record(x)
  if (is.null(record$tables$letters)) {
    refuse(record$tables$summary$letters_refusal)
  }
  user_copy(record$tables$letters, record)
}

#' @rdname rank_letters
#' @exportS3Method multcomp::cld
cld.rank_comparison <- function(object, ...) { # nolint: object_name.
  refuse_dots(...)
  rank_letters(object)
}
