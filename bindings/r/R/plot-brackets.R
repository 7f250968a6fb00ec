# What stands above and beneath the data: a comparison's marks, and the numbers observed.
mark_parts <- function(layout) {
  list(bracket_lines(layout$brackets), fitted_labels(layout$labels), fitted_labels(layout$counts),
       ggplot2::theme(panel.grid.major.x = ggplot2::element_blank()))
}

bracket_lines <- function(brackets) {
  if (NROW(brackets) == 0L) {
    return(NULL)
  }
  corners <- data.frame(
    panel = rep(brackets$panel, each = 4L), bracket = rep(seq_len(nrow(brackets)), each = 4L),
    x = c(t(brackets[c("left", "left", "right", "right")])),
    y = c(t(brackets[c("foot", "bar", "bar", "foot")]))
  )
  ggplot2::geom_path(ggplot2::aes(.data$x, .data$y, group = .data$bracket), corners,
                     colour = "grey15", linewidth = 0.35, inherit.aes = FALSE)
}
