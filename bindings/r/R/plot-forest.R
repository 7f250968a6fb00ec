# Up to this many rows, a label may take two lines. Beyond, it takes one, in smaller type.
roomy_rows <- 20L

forest_plot <- function(factors, roles, rows, null_value) {
  free <- setdiff(names(factors), unlist(roles))
  headed <- if (length(roles$panels) > 0L) roles$panels else utils::head(free, -1L)
  named <- setdiff(free, headed)
  if (length(named) == 0L) {
    named <- "contrast"
  }
  keys <- row_keys(factors[c(headed, named)])
  slots <- row_keys(panel_keys(factors[c(headed, named)]))
  rows$row <- factor(match(keys, slots), rev(seq_along(slots)))
  rows$series <- if (length(roles$colour) > 0L) factors[[roles$colour]] else factor("")
  is_dodged <- length(setdiff(roles$colour, c(headed, named))) > 0L
  rows$panel <- factor("")
  if (length(headed) > 0L) {
    rows$panel <- panel_factor(factors[headed], if (length(slots) > roomy_rows) 14L else 24L)
  }
  rows$y <- if (is_dodged) dodged_rows(rows) else rows$row
  labels <- forest_labels(factors[named])[match(slots, keys)]
  legend <- if (is_dodged) wrap_labels(roles$colour)

  ggplot2::ggplot(rows, ggplot2::aes(.data$estimate, .data$y, colour = .data$series)) +
    ggplot2::geom_blank(ggplot2::aes(y = .data$row)) +
    reference_line(ggplot2::geom_vline, xintercept = null_value) +
    ggplot2::geom_segment(ggplot2::aes(x = .data$from, xend = .data$to, yend = .data$y),
                          na.rm = TRUE) +
    open_ends(rows, ggplot2::aes(x = .data$tail, xend = .data$head, yend = .data$y)) +
    verdict_points(rows, size = 2.2) +
    unestimated_rows(rows, null_value) +
    series_scales(levels(rows$series), if (is_dodged) "legend" else "none", open_shapes) +
    ggplot2::scale_y_discrete(labels = row_labeller(labels)) +
    ggplot2::labs(y = NULL, colour = legend, shape = legend) +
    plot_theme() +
    list(if (length(slots) > roomy_rows) {
      ggplot2::theme(axis.text.y = ggplot2::element_text(size = ggplot2::rel(0.8)))
    }) +
    list(if (length(headed) > 0L) {
      ggplot2::facet_grid(ggplot2::vars(.data$panel), scales = "free_y", space = "free_y")
    })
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

forest_labels <- function(factors) {
  parts <- Map(function(name, levels) {
    if (name == "contrast") as.character(levels) else paste(name, "=", levels)
  }, names(factors), factors)
  do.call(paste, c(unname(parts), sep = ", "))
}

# Rows are placed by number, as two may have the same label.
row_labeller <- function(labels) {
  if (length(labels) <= roomy_rows) {
    labels <- wrap_labels(labels, max(40L, ceiling(0.6 * max(nchar(labels)))))
  }
  function(rows) labels[as.integer(rows)]
}
