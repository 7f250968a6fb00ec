utils::globalVariables(".data")

need_ggplot2 <- function() {
  if (!requireNamespace("ggplot2", quietly = TRUE)) {
    fail("Plots need ggplot2. Install it with install.packages(\"ggplot2\").")
  }
}

# Okabe and Ito's colours for colour-blind readers, without the yellow that fades on white.
safe_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
safe_shapes <- c(16L, 17L, 15L, 18L, 1L, 2L, 0L, 5L)
open_shapes <- c(21L, 24L, 22L, 23L, 25L)

series_colours <- function(count) {
  if (count <= length(safe_colours)) safe_colours[seq_len(count)] else viridis(count, 0, 0.9)
}

viridis <- function(count, from, to) {
  grDevices::hcl.colors(101L, "viridis")[1L + round(100 * seq(from, to, length.out = count))]
}

# The shape varies too, so that series can be told apart without colour.
series_scales <- function(series, guide, shapes = safe_shapes) {
  count <- length(series)
  clear <- ggplot2::guide_legend(override.aes = list(alpha = 1))
  list(
    ggplot2::scale_colour_manual(values = series_colours(count), limits = series,
                                 labels = wrap_labels,
                                 guide = if (guide == "legend") clear else guide),
    ggplot2::scale_shape_manual(values = rep_len(shapes, count), limits = series, guide = guide,
                                labels = wrap_labels)
  )
}

# Points that are filled in the rows that are significant, with `open_shapes`. Here and in boxes
# the fill follows the colour, so that users need replace only one scale.
verdict_points <- function(rows, ...) {
  rows$fill <- ifelse(rows$significant %in% TRUE, "black", "white")
  stage <- ggplot2::stage # ggplot2 skips the second stage of a call that names the package.
  mapping <- ggplot2::aes(shape = .data$series, fill = stage(
    .data$fill, after_scale = ifelse(.data$fill %in% "white", "white", .data$colour)
  ))
  list(ggplot2::geom_point(mapping, rows, na.rm = TRUE, ...), ggplot2::scale_fill_identity())
}

reference_line <- function(geom, ...) {
  list(if (length(c(...)) > 0L) geom(..., linetype = "dashed", colour = "grey50"))
}

plain_lines <- function(lines, ...) {
  mapping <- ggplot2::aes(.data$x, .data$y, xend = .data$xend, yend = .data$yend)
  if (NROW(lines) > 0L) ggplot2::geom_segment(mapping, lines, inherit.aes = FALSE, ...)
}

plain_numbers <- function(numbers) {
  formatC(numbers, format = "g", digits = 10L, width = 1L, big.mark = ",")
}

plot_theme <- function() {
  ggplot2::theme_bw() + ggplot2::theme(
    panel.grid.minor = ggplot2::element_blank(),
    strip.background = ggplot2::element_rect(fill = "grey95"),
    strip.text.y = ggplot2::element_text(angle = 0),
    legend.text = ggplot2::element_text(margin = ggplot2::margin(3, 0, 3, 3)),
    plot.caption = ggplot2::element_text(colour = "grey30", size = ggplot2::rel(0.75)),
    plot.subtitle = ggplot2::element_text(colour = "#A50F15", size = ggplot2::rel(0.75)),
    plot.caption.position = "plot", plot.title.position = "plot"
  )
}

# Breaks long labels at spaces. Unlike strwrap(), it changes nothing else.
wrap_labels <- function(labels, width = 24L) {
  labels <- as.character(labels)
  long <- which(nchar(labels) > width)
  pattern <- sprintf("(.{1,%d}|\\S+)(?: |$)", width)
  labels[long] <- sub("\n$", "", gsub(pattern, "\\1\n", labels[long], perl = TRUE))
  labels
}

wrap_lines <- function(texts, width) {
  wrap <- function(lines) paste(wrap_labels(lines, width), collapse = "\n")
  vapply(strsplit(texts, "\n", fixed = TRUE), wrap, "")
}

#' @export
plot.rank_result <- function(x, ...) {
  refuse("This result has no plot of its own. Plot as.data.frame(x) instead.")
}
