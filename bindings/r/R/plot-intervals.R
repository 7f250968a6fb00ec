#' Forest plot of simultaneous intervals
#'
#' Draws one interval for each row, with a dashed line at no difference or at the margin, and a
#' panel for each slice of `by`. An arrow marks an open end. A filled point marks a significant row.
#'
#' @param x The result of [rank_compare()] or its like, or chosen rows of it.
#' @param ... Not used. An unknown argument is an error.
#' @param x_axis,colour,panels Each a `by` factor or `"contrast"`. With `x_axis` the intervals stand
#'   upright along that factor.
#' @inheritParams plot.rank_fit
#' @return A ggplot object, to restyle with `+`. `ggplot2::autoplot()` gives the same.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' plot(rank_compare(fit, "age", by = "sex"))
#' plot(rank_ratios(fit, "age", margin = 0.8, alternative = "greater"))
#' plot(rank_compare(fit, "sex", by = "age"), x_axis = "age")
#' @export
plot.rank_comparison <- function(x, ..., x_axis = NULL, colour = NULL, panels = NULL,
                                 spacing = "even") {
  refuse_dots(...)
  draw(c(list(tables = result_tables(x)), role_choices(x_axis, colour, panels, spacing)))
}
