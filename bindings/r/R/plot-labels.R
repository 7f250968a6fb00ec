# Labels that cannot collide: each has a box of its own, and the type shrinks until all fit.
# `labels` has the columns label, xmin, xmax, ymin, ymax, hjust, bold and panel.
fitted_labels <- function(labels) {
  if (NROW(labels) == 0L) {
    return(NULL)
  }
  geom <- ggplot2::ggproto(
    "GeomFittedLabel", ggplot2::Geom,
    required_aes = c("label", "xmin", "xmax", "ymin", "ymax", "hjust", "fontface"),
    draw_panel = function(data, panel_params, coord) {
      # The panel's size is known only when it is drawn.
      grid::delayGrob(fit(boxes), list(fit = fitted_text,
                                       boxes = coord$transform(data, panel_params)))
    }
  )
  mapping <- ggplot2::aes(label = .data$label, xmin = .data$xmin, xmax = .data$xmax,
                          ymin = .data$ymin, ymax = .data$ymax, hjust = .data$hjust,
                          fontface = 1L + .data$bold)
  ggplot2::layer(geom, "identity", labels, mapping, "identity", inherit.aes = FALSE,
                 show.legend = FALSE)
}

utils::globalVariables(c("fit", "boxes"))

fitted_text <- function(boxes) {
  largest <- 9
  line_height <- 1.1
  npc <- function(values) grid::unit(abs(values), "npc")
  width <- grid::convertWidth(npc(boxes$xmax - boxes$xmin), "points", TRUE)
  height <- grid::convertHeight(npc(boxes$ymax - boxes$ymin), "points", TRUE)
  needed <- numeric(nrow(boxes))
  for (face in unique(boxes$fontface)) {
    own <- boxes$fontface == face
    grid::pushViewport(grid::viewport(gp = grid::gpar(fontsize = largest, font = face)),
                       recording = FALSE)
    needed[own] <- grid::convertWidth(grid::stringWidth(boxes$label[own]), "points", TRUE)
    grid::popViewport(recording = FALSE)
  }
  lines <- lengths(strsplit(boxes$label, "\n", fixed = TRUE))
  size <- min(largest, largest * width / needed, height / (line_height * lines))
  # Some devices round a font's size to whole points.
  grid::textGrob(boxes$label, boxes$xmin + boxes$hjust * (boxes$xmax - boxes$xmin),
                 (boxes$ymin + boxes$ymax) / 2, hjust = boxes$hjust, name = "fitted",
                 gp = grid::gpar(fontsize = max(floor(size), 1), lineheight = line_height / 1.2,
                                 font = boxes$fontface))
}
