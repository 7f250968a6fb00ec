# The library lays a plot out, as the tables that rankmctp.h describes. The other files only draw.

# `drawing` is what the glue reads as mctp_drawing.
draw <- function(drawing, options = list()) {
  need_ggplot2()
  tables <- analyse("plot", drawing, options)$tables
  layout <- c(as.list(tables$summary), tables)
  plot <- switch(layout$kind, forest = forest_plot, points = points_plot, profile = profile_plot,
                 curves = curves_plot, screen = screen_plot, shares = shares_plot,
                 sheet = sheet_plot)(layout)
  fit_to_page(plot + ggplot2::labs(caption = if (nzchar(layout$caption)) layout$caption,
                                   subtitle = if (nzchar(layout$warning)) layout$warning), layout)
}

role_choices <- function(x_axis = NULL, colour = NULL, panels = NULL, spacing = "even") {
  roles <- list(x_axis = x_axis, colour = colour, panels = panels)
  read <- function(given, role) {
    if (inherits(given, "formula")) term_names(given) else as_names(given, role)
  }
  c(Map(read, roles, names(roles)), list(spacing = as_text(spacing, "spacing")))
}

# A result's tables as the library takes them back, with the rows that the user chose.
result_tables <- function(x, record = rows_record(x)) {
  plain_tables(c(record$tables, list(rows = list(row = chosen_rows(x) - 1L))))
}

plain_tables <- function(tables) {
  lapply(tables, function(table) {
    stats::setNames(.Call(C_copy_columns, .subset(table, TRUE)), names(table))
  })
}

# Breaks the panels' titles, alike in all of a layout's tables.
with_titles <- function(layout, width) {
  titles <- make.unique(wrap_lines(levels(layout$table$panel), width))
  lapply(layout, function(part) {
    if (is.data.frame(part) && is.factor(part[["panel"]])) {
      levels(part$panel) <- titles
    }
    part
  })
}

has_panels <- function(layout) {
  any(nzchar(levels(layout$table$panel)))
}

# The colours and their legend.
series_parts <- function(layout, shapes = safe_shapes) {
  title <- if (layout$has_legend) wrap_labels(layout$colour)
  list(series_scales(levels(layout$table$series), if (layout$has_legend) "legend" else "none",
                     shapes),
       ggplot2::labs(colour = title, shape = title))
}
