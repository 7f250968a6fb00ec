# A picture that is mostly text: a forest plot in its table, or the diagram of ranks.
sheet_plot <- function(layout) {
  layout <- with_titles(layout, 40L)
  rows <- layout$table
  ggplot2::ggplot(rows, ggplot2::aes(.data$estimate, .data$y)) +
    plain_lines(layout$guides, colour = "grey92", linewidth = 0.3) +
    plain_lines(layout$dashes, colour = "grey50", linetype = "dashed") +
    plain_lines(layout$lines, colour = "grey15", linewidth = 0.3) +
    plain_lines(layout$bars, colour = "grey15", linewidth = 1) +
    list(if (layout$has_intervals) {
      list(ggplot2::aes(colour = .data$series), interval_layers(rows),
           series_parts(layout, open_shapes))
    } else {
      ggplot2::geom_point(colour = "grey15", size = 1.8)
    }) +
    fitted_labels(layout$labels) +
    x_scale(layout, breaks = NULL, expand = c(0, 0),
            position = if (layout$has_intervals) "bottom" else "top") +
    ggplot2::scale_y_continuous(breaks = NULL, expand = c(0, 0)) +
    ggplot2::coord_cartesian(c(layout$x_low, layout$x_high), c(layout$y_low, layout$y_high)) +
    list(if (has_panels(layout)) ggplot2::facet_wrap("panel", ncol = 1L)) +
    ggplot2::labs(x = layout$x_label, y = NULL) + plot_theme() +
    ggplot2::theme(panel.border = ggplot2::element_blank(),
                   axis.title.x = ggplot2::element_text(size = ggplot2::rel(0.85),
                                                        hjust = layout$title_centre))
}
