# Which factor runs along the x axis, which sets the colour, and which make panels.

one_of <- function(value, name, allowed) {
  choice <- tolower(as_text(value, name))
  if (!choice %in% allowed) {
    refuse("`", name, "` must be one of ", quote_all(allowed), ", not \"", choice, "\".")
  }
  choice
}

# The roles that the user gave, checked against the plot's factors.
chosen_roles <- function(x_axis, colour, panels, factors) {
  roles <- list(x_axis = x_axis, colour = colour, panels = panels)
  for (role in names(roles)) {
    given <- roles[[role]]
    given <- unique(if (inherits(given, "formula")) term_names(given) else as_names(given, role))
    if (!all(given %in% factors)) {
      refuse("`", role, "` names ", quote_all(setdiff(given, factors)),
             ", which is not in this plot. Its factors are ", quote_all(factors), ".")
    }
    if (role != "panels" && length(given) > 1L) {
      refuse("`", role, "` takes one factor.")
    }
    roles[[role]] <- given
  }
  if (any(roles$x_axis %in% roles$panels)) {
    refuse(quote_all(roles$x_axis), " cannot be in both `x_axis` and `panels`.")
  }
  roles
}

# The last free factor goes on the x axis, the first sets the colour, and the rest make panels.
fill_roles <- function(roles, factors, uncoloured = character()) {
  free <- setdiff(factors, unlist(roles))
  if (length(roles$x_axis) == 0L) {
    roles$x_axis <- utils::tail(c(setdiff(roles$colour, roles$panels), free), 1L)
  }
  if (length(roles$x_axis) == 0L) {
    refuse("No factor is left for the x axis. Name fewer in `panels`.")
  }
  if (length(roles$colour) == 0L) {
    roles$colour <- utils::head(setdiff(free, c(roles$x_axis, uncoloured)), 1L)
  }
  roles$panels <- c(roles$panels, setdiff(free, c(roles$x_axis, roles$colour)))
  roles
}

# `factors` is a list of factors by name, and `levels` a result's table of that name. `legend` is
# the legend's labels, if they are not the colour's levels.
arrangement <- function(factors, roles, levels, spacing, legend = NULL) {
  ticks <- levels(factors[[roles$x_axis]])
  by_value <- one_of(spacing, "spacing", c("even", "value")) == "value"
  positions <- if (by_value) level_numbers(levels, roles$x_axis, ticks) else seq_along(ticks)
  gap <- if (length(ticks) > 1L) min(diff(sort(positions))) else 1
  is_dodged <- length(setdiff(roles$colour, c(roles$x_axis, roles$panels))) > 0L
  series <- if (length(roles$colour) > 0L) levels(factors[[roles$colour]]) else ""
  keys <- if (length(roles$panels) > 0L) panel_keys(factors[roles$panels])
  across <- ggplot2::wrap_dims(max(NROW(keys), 1L))[[2L]]
  margin <- max(gap / 2, if (by_value) 0.025 * diff(range(positions)))
  c(roles, list(
    ticks = ticks, by_value = by_value, positions = positions, gap = gap,
    limits = range(positions) + c(-margin, margin), series = series, is_dodged = is_dodged,
    dodge_count = if (is_dodged) length(series) else 1L, panel_keys = keys, across = across,
    panel_letters = plot_letters(if (is.null(legend) && is_dodged) series else legend) / across
  ))
}

# How many letters fit across the panels of a figure of usual width, beside a legend's labels.
plot_letters <- function(legend) {
  if (is.null(legend)) 70 else 62 - 0.6 * min(max(nchar(legend, "width")), 24L)
}

level_numbers <- function(levels, factor, labels) {
  if (is.null(levels$position)) {
    refuse("This result was stored without the numbers of its levels, which ",
           "spacing = \"value\" needs. Run it again.")
  }
  own <- levels[levels$factor == name_in_fit(factor, levels), ]
  positions <- own$position[match(labels, own$level)]
  if (!all(is.finite(positions)) || anyDuplicated(positions)) {
    refuse("spacing = \"value\" needs a different number in each level of ", quote_all(factor),
           ", as in \"Week 2\". Choose another `x_axis`, or spacing = \"even\".")
  }
  positions
}

# A factor that is named like another column of a table has a suffix there.
name_in_fit <- function(columns, levels) {
  ifelse(columns %in% levels$factor, columns, sub("_factor$", "", columns))
}

is_within <- function(factors, levels) {
  name_in_fit(factors, levels) %in% levels$factor[levels$role == "within"]
}

# Each row's level, series, panel and x. Columns get fixed names, since a factor may have any.
# `step` parts neighbouring colours, and rows without the colour's factor are centred.
place <- function(layout, factors, step = 0) {
  level <- factor(factors[[layout$x_axis]], layout$ticks)
  has_colour <- any(layout$colour %in% names(factors))
  series <- factor(if (has_colour) factors[[layout$colour]] else layout$series[[1L]], layout$series)
  shift <- (as.integer(series) - (layout$dodge_count + 1) / 2) * (has_colour && layout$is_dodged)
  panel <- factor("")
  if (length(layout$panels) > 0L) {
    panel <- panel_factor(factors[layout$panels], max(floor(layout$panel_letters), 8L),
                          layout$panel_keys)
  }
  data.frame(level, series = rep_len(series, length(level)), panel = rep_len(panel, length(level)),
             x = layout$positions[as.integer(level)] + shift * step)
}

# The combinations of levels that occur, in order.
panel_keys <- function(factors) {
  factors <- data.frame(stats::setNames(factors, seq_along(factors)))
  keys <- factors[!duplicated(row_keys(factors)), , drop = FALSE]
  keys[do.call(order, unname(keys)), , drop = FALSE]
}

row_keys <- function(columns) {
  do.call(paste, c(unname(as.list(columns)), sep = "\r"))
}

# One factor for the slices of several, labelled like "sex = Female".
panel_factor <- function(factors, width = 20L, keys = panel_keys(factors)) {
  lines <- Map(function(name, levels) wrap_labels(paste(name, "=", levels), width),
               names(factors), keys)
  factor(row_keys(factors), row_keys(keys),
         make.unique(do.call(paste, c(unname(lines), sep = "\n"))))
}

# The colours, the legend and the panels.
layout_parts <- function(layout, shapes = safe_shapes) {
  legend <- if (length(layout$colour) > 0L) wrap_labels(layout$colour)
  list(series_scales(layout$series, if (layout$is_dodged) "legend" else "none", shapes),
       ggplot2::labs(x = layout$x_axis, colour = legend, shape = legend),
       if (length(layout$panels) > 0L) ggplot2::facet_wrap("panel"), plot_theme())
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
