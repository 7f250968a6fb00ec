layer_of <- function(plot, geom, which = 1) {
  matches <- vapply(plot$layers, function(layer) inherits(layer$geom, geom), NA)
  ggplot2::layer_data(plot, which(matches)[[which]])
}

# Draws the plot, and gives every label that is drawn as text.
drawn_text <- function(plot) {
  withr::local_pdf(NULL)
  collect <- function(grob) {
    children <- if (inherits(grob, "gtable")) grob$grobs else grob$children
    c(if (is.character(grob[["label"]])) grob[["label"]], unlist(lapply(children, collect)))
  }
  unname(collect(ggplot2::ggplotGrob(plot)))
}

# The extent of each fitted label on a page of that size, in inches from its panel's corner.
label_boxes <- function(plot, width, height) {
  withr::local_pdf(NULL, width = width, height = height)
  print(plot)
  grid::grid.force()
  found <- grid::grid.grep("fitted", grep = TRUE, viewports = TRUE)
  text <- grid::grid.get(found)
  grid::downViewport(attr(found, "vpPath"))
  panel <- c(grid::convertWidth(grid::unit(1, "npc"), "in", TRUE),
             grid::convertHeight(grid::unit(1, "npc"), "in", TRUE))
  grid::pushViewport(grid::viewport(gp = text$gp))
  widths <- grid::convertWidth(grid::stringWidth(text$label), "in", TRUE)
  heights <- grid::convertHeight(grid::stringHeight(text$label), "in", TRUE)
  left <- as.numeric(text$x) * panel[[1]] - text$hjust * widths
  bottom <- as.numeric(text$y) * panel[[2]] - heights / 2
  structure(data.frame(left, right = left + widths, bottom, top = bottom + heights), panel = panel)
}

overlaps <- function(a, b) {
  outer(a$left, b$right, "<=") & outer(a$right, b$left, ">=") &
    outer(a$bottom, b$top, "<=") & outer(a$top, b$bottom, ">=")
}

expect_apart <- function(boxes) {
  testthat::expect_gt(nrow(boxes), 1)
  testthat::expect_identical(overlaps(boxes, boxes), diag(nrow(boxes)) == 1)
  panel <- attr(boxes, "panel")
  testthat::expect_true(all(boxes$left >= 0, boxes$right <= panel[[1]], boxes$top <= panel[[2]]))
}

# The ends and the label of each bracket.
brackets <- function(plot) {
  corners <- matrix(layer_of(plot, "GeomPath")$x, 4)
  labels <- layer_of(plot, "GeomFittedLabel")
  data.frame(left = corners[1, ], right = corners[4, ], label = labels$label,
             panel = as.integer(labels$PANEL))
}
