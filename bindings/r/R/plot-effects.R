#' Plot relative effects
#'
#' The term's last factor runs along the x axis, its first sets the colour, and any others make
#' panels. By default the last factor is a within factor, so that lines follow groups over time.
#'
#' @param x,object A [rank_fit()], or the result of [rank_effects()].
#' @inheritParams rank_effects
#' @param kind `"effects"` draws the relative effects with pointwise intervals and a line at 0.5.
#'   `"interaction"` draws what is left of them once the main effects and lower interactions of the
#'   term's factors are taken out, with simultaneous intervals. Without interaction, all lie on 0.
#' @return A ggplot object, to restyle with `+`.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' plot(fit)
#' plot(fit, kind = "interaction")
#' plot(fit, "age") + ggplot2::labs(x = "Age (years)") + ggplot2::theme_classic()
#' @export
plot.rank_fit <- function(x, term = NULL, kind = "effects", level = 0.95, ...) {
  refuse_dots(...)
  need_ggplot2()
  kind <- tolower(as_text(kind, "kind"))
  if (!kind %in% c("effects", "interaction")) {
    refuse("There is no kind \"", kind, "\". The kinds are \"effects\", \"interaction\".")
  }
  levels <- x$tables$levels
  term <- term_names(term)
  if (length(term) == 0L) {
    term <- unique(as.character(levels$factor))
  }
  effects <- rank_effects(x, term, level)
  factors <- label_columns(effects)
  names(factors) <- term
  joined <- length(term) > 1L || term %in% levels$factor[levels$role == "within"]
  if (kind == "effects") {
    return(effects_plot(factors, effects, stored_record(effects), joined))
  }
  if (length(term) < 2L) {
    refuse("An interaction plot needs a term of at least two factors.")
  }
  centred <- rank_compare(x, term, "centring", interaction = TRUE, level = level)
  profile_plot(factors, centred, reference = 0, joined = TRUE) + ggplot2::labs(
    y = "Interaction effect",
    caption = paste("Bars: simultaneous", percent(level), "confidence intervals")
  )
}

#' @rdname plot.rank_fit
#' @exportS3Method ggplot2::autoplot
autoplot.rank_fit <- function(object, ...) { # nolint: object_name.
  plot(object, ...)
}

#' @rdname plot.rank_fit
#' @export
plot.rank_effects <- function(x, ...) {
  refuse_dots(...)
  need_ggplot2()
  record <- rows_record(x)
  factors <- label_columns(.subset(x, names(record$tables$table)))
  effects_plot(factors, x, record, joined = length(factors) > 1L)
}

#' @exportS3Method ggplot2::autoplot
autoplot.rank_result <- function(object, ...) { # nolint: object_name.
  plot(object, ...)
}

effects_plot <- function(factors, effects, record, joined) {
  settings <- record$tables$summary
  caption <- if (!all(is.na(effects$conf_low))) {
    paste("Bars: pointwise", percent(settings$level), "confidence intervals")
  }
  profile_plot(factors, effects, reference = 0.5, joined) +
    ggplot2::expand_limits(y = c(0, 1)) +
    ggplot2::labs(y = "Relative effect", caption = caption)
}

# Columns get fixed names here, since a factor may have any name.
profile_plot <- function(factors, table, reference, joined) {
  count <- length(factors)
  points <- data.frame(level = factors[[count]], series = if (count > 1L) factors[[1L]] else "",
                       .subset(table, c("estimate", "conf_low", "conf_high")))
  if (count > 2L) {
    points$panel <- panel_factor(factors[-c(1L, count)])
  }
  series_count <- length(unique(points$series))
  dodge <- ggplot2::position_dodge(min(0.12 * series_count, 0.7))
  plot <- ggplot2::ggplot(points, ggplot2::aes(.data$level, .data$estimate, group = .data$series)) +
    ggplot2::geom_hline(yintercept = reference, linetype = "dashed", colour = "grey50") +
    list(if (joined && anyDuplicated(points$series)) ggplot2::geom_line(position = dodge)) +
    ggplot2::geom_linerange(ggplot2::aes(ymin = .data$conf_low, ymax = .data$conf_high),
                            position = dodge, na.rm = TRUE) +
    ggplot2::geom_point(size = 2.2, position = dodge) +
    level_axis(levels(points$level), max(nlevels(points$panel), 1L), has_legend = count > 1L) +
    ggplot2::labs(x = names(factors)[[count]]) +
    plot_theme()
  if (count > 1L) {
    legend <- wrap_labels(names(factors)[[1L]])
    plot <- plot + ggplot2::aes(colour = .data$series, shape = .data$series) +
      series_scales(series_count) + ggplot2::labs(colour = legend, shape = legend)
  }
  if (count > 2L) plot + ggplot2::facet_wrap("panel") else plot
}

# Labels stay level while they fit a figure of usual width. Of very many levels, some are named.
level_axis <- function(labels, panels, has_legend) {
  across <- min(panels, 3L)
  labels <- labels[seq(1L, length(labels), by = ceiling(length(labels) * across / 30))]
  room <- (if (has_legend) 56L else 72L) %/% (length(labels) * across)
  longest_word <- max(nchar(unlist(strsplit(labels, " ", fixed = TRUE)), "width"), 0L)
  fits <- longest_word <= room
  width <- if (fits) room else if (room >= 5L) 24L else 60L
  ggplot2::scale_x_discrete(breaks = labels, labels = label_wrapper(width),
                            guide = ggplot2::guide_axis(angle = if (fits) 0 else 90))
}

label_wrapper <- function(width) {
  force(width)
  function(labels) wrap_labels(labels, width)
}
