#' Plot many responses
#'
#' Draws each row's p-value, with the strongest findings labelled. Comparisons are drawn against
#' their estimate, and global tests in the order of the responses, with a panel for each term. A
#' filled point marks a significant row.
#'
#' @param x The result of [rank_compare_many()] or [rank_anova_many()].
#' @param ... Not used. An unknown argument is an error.
#' @param p The column of p-values to draw. By default, the one without any adjustment.
#' @param top How many findings to label, at most 20.
#' @param colour,panels Each a `by` factor, `"contrast"` or `"term"`.
#' @return A ggplot object, to restyle with `+`. `ggplot2::autoplot()` gives the same.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' many <- rank_compare_many(mtcars, "am", responses = names(mtcars)[1:7], between = "am")
#' plot(many, top = 4)
#' @export
plot.rank_many <- function(x, ..., p = NULL, top = 10, colour = NULL, panels = NULL) {
  refuse_dots(...)
  drawing <- list(tables = result_tables(x, whole_record(x)), top = as_count(top, "top"),
                  p = if (!is.null(p)) as_text(p, "p"))
  draw(c(drawing, role_choices(colour = colour, panels = panels)))
}

#' @rdname plot.rank_many
#' @export
plot.rank_anova_many <- plot.rank_many

screen_plot <- function(layout) {
  layout <- with_titles(layout, 20L)
  points <- layout$table
  span <- c(layout$span_low, layout$span_high)
  ggplot2::ggplot(points, ggplot2::aes(.data$x, .data$y, colour = .data$series)) +
    reference_line(ggplot2::geom_vline, xintercept = layout$references$position) +
    plain_lines(layout$leaders, colour = "grey65", linewidth = 0.2) +
    fitted_labels(layout$labels) +
    verdict_points(points[order(points$significant), ], size = 1.6, alpha = 0.8) +
    ggplot2::expand_limits(x = span, y = c(0, layout$highest)) +
    x_scale(layout, breaks = layout$x_ticks$position, labels = layout$x_ticks$label,
            expand = c(0.02, 0)) +
    value_axis(layout) + series_parts(layout, open_shapes) + frame_parts(layout) +
    ggplot2::theme(panel.grid.major = ggplot2::element_blank())
}
