#' Forest plot of simultaneous intervals
#'
#' Draws one interval for each row, with a dashed line at 0 or at the margin and a panel for each
#' slice of `by`. An arrow marks an open end. A filled point marks a significant row.
#'
#' @param x The result of [rank_compare()] or [rank_ratios()], or chosen rows of it.
#' @param ... Not used. An unknown argument is an error.
#' @return A ggplot object, to restyle with `+`. `ggplot2::autoplot()` gives the same.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' plot(rank_compare(fit, "age", by = "sex"))
#' plot(rank_ratios(fit, "sex", by = "age", margin = 0.8, alternative = "greater"))
#' @export
plot.rank_comparison <- function(x, ...) {
  refuse_dots(...)
  need_ggplot2()
  record <- rows_record(x)
  if (nrow(x) == 0L) {
    refuse("There are no rows to plot.")
  }
  settings <- record$tables$summary
  rows <- forest_rows(.subset(x, names(record$tables$table)), settings)
  is_ratio <- inherits(x, "rank_ratios")
  verdicts <- paste(c("Adjusted p <=", "Adjusted p >"), format(1 - settings$level, digits = 10L))
  rows$verdict <- factor(verdicts[2L - rows$significant], verdicts)
  colour <- safe_colours[[1L]]

  plot <- ggplot2::ggplot(rows, ggplot2::aes(.data$estimate, .data$row, yend = .data$row)) +
    ggplot2::geom_vline(xintercept = settings$null_value, linetype = "dashed", colour = "grey50") +
    ggplot2::geom_segment(ggplot2::aes(x = .data$from, xend = .data$to), colour = colour,
                          na.rm = TRUE) +
    open_ends(rows, colour) +
    ggplot2::geom_point(ggplot2::aes(shape = .data$verdict), colour = colour, fill = "white",
                        size = 2.2, na.rm = TRUE) +
    ggplot2::scale_shape_manual(values = stats::setNames(c(19L, 21L), verdicts)) +
    ggplot2::scale_y_discrete(labels = row_labeller(rows$label)) +
    ggplot2::labs(
      x = paste(if (is_ratio) "Ratio" else "Difference", "of relative effects"),
      y = NULL, shape = NULL, caption = forest_caption(settings, is_ratio, !is.null(rows$panel))
    ) +
    plot_theme() + ggplot2::theme(legend.position = "bottom")
  if (nrow(rows) > roomy_rows) {
    plot <- plot + ggplot2::theme(axis.text.y = ggplot2::element_text(size = ggplot2::rel(0.8)))
  }
  if (is.null(rows$panel)) {
    return(plot)
  }
  plot + ggplot2::facet_grid(ggplot2::vars(.data$panel), scales = "free_y", space = "free_y")
}

# `from` and `to` are the limits as drawn: an open end runs a little past all else.
forest_rows <- function(table, settings) {
  count <- length(table$estimate)
  rows <- data.frame(
    row = factor(seq_len(count), rev(seq_len(count))),
    label = as.character(table$contrast),
    estimate = replace(table$estimate, is.infinite(table$estimate), NA),
    conf_low = table$conf_low,
    conf_high = table$conf_high,
    open_low = settings$alternative == "less" | table$conf_low %in% -Inf,
    open_high = settings$alternative == "greater" | table$conf_high %in% Inf,
    significant = !is.na(table$p_adjusted) & table$p_adjusted <= 1 - settings$level + 1e-12
  )
  span <- range(rows$estimate, rows$conf_low[!rows$open_low], rows$conf_high[!rows$open_high],
                settings$null_value, finite = TRUE)
  reach <- if (diff(span) > 0) 0.12 * diff(span) else 1
  rows$from <- ifelse(rows$open_low, span[[1L]] - reach, rows$conf_low)
  rows$to <- ifelse(rows$open_high, span[[2L]] + reach, rows$conf_high)
  slices <- label_columns(table)
  slices$contrast <- NULL
  if (length(slices) > 0L) {
    rows$panel <- panel_factor(slices, width = if (count > roomy_rows) 14L else 24L)
  }
  rows
}

open_ends <- function(rows, colour) {
  head <- ggplot2::arrow(length = ggplot2::unit(0.07, "inches"))
  arrows <- function(open, mapping) {
    if (any(open)) {
      ggplot2::geom_segment(mapping, rows[open, ], arrow = head, colour = colour, na.rm = TRUE)
    }
  }
  list(arrows(rows$open_low, ggplot2::aes(x = .data$to, xend = .data$from)),
       arrows(rows$open_high, ggplot2::aes(x = .data$from, xend = .data$to)))
}

# Up to this many rows, a label may take two lines. Beyond, it takes one, in smaller type.
roomy_rows <- 20L

# Rows are placed by number, as two may have the same label.
row_labeller <- function(labels) {
  if (length(labels) <= roomy_rows) {
    labels <- wrap_labels(labels, max(40L, ceiling(0.6 * max(nchar(labels)))))
  }
  function(rows) labels[as.integer(rows)]
}

forest_caption <- function(settings, is_ratio, has_panels) {
  paste0(
    if (settings$alternative == "two-sided") "Simultaneous " else "One-sided simultaneous ",
    percent(settings$level), " confidence intervals",
    if (has_panels && settings$family == "each") " within each panel",
    if (is_ratio) paste0("\nDashed line: the margin, ", format(settings$null_value)),
    if (isTRUE(settings$stepdown)) "\nThe p-values are step-down, the intervals single-step"
  )
}
