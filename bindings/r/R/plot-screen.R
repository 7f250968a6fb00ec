#' Plot many responses
#'
#' Draws each row's p-value, with the strongest findings labelled. Comparisons are drawn against
#' their estimate, and global tests in the order of the responses, with a panel for each term. A
#' filled point marks a significant row.
#'
#' @param x The result of [rank_compare_many()] or [rank_anova_many()].
#' @param ... Not used. An unknown argument is an error.
#' @param p The column of p-values to draw. By default, the one without any adjustment.
#' @param top How many findings to label, at most 20.
#' @param colour,panels Each a `by` factor, `"contrast"` or `"term"`.
#' @return A ggplot object, to restyle with `+`. `ggplot2::autoplot()` gives the same.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' many <- rank_compare_many(mtcars, "am", responses = names(mtcars)[1:7], between = "am")
#' plot(many, top = 4)
#' @export
plot.rank_many <- function(x, ..., p = NULL, top = 10, colour = NULL, panels = NULL) {
  refuse_dots(...)
  need_ggplot2()
  tables <- whole_record(x)$tables
  if (is.null(tables$strongest)) {
    refuse("This result was stored without what its plot needs. Run it again.")
  }
  if (!as_count(top, "top") %in% 0:20) {
    refuse_argument("top", "a whole number from 0 to 20", top)
  }
  table <- tables$table
  is_global <- is.null(table[["estimate"]])
  factors <- lapply(label_columns(table)[-1L], function(column) {
    if (is.factor(column)) column else factor(column, unique(column))
  })
  roles <- chosen_roles(NULL, colour, panels, names(factors))
  if (is_global && length(unlist(roles)) == 0L) {
    roles$panels <- "term"
  }
  p <- p_column(table, p)
  points <- screen_points(tables, factors, roles, p)
  span <- if (is_global) c(1, max(points$x) + 0.5) else symmetric_span(points$x)
  rows <- utils::head(tables$strongest$row + 1L, top)
  labelled <- cbind(points[rows, ], label = finding_labels(table$response, factors, roles, rows))
  legend <- setdiff(roles$colour, roles$panels)

  ggplot2::ggplot(points, ggplot2::aes(.data$x, .data$y, colour = .data$series)) +
    list(if (!is_global) reference_line(ggplot2::geom_vline, xintercept = 0)) +
    margin_labels(labelled[is.finite(labelled$x + labelled$y), ], span, highest(points$y)) +
    verdict_points(points[order(points$significant), ], size = 1.6, alpha = 0.8) +
    series_scales(levels(points$series), if (length(legend) > 0L) "legend" else "none",
                  open_shapes) +
    screen_axes(span, highest(points$y), is_global, nlevels(points$panel)) +
    list(if (length(roles$panels) > 0L) ggplot2::facet_wrap("panel")) +
    plot_theme() + ggplot2::theme(panel.grid.major = ggplot2::element_blank()) +
    ggplot2::labs(x = if (is_global) "Response, by its number" else tables$summary$axis, y = p,
                  colour = legend, shape = legend, caption = screen_caption(tables, p, is_global))
}

#' @rdname plot.rank_many
#' @export
plot.rank_anova_many <- plot.rank_many

p_column <- function(table, p) {
  columns <- names(table)[startsWith(names(table), "p_") & vapply(table, is.numeric, NA)]
  if (is.null(p)) {
    return(intersect(c("p_unadjusted", "p_permutation", "p_wild", "p_value"), columns)[[1L]])
  }
  one_of(p, "p", columns)
}

# `y` is -log10 p. A p-value of 0 lies a little above all others.
screen_points <- function(tables, factors, roles, p) {
  table <- tables$table
  y <- -log10(table[[p]])
  data.frame(
    x = if (is.null(table[["estimate"]])) as.integer(table$response) else table$estimate,
    y = replace(y, y %in% Inf, 1.1 * max(y[is.finite(y)], 3)),
    significant = tables$decisions$significant,
    series = if (length(roles$colour) > 0L) factors[[roles$colour]] else factor(""),
    panel = if (length(roles$panels) > 0L) panel_factor(factors[roles$panels]) else factor("")
  )
}

highest <- function(heights) {
  max(heights, 1, na.rm = TRUE)
}

symmetric_span <- function(x) {
  reach <- max(abs(x), 0, na.rm = TRUE)
  c(-1, 1) * if (reach > 0) reach else 1
}

# The response, and whatever else tells the row from the response's others.
finding_labels <- function(responses, factors, roles, rows) {
  telling <- Filter(function(levels) length(unique(levels)) > 1L,
                    factors[setdiff(names(factors), unlist(roles))])
  labels <- as.character(responses[rows])
  if (length(telling) > 0L) {
    parts <- do.call(paste, c(unname(lapply(telling, `[`, rows)), sep = ", "))
    labels <- paste0(labels, " (", parts, ")", recycle0 = TRUE)
  }
  wrap_labels(labels, 30L)
}

# The labels stand in columns beside the points, each in a slot of its own.
margin_labels <- function(points, span, highest) {
  if (nrow(points) == 0L) {
    return(NULL)
  }
  side <- ifelse(points$x < 0, -1, 1)
  points <- cbind(points, side)[order(-points$y, -side * points$x), ]
  lines <- strsplit(points$label, "\n", fixed = TRUE)
  across <- min(nlevels(points$panel), 3L)
  share <- across * min(0.75, 0.12 + max(nchar(unlist(lines), "width")) / 45)
  slot <- 1.04 * highest / max(table(side), 12L %/% max(lengths(lines)))
  place <- stats::ave(points$y, row_keys(points[c("panel", "side")]), FUN = seq_along)
  beside <- function(share) span[1.5 + points$side / 2] + points$side * diff(span) * share
  points$middle <- 1.04 * highest - (place - 0.5) * slot
  points$end <- beside(0.07)
  labels <- data.frame(points[c("panel", "label")], hjust = (1 - points$side) / 2,
                       xmin = pmin(beside(0.08), beside(share)),
                       xmax = pmax(beside(0.08), beside(share)),
                       ymin = points$middle - 0.46 * slot, ymax = points$middle + 0.46 * slot)
  list(ggplot2::geom_segment(ggplot2::aes(xend = .data$end, yend = .data$middle), points,
                             colour = "grey65", linewidth = 0.2),
       fitted_labels(labels))
}

# No ticks stand under the labels, and the y axis shows the p-values themselves.
screen_axes <- function(span, highest, whole_x, panel_count) {
  breaks <- pretty(span, if (panel_count > 1L) 2L else 3L)
  breaks <- breaks[breaks >= span[[1L]] & breaks <= span[[2L]] & (!whole_x | breaks %% 1 == 0)]
  powers <- seq(0, 1.05 * highest, by = highest %/% 8 + 1)
  list(ggplot2::expand_limits(x = span, y = c(0, highest)),
       ggplot2::scale_x_continuous(breaks = breaks, expand = c(0.02, 0)),
       ggplot2::scale_y_continuous(breaks = powers, labels = plain_numbers(10^-powers)))
}

screen_caption <- function(tables, p, is_global) {
  caption_of(paste("Filled:", if (is_global) "p_fdr" else "p_overall", "<=",
                   format(1 - tables$summary$level, digits = 10L)),
             if (0 %in% tables$table[[p]]) "p-values of 0 are drawn at the top")
}
