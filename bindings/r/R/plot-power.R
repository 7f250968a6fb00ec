#' Plot a power curve
#'
#' Draws the simulated power at each size that the search tried. Dashed lines mark the power wanted
#' and the size found.
#'
#' @param x The result of [rank_sample_size()].
#' @param ... Not used. An unknown argument is an error.
#' @return A ggplot object, to restyle with `+`. `ggplot2::autoplot()` gives the same.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' model <- rank_model(c(10, 10), shift = c(0, 1))
#' plot(rank_sample_size(model, "group", runs = 500))
#' @export
plot.rank_sample_size <- function(x, ...) {
  refuse_dots(...)
  need_ggplot2()
  tables <- whole_record(x)$tables
  sizes <- tables$table$n
  goal <- if (tables$summary$goal == "all") "all true differences" else "any true difference"
  colour <- safe_colours[[1L]]
  bars <- ggplot2::aes(ymin = pmax(.data$power - .data$power_se, 0),
                       ymax = pmin(.data$power + .data$power_se, 1))
  ggplot2::ggplot(tables$curve, ggplot2::aes(.data$n, .data$power)) +
    ggplot2::geom_hline(yintercept = tables$summary$target, linetype = "dashed",
                        colour = "grey50") +
    ggplot2::geom_vline(xintercept = min(sizes), linetype = "dashed", colour = "grey50") +
    list(if (nrow(tables$curve) > 1L) ggplot2::geom_line(colour = colour)) +
    ggplot2::geom_linerange(bars, colour = colour) +
    ggplot2::geom_point(colour = colour, size = 1.8) +
    ggplot2::scale_x_continuous(breaks = function(limits) unique(round(pretty(limits)))) +
    ggplot2::expand_limits(y = c(0, 1)) +
    ggplot2::labs(
      x = if (all(sizes == sizes[[1L]])) "Subjects per group" else "Subjects in the smallest group",
      y = paste("Power to find", goal),
      caption = paste0("Dashed lines: the power wanted,\nand n = ", min(sizes), ", ",
                       sum(sizes), " in total\nBars: one Monte Carlo standard error")
    ) +
    plot_theme()
}
