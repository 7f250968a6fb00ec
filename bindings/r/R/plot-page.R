# A plot's page is known only when it is drawn. In one column of a journal it then takes smaller
# type and has its legend on top, unless the user has set another size or place.
narrow_inches <- 4.5

fit_to_page <- function(plot, layout) {
  keys <- levels(layout$table[[if (layout$kind == "shares") "category" else "series"]])
  attr(plot, "page") <- list(
    long_legend = sum(nchar(utils::head(keys, 5L), "width") + 5L) > 50L,
    # Lines of text lie at most twice as far apart as they need.
    most_aspect = if (layout$kind == "sheet") 2 * layout$height_inches / layout$width_inches,
    panels = nlevels(layout$table$panel)
  )
  class(plot) <- c("rank_plot", class(plot))
  plot
}

#' @exportS3Method ggplot2::ggplot_build
ggplot_build.rank_plot <- function(plot, ...) { # nolint: object_name.
  if (grDevices::dev.cur() > 1L) {
    plot <- plot + page_theme(plot$theme, attr(plot, "page"), grDevices::dev.size("in"))
  }
  class(plot) <- setdiff(class(plot), "rank_plot")
  ggplot2::ggplot_build(plot, ...)
}

page_theme <- function(own, page, inches) {
  is_narrow <- inches[[1L]] < narrow_inches
  # Titles and a caption take about an inch and a half.
  is_tall <- isTRUE((inches[[2L]] - 1.5) / page$panels > page$most_aspect * inches[[1L]])
  list(
    if (is_narrow && identical(own$text$size, 11)) {
      ggplot2::theme(text = ggplot2::element_text(size = 8),
                     legend.key.size = ggplot2::unit(10, "pt"))
    },
    if (is_narrow && identical(own$legend.position, "right")) {
      ggplot2::theme(legend.position = "top", legend.margin = ggplot2::margin(),
                     legend.box.spacing = ggplot2::unit(4, "pt"),
                     legend.direction = if (page$long_legend) "vertical" else "horizontal")
    },
    if (is_tall && is.null(own$aspect.ratio)) ggplot2::theme(aspect.ratio = page$most_aspect)
  )
}
