# Estimates with upright intervals along a factor. ggplot2 dodges them itself, so that they follow
# their levels if a user reorders the axis.
profile_plot <- function(layout) {
  layout <- with_room(layout)
  points <- layout$table
  points$group <- if (layout$has_legend) points$series else ""
  if (layout$by_value) {
    points$level <- layout$positions[as.integer(points$level)]
  }
  dodge <- ggplot2::position_dodge(layout$step * length(unique(points$group)))
  has_line <- anyDuplicated(points[!is.na(points$estimate), c("group", "panel")]) > 0L
  mapping <- ggplot2::aes(.data$level, .data$estimate, group = .data$group, colour = .data$series)
  arrows <- ggplot2::aes(x = .data$x, xend = .data$x, y = .data$tail, yend = .data$head)
  ggplot2::ggplot(points, mapping) +
    reference_line(ggplot2::geom_hline, yintercept = layout$references$position) +
    list(if (layout$is_joined && has_line) ggplot2::geom_line(position = dodge, na.rm = TRUE)) +
    ggplot2::geom_linerange(ggplot2::aes(ymin = .data$from, ymax = .data$to), position = dodge,
                            na.rm = TRUE) +
    list(if (layout$is_tested) {
      c(open_ends(points, arrows), verdict_points(points, size = 2.2, position = dodge))
    } else {
      ggplot2::geom_point(ggplot2::aes(shape = .data$series), size = 2.2, position = dodge,
                          na.rm = TRUE)
    }) +
    list(if (!is.na(layout$y_low)) ggplot2::expand_limits(y = c(layout$y_low, layout$y_high))) +
    list(if (layout$by_value) continuous_level_axis(layout) else discrete_level_axis(layout)) +
    value_axis(layout) + series_parts(layout, if (layout$is_tested) open_shapes else safe_shapes) +
    frame_parts(layout)
}

# Medians and quartiles, between rows of text that each have their curves' symbols as a key.
curves_plot <- function(layout) {
  layout$by_value <- TRUE
  keys <- ggplot2::aes(.data$x, .data$y, colour = .data$series, shape = .data$series)
  profile_plot(layout) + mark_parts(layout) +
    ggplot2::geom_point(keys, layout$keys, size = 1.8, inherit.aes = FALSE, show.legend = FALSE) +
    plain_lines(layout$rules, colour = "grey70", linewidth = 0.3)
}

# `mapping` draws an arrow from `tail` to `head`.
open_ends <- function(rows, mapping) {
  arrows <- function(open, tail, head) {
    if (any(open, na.rm = TRUE)) {
      ggplot2::geom_segment(mapping, cbind(rows, tail, head)[which(open), ], na.rm = TRUE,
                            arrow = ggplot2::arrow(length = ggplot2::unit(0.07, "inches")),
                            show.legend = FALSE)
    }
  }
  list(arrows(rows$open_low, rows$to, rows$from), arrows(rows$open_high, rows$from, rows$to))
}
