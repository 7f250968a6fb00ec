#' Forest plot of simultaneous intervals
#'
#' Draws one interval for each row, with a dashed line at no difference or at the margin, and a
#' panel for each slice of `by`. An arrow marks an open end. A filled point marks a significant row.
#'
#' @param x The result of [rank_compare()] or its like, or chosen rows of it.
#' @param ... Not used. An unknown argument is an error.
#' @param x_axis,colour,panels Each a `by` factor or `"contrast"`. With `x_axis` the intervals stand
#'   upright along that factor.
#' @inheritParams plot.rank_fit
#' @return A ggplot object, to restyle with `+`. `ggplot2::autoplot()` gives the same.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' plot(rank_compare(fit, "age", by = "sex"))
#' plot(rank_ratios(fit, "age", margin = 0.8, alternative = "greater"))
#' plot(rank_compare(fit, "sex", by = "age"), x_axis = "age")
#' @export
plot.rank_comparison <- function(x, ..., x_axis = NULL, colour = NULL, panels = NULL,
                                 spacing = "even") {
  refuse_dots(...)
  need_ggplot2()
  tables <- rows_record(x)$tables
  if (nrow(x) == 0L) {
    refuse("There are no rows to plot.")
  }
  settings <- tables$summary
  chosen <- chosen_rows(x)
  table <- droplevels(tables$table[chosen, ])
  factors <- label_columns(table)
  factors$contrast <- contrast_factor(factors)
  roles <- chosen_roles(x_axis, colour, panels, names(factors))
  rows <- interval_rows(table, settings)
  rows$significant <- tables$decisions$significant[chosen]
  caption <- interval_caption(settings, length(factors) > 1L)
  axis <- paste0(settings$axis, "\n(", if (settings$alternative != "two-sided") "one-sided ",
                 percent(settings$level), " simultaneous CI)")

  if (length(roles$x_axis) > 0L) {
    roles <- fill_roles(roles, union("contrast", names(factors)))
    layout <- arrangement(factors, roles, tables$levels, spacing)
    plot <- profile_plot(layout, factors, rows, settings$null_value,
                         joined = is_within(layout$x_axis, tables$levels))
    return(plot + list(if (settings$log_axis) ggplot2::scale_y_log10(labels = plain_numbers)) +
             ggplot2::labs(y = axis, caption = caption))
  }
  if (one_of(spacing, "spacing", c("even", "value")) == "value") {
    refuse("spacing = \"value\" needs a factor in `x_axis`.")
  }
  forest_plot(factors, roles, rows, settings$null_value) +
    list(if (settings$log_axis) ggplot2::scale_x_log10(labels = plain_numbers)) +
    ggplot2::labs(x = axis, caption = caption)
}

# Rows of one slice stay apart even if they have the same label, by a trailing space.
contrast_factor <- function(factors) {
  labels <- as.character(factors$contrast)
  repeats <- stats::ave(seq_along(labels), row_keys(factors), FUN = seq_along) - 1L
  labels <- paste0(labels, strrep(" ", repeats))
  factor(labels, unique(labels))
}

# `from` and `to` are the limits as drawn: an open end runs a little past all else.
interval_rows <- function(table, settings) {
  placed <- function(values) {
    replace(values, !is.finite(values) | (settings$log_axis & values <= 0), NA)
  }
  low <- table$conf_low
  high <- table$conf_high
  open_low <- !is.na(low) & (settings$alternative == "less" | low <= settings$open_low)
  open_high <- !is.na(high) & (settings$alternative == "greater" | high >= settings$open_high)
  shown <- placed(c(table$estimate, low[!open_low], high[!open_high], settings$null_value))
  span <- widened(range(shown, na.rm = TRUE), 0.08, settings$log_axis)
  span <- cut_to(span, c(settings$open_low, settings$open_high))
  data.frame(estimate = placed(table$estimate), is_estimated = !is.na(table$estimate),
             conf_low = low, conf_high = high, open_low, open_high,
             from = ifelse(open_low, span[[1L]], cut_to(low, span)),
             to = ifelse(open_high, span[[2L]], cut_to(high, span)))
}

cut_to <- function(values, range) {
  pmin(pmax(values, range[[1L]]), range[[2L]])
}

interval_caption <- function(settings, has_slices) {
  caption_of(
    paste("Filled: adjusted p <=", format(1 - settings$level, digits = 10L)),
    if (has_slices && settings$family == "each") {
      "Intervals and p-values are simultaneous within each slice"
    },
    if (settings$estimand == "ratios") {
      paste("Dashed line: the margin,", format(settings$null_value))
    },
    if (isTRUE(settings$stepdown)) "The p-values are step-down, the intervals single-step"
  )
}
