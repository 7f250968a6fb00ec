# Each value as a point, with a box for its cell and, on request, a line for its subject.
points_plot <- function(layout) {
  layout <- with_room(layout)
  is_crowd <- nrow(layout$table) > 5000L
  is_faint <- !is.null(layout$medians)
  shapes <- ggplot2::aes(shape = .data$series)
  ggplot2::ggplot(layout$table, ggplot2::aes(.data$x, .data$value, colour = .data$series)) +
    list(if (!is.null(layout$joins)) subject_lines(layout$joins)) +
    box_layer(layout$boxes, layout$step) +
    ggplot2::geom_point(shapes, size = if (is_crowd) 0.6 else if (is_faint) 0.9 else 1.4,
                        alpha = if (is_crowd) 0.2 else if (is_faint) 0.3 else 0.65) +
    list(if (is_faint) ggplot2::geom_point(shapes, layout$medians, size = 2.6)) +
    continuous_level_axis(layout) + value_axis(layout) + series_parts(layout) +
    frame_parts(layout) + mark_parts(layout)
}

box_layer <- function(boxes, step) {
  boxes$cell <- seq_len(nrow(boxes))
  mapping <- ggplot2::aes(.data$x, ymin = .data$whisker_low, lower = .data$q1,
                          middle = .data$median, upper = .data$q3, ymax = .data$whisker_high,
                          colour = .data$series, group = .data$cell,
                          fill = ggplot2::after_scale(ggplot2::alpha(.data$colour, 0.12)))
  ggplot2::geom_boxplot(mapping, boxes, "identity", "identity", width = 0.84 * step,
                        linewidth = 0.4, orientation = "x", inherit.aes = FALSE,
                        show.legend = FALSE, na.rm = TRUE)
}

subject_lines <- function(joins) {
  lines <- function(...) {
    ggplot2::geom_segment(ggplot2::aes(xend = .data$xend, yend = .data$yend), joins, alpha = 0.3,
                          linewidth = 0.3, show.legend = FALSE, ...)
  }
  if (any(joins$changes_colour)) lines(colour = "grey40") else lines()
}
