# Estimates with upright intervals along a factor. `rows` has estimate, from and to, and for a
# comparison also significant, open_low and open_high.
profile_plot <- function(layout, factors, rows, reference, joined) {
  points <- with_gaps(cbind(place(layout, factors), rows), layout)
  points$group <- if (layout$is_dodged) points$series else ""
  if (layout$by_value) {
    points$level <- points$x
  }
  dodge <- ggplot2::position_dodge(layout$gap * min(0.12 * layout$dodge_count, 0.6))
  is_tested <- !is.null(rows$significant)
  has_line <- anyDuplicated(row_keys(points[!is.na(points$estimate), c("group", "panel")])) > 0L
  mapping <- ggplot2::aes(.data$level, .data$estimate, group = .data$group, colour = .data$series)
  ggplot2::ggplot(points, mapping) +
    reference_line(ggplot2::geom_hline, yintercept = reference) +
    list(if (joined && has_line) ggplot2::geom_line(position = dodge, na.rm = TRUE)) +
    ggplot2::geom_linerange(ggplot2::aes(ymin = .data$from, ymax = .data$to), position = dodge,
                            na.rm = TRUE) +
    list(if (is_tested) {
      c(upright_arrows(points, layout, dodge$width), verdict_points(points, size = 2.2,
                                                                    position = dodge))
    } else {
      ggplot2::geom_point(ggplot2::aes(shape = .data$series), size = 2.2, position = dodge,
                          na.rm = TRUE)
    }) +
    list(if (layout$by_value) continuous_level_axis(layout) else discrete_level_axis(layout)) +
    layout_parts(layout, if (is_tested) open_shapes else safe_shapes)
}

# An absent cell gets a row without figures, which breaks the line and keeps the others in place.
with_gaps <- function(points, layout) {
  keys <- c("level", "panel", if (layout$is_dodged) "series")
  grid <- expand.grid(lapply(points[keys], levels))
  absent <- grid[!row_keys(grid) %in% row_keys(points[keys]), , drop = FALSE]
  gaps <- points[rep(NA_integer_, nrow(absent)), ]
  gaps[keys] <- absent
  gaps$x <- layout$positions[as.integer(gaps$level)]
  if (!layout$is_dodged) {
    like <- if (identical(layout$colour, layout$x_axis)) "level" else "panel"
    gaps$series <- points$series[match(gaps[[like]], points[[like]], nomatch = 1L)]
  }
  rbind(points, gaps)
}

upright_arrows <- function(points, layout, dodge_width) {
  count <- layout$dodge_count
  shift <- (as.integer(points$series) - (count + 1) / 2) * dodge_width / count
  points$x <- points$x + shift * layout$is_dodged
  open_ends(points, ggplot2::aes(x = .data$x, xend = .data$x, y = .data$tail, yend = .data$head))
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
