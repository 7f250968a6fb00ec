utils::globalVariables(".data")

need_ggplot2 <- function() {
  if (!requireNamespace("ggplot2", quietly = TRUE)) {
    fail("Plots need ggplot2. Install it with install.packages(\"ggplot2\").")
  }
}

# Okabe and Ito's colours for colour-blind readers, without the yellow that fades on white.
safe_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
safe_shapes <- c(16L, 17L, 15L, 18L, 1L, 2L, 0L, 5L)

series_scales <- function(count) {
  colours <- if (count <= length(safe_colours)) {
    ggplot2::scale_colour_manual(values = safe_colours[seq_len(count)], labels = wrap_labels)
  } else {
    ggplot2::scale_colour_viridis_d(end = 0.9, labels = wrap_labels)
  }
  shapes <- ggplot2::scale_shape_manual(values = rep_len(safe_shapes, count), labels = wrap_labels)
  list(colours, shapes)
}

plot_theme <- function() {
  ggplot2::theme_bw() + ggplot2::theme(
    panel.grid.minor = ggplot2::element_blank(),
    strip.background = ggplot2::element_rect(fill = "grey95"),
    strip.text.y = ggplot2::element_text(angle = 0),
    legend.text = ggplot2::element_text(margin = ggplot2::margin(3, 0, 3, 3)),
    plot.caption = ggplot2::element_text(colour = "grey30")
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

# One factor for the slices of several, labelled like "sex = Female".
panel_factor <- function(factors, width = 28L) {
  codes <- unname(lapply(factors, as.integer))
  keys <- do.call(paste, codes)
  first <- intersect(do.call(order, codes), which(!duplicated(keys)))
  lines <- Map(function(name, levels) wrap_labels(paste(name, "=", levels[first]), width),
               names(factors), factors)
  factor(keys, keys[first], make.unique(do.call(paste, c(unname(lines), sep = "\n"))))
}

percent <- function(share) {
  paste0(format(100 * share, digits = 10L), "%")
}

#' @export
plot.rank_result <- function(x, ...) {
  refuse("This result has no plot of its own. Plot as.data.frame(x) instead.")
}
