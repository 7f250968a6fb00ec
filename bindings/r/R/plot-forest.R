# Up to this many rows, a label may take two lines. Beyond, it takes one, in smaller type.
roomy_rows <- 20L

forest_plot <- function(layout) {
  labels <- layout$slots$label
  is_crowd <- length(labels) > roomy_rows
  # Headings stand on top, where they take no width, if the panels are few and equally high.
  heights <- tapply(layout$table$slot, layout$table$panel, function(slots) length(unique(slots)))
  on_top <- length(heights) <= 4L && length(unique(heights)) == 1L
  rows <- with_titles(layout, if (on_top) 36L else if (is_crowd) 14L else 24L)$table
  rows$row <- factor(rows$slot + 1L, rev(seq_along(labels)))
  rows$y <- if (layout$has_legend) dodged_rows(rows) else rows$row
  references <- layout$references$position

  ggplot2::ggplot(rows, ggplot2::aes(.data$estimate, .data$y, colour = .data$series)) +
    ggplot2::geom_blank(ggplot2::aes(y = .data$row)) +
    reference_line(ggplot2::geom_vline, xintercept = references) +
    interval_layers(rows) +
    unestimated_rows(rows, references[[1L]]) +
    series_parts(layout, open_shapes) +
    ggplot2::scale_y_discrete(labels = row_labeller(labels)) +
    list(if (layout$x_log) ggplot2::scale_x_log10(labels = plain_numbers)) +
    ggplot2::labs(x = layout$x_label, y = NULL) +
    plot_theme() +
    list(if (is_crowd) {
      ggplot2::theme(axis.text.y = ggplot2::element_text(size = ggplot2::rel(0.8)))
    }) +
    list(if (has_panels(layout) && on_top) {
      ggplot2::facet_wrap("panel", ncol = 1L, scales = "free_y")
    } else if (has_panels(layout)) {
      ggplot2::facet_grid(ggplot2::vars(.data$panel), scales = "free_y", space = "free_y")
    })
}

interval_layers <- function(rows) {
  list(ggplot2::geom_segment(ggplot2::aes(x = .data$from, xend = .data$to, yend = .data$y),
                             na.rm = TRUE),
       open_ends(rows, ggplot2::aes(x = .data$tail, xend = .data$head, yend = .data$y)),
       verdict_points(rows, size = 2.2))
}

# A discrete axis counts each panel's rows from 1 at the bottom.
dodged_rows <- function(rows) {
  count <- nlevels(rows$series)
  line <- stats::ave(as.integer(rows$row), rows$panel,
                     FUN = function(codes) match(codes, sort(unique(codes))))
  line - (as.integer(rows$series) - (count + 1) / 2) * 0.7 / count
}

unestimated_rows <- function(rows, null_value) {
  absent <- rows[!rows$is_estimated, ]
  list(if (nrow(absent) > 0L) {
    absent$estimate <- null_value
    ggplot2::geom_text(data = absent, label = " cannot be estimated ", colour = "grey40",
                       size = 2.8, hjust = "inward")
  })
}

# Rows are placed by number, as two may have the same label.
row_labeller <- function(labels) {
  if (length(labels) <= roomy_rows) {
    labels <- wrap_labels(labels, max(36L, ceiling(0.6 * max(nchar(labels)))))
  }
  function(rows) labels[as.integer(rows)]
}
