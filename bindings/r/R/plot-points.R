# Each value as a point, with a box for its cell and, on request, a line for its subject.
points_layer <- function(tables, factors_of, layout, step, options) {
  values <- tables$table$value
  if (options$log && (tables$summary$is_coded || min(values) <= 0)) {
    refuse("log = TRUE needs a response of numbers above 0.")
  }
  span <- value_span(values, options$log)
  points <- cbind(place(layout, factors_of(tables$table), step), value = cut_to(values, span),
                  subject = tables$table$subject)
  # Multiples of the golden ratio spread the subjects evenly, and the same way every time.
  points$x <- points$x + ((points$subject * (sqrt(5) - 1) / 2) %% 1 - 0.5) * 0.5 * step
  is_crowd <- nrow(points) > 5000L

  plot <- ggplot2::ggplot(points, ggplot2::aes(.data$x, .data$value, colour = .data$series)) +
    list(if (options$subjects) subject_lines(points, layout, tables$levels)) +
    box_layer(tables$boxes, place(layout, factors_of(tables$boxes), step), span, step) +
    ggplot2::geom_point(ggplot2::aes(shape = .data$series), size = if (is_crowd) 0.6 else 1.4,
                        alpha = if (is_crowd) 0.2 else 0.65) +
    continuous_level_axis(layout) + value_axis(tables, options$log) + layout_parts(layout) +
    ggplot2::labs(y = wrap_labels(response_name(tables), 48L))
  list(plot = plot, span = span, caption = paste0(
    "Boxes: median and quartiles",
    if (!all(is.finite(values))) "; infinite values are drawn at the edge"
  ))
}

value_span <- function(values, is_log) {
  span <- if (any(is.finite(values))) range(values, finite = TRUE) else c(1, 1)
  ifelse(diff(span) == 0 | range(values) != span, widened(span, 0.08, is_log), span)
}

value_axis <- function(tables, is_log) {
  if (!tables$summary$is_coded) {
    return(list(if (is_log) ggplot2::scale_y_log10(labels = plain_numbers)))
  }
  labels <- levels(last_factor(tables$shares))
  named <- seq(1L, length(labels), by = ceiling(length(labels) / most_categories))
  ggplot2::scale_y_continuous(breaks = named - 1L, labels = wrap_labels(labels[named]))
}

box_layer <- function(table, cells, span, step) {
  figures <- .subset(table, c("whisker_low", "q1", "median", "q3", "whisker_high"))
  boxes <- cbind(cells, lapply(figures, cut_to, span), cell = seq_len(nrow(cells)))
  mapping <- ggplot2::aes(.data$x, ymin = .data$whisker_low, lower = .data$q1,
                          middle = .data$median, upper = .data$q3, ymax = .data$whisker_high,
                          colour = .data$series, group = .data$cell,
                          fill = ggplot2::after_scale(ggplot2::alpha(.data$colour, 0.12)))
  ggplot2::geom_boxplot(mapping, boxes, "identity", "identity", width = 0.84 * step,
                        linewidth = 0.4, orientation = "x", inherit.aes = FALSE,
                        show.legend = FALSE, na.rm = TRUE)
}

# Joins a subject's values at neighbouring levels.
subject_lines <- function(points, layout, levels) {
  if (is_within(layout$x_axis, levels)) {
    place <- rank(layout$positions)[as.integer(points$level)]
    line <- row_keys(points[c("subject", "panel", if (layout$is_dodged) "series")])
  } else if (layout$is_dodged && is_within(layout$colour, levels)) {
    place <- as.integer(points$series)
    line <- row_keys(points[c("subject", "panel")])
  } else {
    refuse("subjects = TRUE needs a within factor on the x axis or as the colour.")
  }
  if (anyDuplicated(paste(line, place))) {
    refuse("subjects = TRUE needs one value for each subject and cell: every within factor in ",
           "the plot, and no replicates.")
  }
  following <- match(paste(line, place + 1L), paste(line, place))
  joins <- cbind(points, xend = points$x[following], yend = points$value[following])
  lines <- function(...) {
    ggplot2::geom_segment(ggplot2::aes(xend = .data$xend, yend = .data$yend),
                          joins[!is.na(following), ], alpha = 0.3, linewidth = 0.3,
                          show.legend = FALSE, ...)
  }
  is_one_colour <- all(points$series == points$series[following], na.rm = TRUE)
  if (is_one_colour) lines() else lines(colour = "grey40")
}
