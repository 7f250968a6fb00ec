skip_if_not_installed("ggplot2")
fit <- fit_dental()

# The texts at that height, from left to right.
line_at <- function(labels, y) {
  labels <- labels[labels$ymin < y & y < labels$ymax, ]
  labels$label[order(labels$xmin)]
}

test_that("a forest's figures stand in the lines of its bars, also for chosen rows", {
  result <- rank_superiority(fit, "sex", by = "age", scale = "odds")
  plot <- plot(result[1:2, ], table = TRUE)
  points <- layer_of(plot, "GeomPoint")
  expect_equal(10^points$x, result$estimate[1:2])
  for (row in 1:2) {
    line <- line_at(layer_of(plot, "GeomFittedLabel"), points$y[[row]])
    expect_identical(line[[1]], paste("age =", result$age[[row]]))
    expect_identical(tail(line, 2), unlist(rank_formatted(result)[row, 3:4], use.names = FALSE))
  }
  expect_apart(label_boxes(plot, 3.5, 2.5))
  expect_refusal(plot(result, table = TRUE, x_axis = "age"), "table = TRUE")
})

test_that("curves show medians, numbers and marks", {
  data <- dental[-c(3, 4, 8), ]
  sexes <- rank_compare(fit_dental(data), "sex", by = "age")
  plot <- plot(fit_dental(data), kind = "curves", comparison = sexes, spacing = "value")
  bars <- layer_of(plot, "GeomLinerange")
  bars <- bars[order(bars$group, bars$x), ]
  cells <- split(data$distance, data[c("age", "sex")])
  expect_equal(t(bars[c("ymin", "y", "ymax")]), sapply(cells, quantile, 1:3 / 4),
               ignore_attr = TRUE)
  expect_equal(round(bars$x), rep(c(8, 10, 12, 14), 2))
  expect_identical(layer_of(plot, "GeomFittedLabel")$label, rank_pairs(sexes)$stars)
  counts <- lapply(layer_of(plot, "GeomPoint", 2)$y, line_at,
                   labels = layer_of(plot, "GeomFittedLabel", 2))
  expect_identical(unlist(counts), as.character(lengths(cells)))
})

test_that("the diagram of ranks has Friedman's mean ranks", {
  result <- rank_compare(rank_fit(distance ~ age, dental, subject = "subject", within = "age"),
                         paired = TRUE, method = "t")
  ranks <- tapply(ave(dental$distance, dental$subject, FUN = rank), dental$age, mean)
  expect_true(all(sprintf("%s (%.2f)", names(ranks), ranks) %in%
                    layer_of(plot(result, kind = "ranks"), "GeomFittedLabel")$label))
  expect_refusal(plot(result[1:3, ], kind = "ranks"), "all the rows")
})

test_that("subjects' medians stand over their values, and bars have their denominators", {
  replicated <- rank_fit(distance ~ sex, dental, subject = "subject", replicates = "subjects")
  expect_equal(sort(layer_of(plot(replicated, kind = "data"), "GeomPoint", 2)$y),
               sort(unname(c(tapply(dental$distance, dental$subject, median)))))
  shares <- expect_silent(plot(fit_dental(dental_with(distance = distance > 24)), kind = "data"))
  expect_identical(line_at(layer_of(shares, "GeomFittedLabel"), 1.04), rep(c("11", "16"), 4))
  expect_silent(drawn_text(shares))
})

test_that("a warning that voids a result heads its plot", {
  data <- data.frame(arm = rep(c("a", "b"), each = 8), y = c(rep("<2", 7), 3:11))
  result <- quietly(rank_shifts(rank_fit(y ~ arm, data)))
  expect_match(drawn_text(plot(result)), "^Warning: The shift", all = FALSE)
})

test_that("every figure draws in silence, with captions that fit one column", {
  each <- rank_superiority(fit, ~ age | sex, family = "each", stepdown = TRUE, method = "t")
  plots <- list(plot(each), plot(each, table = TRUE), plot(each, kind = "ranks"),
                plot(fit, kind = "data", comparison = each, hide_ns = TRUE),
                plot(fit, kind = "curves", comparison = each, log = TRUE))
  withr::local_pdf(NULL, width = 3.5, height = 4)
  for (plot in plots) {
    expect_silent(print(plot))
    caption <- grid::textGrob(plot$labels$caption, gp = grid::gpar(fontsize = 8.8))
    expect_lt(grid::convertWidth(grid::grobWidth(caption), "in", TRUE), 3.3)
  }
})

test_that("a narrow page gets small type and the legend on top, unless the user chose otherwise", {
  look <- function(plot, width) {
    withr::local_pdf(NULL, width = width)
    theme <- ggplot2::ggplot_build(plot)$plot$theme
    list(theme$text$size, theme$legend.position)
  }
  expect_identical(look(plot(fit), 7), list(11, "right"))
  expect_identical(look(plot(fit) + ggplot2::theme_classic(), 3.5), list(8, "top"))
  own <- ggplot2::theme_bw(9) + ggplot2::theme(legend.position = "bottom")
  expect_identical(look(plot(fit) + own, 3.5), list(9, "bottom"))
})
