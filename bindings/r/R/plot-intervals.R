#' Plot a comparison's intervals or ranks
#'
#' Draws one interval for each row, with a dashed line at no difference or at the margin. An arrow
#' marks an open end, and a filled point a significant row.
#'
#' @param x The result of [rank_compare()] or its like, or chosen rows of it.
#' @param ... Not used. An unknown argument is an error.
#' @param x_axis,colour,panels Each a `by` factor or `"contrast"`. With `x_axis` the intervals stand
#'   upright along that factor.
#' @param kind `"ranks"` draws the critical-difference diagram of a two-sided family of all pairs.
#' @param table Whether to write each row's subjects, estimate, interval and p-value beside it.
#' @inheritParams plot.rank_fit
#' @return A ggplot object, to restyle with `+`. `ggplot2::autoplot()` gives the same.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' plot(rank_compare(fit, "age", by = "sex"))
#' plot(rank_ratios(fit, "age", margin = 0.8, alternative = "greater"))
#' plot(rank_compare(fit, "sex", by = "age"), x_axis = "age")
#' plot(rank_superiority(fit, "sex", by = "age"), table = TRUE)
#' plot(rank_compare(fit, "age"), kind = "ranks")
#' @export
plot.rank_comparison <- function(x, ..., x_axis = NULL, colour = NULL, panels = NULL,
                                 spacing = "even", kind = "intervals", table = FALSE) {
  refuse_dots(...)
  drawing <- list(tables = result_tables(x), kind = as_text(kind, "kind"),
                  table = as_flag(table, "table"))
  draw(c(drawing, role_choices(x_axis, colour, panels, spacing)))
}
