skip_if_not_installed("ggplot2")
fit <- fit_dental()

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

test_that("the effects plot draws the effects, their intervals and a line at 0.5", {
  plot <- plot(fit, level = 0.9)
  effects <- rank_effects(fit, level = 0.9)
  bars <- layer_of(plot, "GeomLinerange")
  bars <- bars[order(bars$group, bars$x), ]
  expect_equal(bars[c("y", "ymin", "ymax")], as.data.frame(effects)[c(4, 6, 7)], ignore_attr = TRUE)
  expect_identical(layer_of(plot, "GeomHline")$yintercept, 0.5)
  expect_match(drawn_text(plot), "pointwise 90%", all = FALSE)
  expect_identical(layer_of(plot(effects), "GeomPoint"), layer_of(plot, "GeomPoint"))
})

test_that("the interaction plot draws the doubly centred effects", {
  effects <- matrix(coef(fit), 2, byrow = TRUE)
  centred <- effects - outer(rowMeans(effects), colMeans(effects), "+") + mean(effects)
  points <- layer_of(plot(fit, kind = "interaction"), "GeomPoint")
  expect_equal(points$y[order(points$group, points$x)], as.vector(t(centred)))
  expect_refusal(plot(fit, "age", kind = "interaction"), "two factors")
  expect_refusal(plot(fit, kind = "forest"), "effects")
})

test_that("further factors make panels, and levels keep their order", {
  data <- dental_with(estimate = as.integer(substring(subject, 2)) %% 2,
                      age = factor(age, c(12, 8, 14, 10)))
  text <- drawn_text(plot(fit_dental(data, distance ~ sex * estimate * age)))
  expect_true(all(c("estimate = 0", "estimate = 1") %in% text))
  expect_identical(unique(text[text %in% data$age]), levels(data$age))
})

test_that("the forest plot draws each row's interval from the top down", {
  result <- rank_compare(fit, "age")
  plot <- plot(result)
  lines <- layer_of(plot, "GeomSegment")
  expect_identical(cbind(lines$x, lines$xend), unname(confint(result)))
  expect_equal(as.vector(unclass(lines$y)), 6:1)
  expect_identical(layer_of(plot, "GeomPoint")$shape == 19, result$p_adjusted <= 0.05)
  expect_identical(layer_of(plot(result[c(5, 2), ]), "GeomPoint")$x, result$estimate[c(5, 2)])
  result$estimate <- 0
  expect_refusal(plot(result), "edited")
})

test_that("the margin is marked and open ends are arrows", {
  plot <- plot(rank_ratios(fit, "age", margin = 0.8, alternative = "greater"))
  expect_identical(layer_of(plot, "GeomVline")$xintercept, 0.8)
  arrows <- layer_of(plot, "GeomSegment", 2)
  expect_true(all(arrows$xend > max(layer_of(plot, "GeomPoint")$x) & is.finite(arrows$xend)))

  unbounded <- quietly(rank_ratios(fit, "age", numerator = c(-1, 0, 0, 1),
                                   denominator = c(1, -1, -1, 1)))
  expect_identical(unbounded$conf_high, Inf)
  expect_lt(layer_of(plot(unbounded), "GeomSegment", 2)$xend, 1)
  expect_gt(layer_of(plot(unbounded), "GeomSegment", 3)$xend, 1)
})

test_that("labels are drawn as typed", {
  withr::local_seed(1)
  labels <- c(awkward_labels[-2], "x^2")
  fit <- rank_fit(y ~ arm, data.frame(y = rnorm(80), arm = labels))
  result <- quietly(rank_compare(fit, "arm", "dunnett"))
  expect_true(all(labels %in% drawn_text(plot(fit))))
  expect_true(all(result$contrast %in% drawn_text(plot(result))))
  long <- "a  label with two spaces, and far too long for one line"
  expect_identical(gsub("\n", " ", wrap_labels(long)), long)
  expect_match(wrap_labels(long), "\n")
})

test_that("the power curve draws each size tried", {
  size <- quietly(rank_sample_size(rank_model(c(10, 10), shift = c(0, 1)), runs = 200))
  points <- layer_of(plot(size), "GeomPoint")
  expect_equal(points[c("x", "y")], summary(size)$curve[c("n", "power")], ignore_attr = TRUE)
  expect_identical(layer_of(plot(size), "GeomHline")$yintercept, 0.8)
})

test_that("every plot draws without a warning, also through autoplot", {
  withr::local_seed(1)
  objects <- list(fit, rank_effects(fit, hypothesis = "distributions"), rank_effects(fit, "sex"),
                  rank_compare(fit, "sex", by = "age"), rank_ratios(fit, "age"),
                  fit_study(random_study(rep(4, 10), 2)))
  for (object in objects) {
    expect_silent(drawn_text(ggplot2::autoplot(object)))
  }
  expect_refusal(plot(anova(fit)), "no plot")
})
