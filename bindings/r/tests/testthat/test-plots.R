skip_if_not_installed("ggplot2")
fit <- fit_dental()

test_that("the effects plot draws the effects, their intervals and a line at 0.5", {
  plot <- plot(fit, level = 0.9)
  effects <- rank_effects(fit, level = 0.9)
  bars <- layer_of(plot, "GeomLinerange")
  bars <- bars[order(bars$group, bars$x), ]
  expect_equal(bars[c("y", "ymin", "ymax")], as.data.frame(effects)[c(4, 6, 7)], ignore_attr = TRUE)
  expect_identical(layer_of(plot, "GeomHline")$yintercept, 0.5)
  expect_match(drawn_text(plot), "90% pointwise", all = FALSE)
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
  expect_identical(layer_of(plot, "GeomPoint")$fill != "white", result$p_adjusted <= 0.05)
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
  expect_match(plot(size)$labels$caption, paste0("n = ", size$n[[1]], ", ", sum(size$n), " in"))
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

test_that("users choose the factors for x, colour and panels", {
  effects <- rank_effects(fit)
  points <- layer_of(plot(fit, x_axis = "sex"), "GeomPoint")
  expect_equal(points$y[points$group == 2], effects$estimate[effects$age == 10])
  points <- layer_of(plot(fit, panels = ~sex), "GeomPoint")
  expect_equal(points$y[points$PANEL == 2], effects$estimate[5:8])
  expect_length(unique(points$colour), 1)
  expect_refusal(plot(fit, colour = "typo"), "`colour`", "typo", "age")
  expect_refusal(plot(fit, x_axis = "age", panels = "age"), "both")
  expect_refusal(plot(fit, panels = c("sex", "age")), "No factor is left")
  expect_refusal(plot(fit, subjects = TRUE), "`subjects`", "data")
})

test_that("times can be spaced by value", {
  weeks <- fit_dental(dental_with(age = paste("Week", c(0, 1, 2, 52))[age / 2 - 3]))
  plots <- list(plot(weeks, "age", spacing = "value"),
                plot(rank_effects(weeks, "age"), spacing = "value"),
                plot(rank_compare(weeks, "sex", by = "age"), x_axis = "age", spacing = "value"))
  for (plot in plots) {
    expect_equal(layer_of(plot, "GeomPoint")$x, c(0, 1, 2, 52))
  }
  expect_equal(layer_of(plot(weeks, "age", "data", spacing = "value"), "GeomBoxplot")$x,
               c(0, 1, 2, 52))
  expect_refusal(plot(weeks, "sex", spacing = "value"), "number in each level", "sex")
})

test_that("an omitted cell leaves a gap, and a row that needs it says so", {
  incomplete <- fit_dental(subset(dental, sex == "Female" | age != 10), empty_cells = "omit")
  line <- layer_of(plot(incomplete), "GeomLine")
  expect_equal(line$y, append(rank_effects(incomplete)$estimate, NA, 5))
  data <- plot(incomplete, kind = "data", subjects = TRUE)
  expect_equal(nrow(layer_of(data, "GeomBoxplot")), 7)
  expect_equal(nrow(layer_of(data, "GeomSegment")), 11 * 3 + 16)
  expect_refusal(plot(incomplete, kind = "interaction"), "every cell")

  result <- rank_compare(incomplete, "age", list(gone = c(-1, 1, 0, 0), kept = c(-1, 0, 0, 1)))
  note <- layer_of(plot(result), "GeomText")
  expect_match(note$label, "cannot be estimated")
  expect_equal(as.vector(unclass(note$y)), 2)
  expect_silent(lapply(list(plot(incomplete), plot(result), data), drawn_text))
})

test_that("each estimand has its own null line and axis", {
  early <- list(age = c(8, 10))
  cases <- list(list("probability", 0.5, identity), list("odds", 1, log10),
                list("delta", 0, identity), list(NULL, 0, identity))
  for (case in cases) {
    result <- if (is.null(case[[1]])) {
      rank_shifts(fit, "sex", by = "age")
    } else {
      rank_superiority(fit, "sex", by = "age", at = early, scale = case[[1]])
    }
    plot <- plot(result)
    lines <- layer_of(plot, "GeomSegment")
    expect_equal(cbind(lines$x, lines$xend), case[[3]](unname(confint(result))))
    expect_equal(unique(layer_of(plot, "GeomVline")$xintercept), case[[3]](case[[2]]))
    expect_match(plot$labels$x, stored_record(result)$tables$summary$axis, fixed = TRUE)
  }
  separated <- quietly(rank_superiority(two_groups(1:8, 11:18), scale = "odds",
                                        method = "permutation"))
  arrow <- layer_of(plot(separated), "GeomSegment", 2)
  expect_true(is.finite(arrow$xend) && arrow$xend > log10(separated$conf_low))
})

test_that("a comparison's factors can set the colour, the panels or the x axis", {
  result <- rank_compare(fit, "age", "dunnett", by = "sex")
  points <- layer_of(plot(result, colour = "sex"), "GeomPoint")
  expect_equal(points$x, result$estimate)
  expect_equal(as.vector(unclass(points$y)), c(3:1 + 0.175, 3:1 - 0.175))
  expect_true(all(c("contrast = 10 - 8", "sex = Male") %in%
                    drawn_text(plot(result, panels = "contrast"))))

  sexes <- rank_compare(fit, "sex", by = "age")
  points <- layer_of(plot(sexes, x_axis = "age"), "GeomPoint")
  expect_equal(points$y, sexes$estimate)
  expect_identical(points$fill == "white", c(TRUE, TRUE, FALSE, FALSE))
  expect_false("10" %in% drawn_text(plot(sexes[c(1, 4), ], x_axis = "age")))
  expect_silent(drawn_text(plot(sexes[1, ], x_axis = "age")))
})

screen <- withr::with_seed(1, local({
  data <- random_study(c(12, 12), 2)
  noise <- matrix(rnorm(48 * 200), 48) + outer(data$group == "g2", c(rep(c(2, -2), 7), rep(0, 186)))
  colnames(noise) <- paste("a metabolite with a long name, number", 1:200)
  list(data, responses = noise, subject = "id", between = "group", within = "time",
       resamples = 9999)
}))

test_that("a screen draws effect against p, with the strongest labelled", {
  many <- quietly(do.call(rank_compare_many, c(screen, term = "group")))
  plot <- plot(many, top = 12)
  points <- layer_of(plot, "GeomPoint")
  rows <- order(many$p_overall <= 0.05)
  expect_equal(points$x, many$estimate[rows])
  expect_equal(10^-points$y, many$p_unadjusted[rows])
  expect_identical(points$fill != "white", many$p_overall[rows] <= 0.05)

  strongest <- stored_record(many)$tables$strongest$row[1:12] + 1
  named <- match(gsub("\n", " ", layer_of(plot, "GeomFittedLabel")$label), many$response)
  expect_setequal(named, strongest)
  expect_equal(layer_of(plot, "GeomSegment")$x, many$estimate[named])
  expect_apart(label_boxes(plot, 7, 5))
  expect_apart(label_boxes(plot, 4, 2.5))
})

test_that("a screen of global tests has a panel for each term", {
  many <- quietly(do.call(rank_anova_many, screen))
  plot <- plot(many, p = "p_fdr", top = 3)
  expect_true(all(c("term = group", "term = group:time") %in% drawn_text(plot)))
  points <- layer_of(plot, "GeomPoint")
  points <- points[points$PANEL == 1, ]
  expect_equal(10^-points$y[order(points$x)], many$p_fdr[many$term == "group"])
  expect_equal(ggplot2::layer_scales(plot)$x$breaks, c(100, 200))
  expect_refusal(plot(many, p = "p_overall"), "`p`", "p_fdr")
})
