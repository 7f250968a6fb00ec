# Scores as stacked bars, each of which shows the shares of one cell's categories.
shares_plot <- function(layout) {
  layout <- with_room(layout, levels(layout$table$category))
  bars <- layout$table
  bars$left <- bars$x - 0.45 * layout$step
  bars$right <- bars$x + 0.45 * layout$step
  mapping <- ggplot2::aes(xmin = .data$left, xmax = .data$right, ymin = .data$top - .data$share,
                          ymax = .data$top, fill = .data$category)
  ggplot2::ggplot(bars) + ggplot2::geom_rect(mapping) +
    ggplot2::scale_fill_manual(values = viridis(nlevels(bars$category), 0.95, 0.1), drop = FALSE,
                               labels = wrap_labels,
                               guide = ggplot2::guide_legend(reverse = TRUE)) +
    value_axis(layout, expand = ggplot2::expansion(c(0, 0.02))) + frame_parts(layout) +
    ggplot2::labs(fill = wrap_labels(layout$response)) +
    list(if (layout$has_legend) bar_axes(bars, layout) else continuous_level_axis(layout)) +
    mark_parts(layout)
}

# The categories take the colours, so each bar is named below, and its level of x above.
bar_axes <- function(bars, layout) {
  bars <- bars[!duplicated(bars$x), ]
  names <- as.character(bars$series)
  below <- axis_labels(names, bars$x, layout)
  above <- axis_labels(layout$ticks, layout$positions, layout)
  top <- ggplot2::dup_axis(
    name = layout$x_label, breaks = layout$positions[above$named], guide = above$guide,
    labels = wrap_labels(layout$ticks[above$named], above$width)
  )
  list(
    ggplot2::scale_x_continuous(layout$colour, breaks = bars$x, limits = layout$limits,
                                labels = wrap_labels(names, below$width), expand = c(0, 0),
                                guide = below$guide, sec.axis = top),
    ggplot2::theme(axis.ticks.x.top = ggplot2::element_blank(), axis.text.x.bottom =
                     ggplot2::element_text(size = ggplot2::rel(if (nrow(bars) > 30L) 0.7 else 1)))
  )
}
