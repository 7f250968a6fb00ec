# The plot of the data: chooses its arrangement and its marks, and adds a comparison.
data_plot <- function(fit, term, choices, options) {
  compared <- read_comparison(fit, options)
  roles <- data_roles(fit$tables$levels, term, choices, compared)
  term <- intersect(as.character(fit$tables$levels$factor), unlist(roles))
  tables <- analyse("values", fit_data(fit), list(term = term))$tables
  factors_of <- function(table) stats::setNames(.subset(table, seq_along(term)), term)
  factors <- factors_of(tables$boxes)
  as_shares <- draws_shares(tables, options)
  if (as_shares && is.null(compared) && is.null(choices$colour)) {
    roles <- uncrowded(roles, factors)
  }
  layout <- arrangement(factors, roles, tables$levels, choices$spacing,
                        legend = if (as_shares) levels(last_factor(tables$shares)))
  step <- 0.8 * layout$gap / layout$dodge_count

  layer <- if (as_shares) {
    shares_layer(tables, factors_of, layout, step)
  } else {
    points_layer(tables, factors_of, layout, step, options)
  }
  marks <- if (!is.null(compared)) {
    mark_layers(comparison_marks(compared, layout, step), layout, layer$span, options$log)
  }
  pooled <- paste(setdiff(fit$tables$levels$factor, term), collapse = " and ")
  caption <- caption_of(layer$caption, if (nzchar(pooled)) paste("Pooled over", pooled),
                        compared$caption)
  layer$plot + marks + ggplot2::theme(panel.grid.major.x = ggplot2::element_blank()) +
    ggplot2::labs(caption = caption)
}

data_roles <- function(levels, term, choices, compared) {
  factors <- unique(as.character(levels$factor))
  if (!all(term %in% factors)) {
    refuse("There is no factor ", quote_all(setdiff(term, factors)), ". The factors are ",
           quote_all(factors), ".")
  }
  own <- c(compared$by, compared$term)
  shown <- if (length(term) > 0L) term else factors
  if (!all(own %in% shown)) {
    refuse("`term` must hold the comparison's factors: ", quote_all(own), ".")
  }
  roles <- chosen_roles(choices$x_axis, choices$colour, choices$panels, shown)
  if (is.null(compared) || length(term) > 0L) {
    return(fill_roles(roles, shown))
  }
  # Groups stand side by side at each time. Anything else that is compared runs along the x axis.
  times <- is_within(compared$by, levels)
  if (length(compared$term) == 1L && !is_within(compared$term, levels) && any(times)) {
    own <- c(compared$term, compared$by[order(times)])
  }
  fill_roles(roles, own, uncoloured = compared$by)
}

# Each bar needs a name of its own, so where there are many the groups make panels instead.
uncrowded <- function(roles, factors) {
  count <- function(names) prod(vapply(factors[names], nlevels, 0L))
  panels <- c(roles$colour, roles$panels)
  if (count(c(roles$x_axis, roles$colour)) > 24L && count(panels) <= 12L) {
    roles[c("colour", "panels")] <- list(character(), panels)
  }
  roles
}

most_categories <- 12L

draws_shares <- function(tables, options) {
  marks <- one_of(options$marks, "marks", c("auto", "points", "shares"))
  needs_points <- as_flag(options$subjects, "subjects") | as_flag(options$log, "log")
  is_score <- tables$summary$is_score
  if (marks == "auto") {
    return(is_score && nlevels(last_factor(tables$shares)) <= most_categories && !needs_points)
  }
  if (marks == "shares" && !is_score) {
    refuse("marks = \"shares\" needs scores: ordered categories, or a few whole numbers.")
  }
  if (marks == "shares" && needs_points) {
    refuse("`subjects` and `log` need marks = \"points\".")
  }
  marks == "shares"
}

# A wide table's response has only the names of its columns, which are levels.
is_wide <- function(tables) {
  anyNA(tables$levels$row)
}

response_name <- function(tables) {
  if (is_wide(tables)) "Value" else tables$summary$response
}

last_factor <- function(table) {
  factors <- label_columns(table)
  factors[[length(factors)]]
}

shares_layer <- function(tables, factors_of, layout, step) {
  bars <- cbind(place(layout, factors_of(tables$shares), step),
                category = last_factor(tables$shares), share = tables$shares$share)
  bars <- bars[order(bars$category), ]
  bars$top <- stats::ave(bars$share, row_keys(bars[c("panel", "x")]), FUN = cumsum)
  bars$left <- bars$x - 0.45 * step
  bars$right <- bars$x + 0.45 * step
  mapping <- ggplot2::aes(xmin = .data$left, xmax = .data$right, ymin = .data$top - .data$share,
                          ymax = .data$top, fill = .data$category)
  plot <- ggplot2::ggplot(bars) + ggplot2::geom_rect(mapping) +
    ggplot2::scale_fill_manual(values = viridis(nlevels(bars$category), 0.95, 0.1), drop = FALSE,
                               labels = wrap_labels,
                               guide = ggplot2::guide_legend(reverse = TRUE)) +
    ggplot2::scale_y_continuous(breaks = 0:4 / 4, labels = paste0(0:4 * 25, "%"),
                                expand = ggplot2::expansion(c(0, 0.02))) +
    layout_parts(layout) +
    ggplot2::labs(y = "Share of values", fill = wrap_labels(response_name(tables))) +
    if (layout$is_dodged) bar_axes(bars, layout) else continuous_level_axis(layout)
  list(plot = plot, span = c(0, 1))
}

# The categories take the colours, so each bar is named below, and its level of x above.
bar_axes <- function(bars, layout) {
  bars <- bars[!duplicated(bars$x), ]
  names <- as.character(bars$series)
  below <- axis_labels(names, bars$x, layout)
  above <- axis_labels(layout$ticks, layout$positions, layout)
  top <- ggplot2::dup_axis(
    name = layout$x_axis, breaks = layout$positions[above$named], guide = above$guide,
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
