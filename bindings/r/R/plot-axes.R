# The axes of plots that have levels along x.

# Adds how much room a figure of usual width has. `legend` is the legend's labels.
with_room <- function(layout, legend = if (layout$has_legend) levels(layout$table$series)) {
  letters <- if (is.null(legend)) 70 else 62 - 0.6 * min(max(nchar(legend, "width")), 24L)
  layout$across <- ggplot2::wrap_dims(nlevels(layout$table$panel))[[2L]]
  layout$panel_letters <- letters / layout$across
  layout$limits <- c(layout$x_low, layout$x_high)
  layout$ticks <- layout$x_ticks$label
  layout$positions <- layout$x_ticks$position
  with_titles(layout, max(floor(layout$panel_letters), 8L))
}

# The axes' titles, the panels and the theme.
frame_parts <- function(layout) {
  list(ggplot2::labs(x = layout$x_label, y = layout$y_label),
       if (has_panels(layout)) ggplot2::facet_wrap("panel"), plot_theme())
}

x_scale <- function(layout, ...) {
  if (layout$x_log) ggplot2::scale_x_log10(...) else ggplot2::scale_x_continuous(...)
}

value_axis <- function(layout, ...) {
  scale <- if (layout$y_log) ggplot2::scale_y_log10 else ggplot2::scale_y_continuous
  ticks <- layout$y_ticks
  list(if (!is.null(ticks)) {
    scale(breaks = ticks$position, labels = wrap_labels(ticks$label), ...)
  } else if (layout$y_log) {
    scale(labels = plain_numbers)
  })
}

# Labels stay level while they fit a figure of usual width. Of very many levels, some are named.
axis_labels <- function(labels, positions, layout) {
  width <- diff(layout$limits)
  named <- spaced(positions, width * min(layout$across, 3L) / 30)
  slots <- round(width / min(diff(sort(positions[named])), width))
  # Half a letter parts neighbours.
  room <- floor(layout$panel_letters / slots - 0.5)
  longest_word <- max(nchar(unlist(strsplit(labels[named], " ", fixed = TRUE)), "width"), 1L)
  fits <- longest_word <= room
  list(named = named, width = if (fits) room else if (room >= 4L) 24L else 60L,
       guide = ggplot2::guide_axis(angle = if (fits) 0 else 90))
}

# Picks places from the left that are at least that far apart.
spaced <- function(places, distance) {
  Reduce(function(picked, i) {
    if (places[[i]] - max(places[picked], -Inf) >= distance) c(picked, i) else picked
  }, order(places), integer())
}

discrete_level_axis <- function(layout) {
  axis <- axis_labels(layout$ticks, layout$positions, layout)
  ggplot2::scale_x_discrete(breaks = layout$ticks[axis$named], labels = label_wrapper(axis$width),
                            guide = axis$guide)
}

continuous_level_axis <- function(layout) {
  axis <- axis_labels(layout$ticks, layout$positions, layout)
  ggplot2::scale_x_continuous(
    breaks = layout$positions[axis$named], limits = layout$limits, expand = c(0, 0),
    labels = wrap_labels(layout$ticks[axis$named], axis$width), guide = axis$guide
  )
}

label_wrapper <- function(width) {
  force(width)
  function(labels) wrap_labels(labels, width)
}
