skip_if_not_installed("ggplot2")
fit <- fit_dental()

test_that("points and boxes show each cell", {
  plot <- plot(fit, kind = "data")
  points <- layer_of(plot, "GeomPoint")
  expect_equal(sort(paste(round(points$x), points$x > round(points$x), points$y)),
               sort(paste(dental$age / 2 - 3, dental$sex == "Male", dental$distance)))
  boxes <- layer_of(plot, "GeomBoxplot")
  expect_equal(boxes$x, c(1:4 - 0.2, 1:4 + 0.2))
  expect_equal(boxes$xmax - boxes$xmin, rep(0.336, 8))
  expect_equal(boxes$middle, c(tapply(dental$distance, dental[c("age", "sex")], median)))
  expect_equal(boxes$lower, rank_describe(fit)$q1)
  expect_true("distance" %in% expect_silent(drawn_text(plot)))
  wide <- rank_fit(cbind(distance_8, distance_14) ~ sex, wide_dental(), within = "age")
  expect_true("Value" %in% drawn_text(plot(wide, kind = "data")))
})

test_that("lines join each subject's neighbouring values", {
  data <- dental[-2, ]
  lines <- layer_of(plot(fit_dental(data), kind = "data", subjects = TRUE), "GeomSegment")
  steps <- merge(data, transform(data, age = age - 2), by = c("subject", "age"))
  expect_identical(sort(paste(lines$y, lines$yend)),
                   sort(paste(steps$distance.x, steps$distance.y)))
  expect_refusal(plot(fit, "sex", "data", subjects = TRUE), "within factor")
})

test_that("scores are stacked shares, or points on request", {
  scores <- dental_with(distance = cut(distance, c(0, 22, 25, 40), c("short", "mid", "long"),
                                       ordered_result = TRUE))
  plot <- plot(fit_dental(scores), kind = "data")
  bars <- layer_of(plot, "GeomRect")
  shares <- prop.table(table(interaction(scores$age, scores$sex), scores$distance), 1)
  expect_equal(bars$ymax - bars$ymin, c(shares))
  expect_equal(bars$ymax, c(t(apply(shares, 1, cumsum))))
  expect_true(all(c("short", "Male", "14", "sex", "age") %in% drawn_text(plot)))
  points <- plot(fit_dental(scores), kind = "data", marks = "points")
  expect_identical(ggplot2::layer_scales(points)$y$get_labels(), c("short", "mid", "long"))
  expect_refusal(plot(fit, kind = "data", marks = "shares"), "needs scores")
})

test_that("brackets join the compared cells", {
  sexes <- rank_compare(fit, "sex", by = "age")
  expect_equal(brackets(plot(fit, kind = "data", comparison = sexes)),
               data.frame(left = 1:4 - 0.2, right = 1:4 + 0.2, label = c("ns", "ns", "*", "**"),
                          panel = 1L))
  expect_identical(
    brackets(plot(fit, kind = "data", comparison = sexes, labels = "p", hide_ns = TRUE))$label,
    c("0.029", "0.002")
  )
  expect_equal(brackets(plot(fit, kind = "data", comparison = sexes[c(4, 1), ]))$left, c(0.8, 3.8))

  ages <- rank_compare(fit, "age", "dunnett", by = "sex", control = 12,
                       at = list(age = c(8, 12, 14)))
  expect_equal(brackets(plot(fit, kind = "data", comparison = ages)),
               data.frame(left = c(1, 3), right = c(3, 4), label = rank_pairs(ages)$stars,
                          panel = rep(1:2, each = 2)))

  cells <- rank_compare(fit, c("age", "sex"), c("8:Female" = -1, "14:Male" = 1))
  expect_equal(unlist(brackets(plot(fit, c("sex", "age"), "data", comparison = cells))[1:2]),
               c(left = 0.8, right = 4.2))
})

test_that("letters stand above their cells", {
  ages <- rank_compare(fit, "age", by = "sex")
  plot <- plot(fit, c("sex", "age"), "data", comparison = ages, labels = "letters")
  drawn <- layer_of(plot, "GeomFittedLabel")
  expect_equal((drawn$xmin + drawn$xmax) / 2, c(1:4 - 0.2, 1:4 + 0.2))
  expect_identical(drawn$label, rank_letters(ages)$letters)
})

test_that("comparisons that have no place are refused", {
  with <- function(comparison, ...) plot(fit, kind = "data", comparison = comparison, ...)
  sexes <- rank_compare(fit, "sex", by = "age")
  expect_refusal(with(rank_compare(fit, "sex"), x_axis = "age"), "averages over \"age\"")
  expect_refusal(with(sexes, panels = "sex"), "one panel")
  expect_refusal(with(sexes, term = "sex"), "`term` must hold")
  other <- fit_dental(dental_with(other = -distance), other ~ sex * age)
  expect_refusal(with(rank_compare(other, "sex")), "another response")
  trend <- rank_compare(fit, "age", "williams")
  expect_refusal(with(trend), stored_record(trend)$tables$summary$pairs_refusal)
  expect_refusal(with(NULL, labels = "letters"), "need a `comparison`")
  expect_refusal(with(dental), "`comparison`")
})

test_that("brackets and labels never collide, at any size of the page", {
  withr::local_seed(1)
  cases <- list(list(6, 1, "p", FALSE, c(7, 6)), list(6, 1, "stars", TRUE, c(3.5, 3.5)),
                list(3, 12, "p", FALSE, c(7, 4)))
  for (case in cases) {
    data <- random_study(rep(8, case[[1]]), case[[2]], seq_len(case[[1]]) / 2)
    data$y <- if (case[[4]]) exp(data$y) else data$y
    study <- fit_study(data)
    result <- quietly(rank_compare(study, "group", by = if (case[[2]] > 1) "time", resamples = 999))
    plot <- plot(study, kind = "data", comparison = result, labels = case[[3]], log = case[[4]])
    labels <- label_boxes(plot, case[[5]][[1]], case[[5]][[2]])
    expect_identical(nrow(labels), nrow(result))
    expect_apart(labels)

    ranges <- ggplot2::ggplot_build(plot)$layout$panel_params[[1]]
    inches <- function(values, range, side) {
      matrix((values - range[[1]]) / diff(range) * attr(labels, "panel")[[side]], 4)
    }
    corners <- layer_of(plot, "GeomPath")
    x <- inches(corners$x, ranges$x.range, 1)
    y <- inches(corners$y, ranges$y.range, 2)
    lines <- data.frame(left = x[1, ], right = x[4, ], bottom = y[1, ], top = y[2, ])
    expect_identical(overlaps(lines, lines), diag(nrow(lines)) == 1)
    expect_false(any(overlaps(lines, labels)))
    expect_gt(min(corners$y), max(layer_of(plot, "GeomPoint")$y))
  }
})

test_that("the data's labels are drawn as typed, also with awkward names for factors", {
  withr::local_seed(1)
  labels <- c(awkward_labels[-2], "x^2")
  data <- data.frame(y = rnorm(160), value = labels, "group1" = rep(c("a", "b"), each = 80))
  study <- rank_fit(y ~ value * group1, data)
  result <- quietly(rank_compare(study, "value", "dunnett", by = "group1", resamples = 999))
  plot <- plot(study, kind = "data", comparison = result)
  expect_true(all(c(labels, "group1 = b") %in% gsub("\n", " ", drawn_text(plot))))
  expect_identical(nrow(brackets(plot)), 14L)
})

test_that("infinite values are drawn at the edge", {
  study <- two_groups(c(-1.5, 2.5, Inf), c(1.5, 2, 3.5))
  expect_equal(max(layer_of(plot(study, kind = "data"), "GeomPoint")$y), 3.9)
  expect_refusal(plot(study, kind = "data", log = TRUE), "above 0")
})

test_that("brackets never stand over values that were not compared", {
  late <- rank_compare(fit, "sex", at = list(age = c(12, 14)))
  expect_refusal(plot(fit, kind = "data", comparison = late), "only \"12\", \"14\" of \"age\"")
  adjusted <- quietly(rank_compare(fit_dental(baseline = 8), "sex"))
  expect_refusal(plot(fit, kind = "data", comparison = adjusted), "only \"10\", \"12\", \"14\"")
  late_fit <- fit_dental(subset(dental, age >= 12))
  plot <- plot(late_fit, kind = "data", comparison = late)
  expect_equal(brackets(plot)[1:3], data.frame(left = 1, right = 2, label = rank_pairs(late)$stars))
  expect_identical(nrow(layer_of(plot, "GeomPoint")), 2L * 27L)
  expect_refusal(plot(late_fit, kind = "data", comparison = rank_compare(fit, ~ sex | age)),
                 "another response or design")
})

test_that("an adjusted comparison can be drawn beside its baseline", {
  adjusted <- quietly(rank_superiority(fit_dental(baseline = 8), ~ sex | age))
  expect_equal(brackets(plot(fit, kind = "data", comparison = adjusted))[1:3],
               data.frame(left = 2:4 - 0.2, right = 2:4 + 0.2, label = rank_pairs(adjusted)$stars))

  wide <- rank_fit(cbind(distance_8, distance_12, distance_14) ~ sex, wide_dental(), within = "age")
  adjusted <- quietly(rank_superiority(update(wide, baseline = "distance_8"), ~ sex | age))
  expect_equal(brackets(plot(wide, kind = "data", comparison = adjusted))$left, c(1.8, 2.8))
})

test_that("the caption says what was pooled and tested", {
  said <- function(...) plot(fit, kind = "data", ...)$labels$caption
  expect_match(said(comparison = rank_ratios(fit, "sex", control = "Male", margin = 0.5)),
               "Pooled over age.*against the margin, 0.5")
  each <- rank_compare(fit, ~ age | sex, family = "each")
  expect_identical(said(comparison = each, labels = "p"),
                   "Boxes: median and quartiles\nAdjusted p-values\nAdjusted within each sex")
  expect_match(said(comparison = each, labels = "letters"), "Within each sex, levels that share")
})

test_that("many bars go into panels, unless the colour is chosen", {
  data <- withr::with_seed(1, random_study(rep(8, 6), 12))
  data$y <- data$y > 0
  study <- fit_study(data)
  bars <- utils::tail(layer_of(plot(study, kind = "data"), "GeomRect"), 72)
  expect_equal(bars$ymax - bars$ymin, c(tapply(data$y, data[c("time", "group")], mean)))
  expect_identical(as.integer(bars$PANEL), rep(1:6, each = 12))
  bars <- layer_of(plot(study, kind = "data", colour = "group"), "GeomRect")
  expect_identical(nlevels(bars$PANEL), 1L)
})

test_that("far-apart times leave a margin, and large values have plain ticks", {
  data <- dental_with(age = c(0, 1, 2, 200)[age / 2 - 3], distance = distance^4 * 3)
  plot <- plot(fit_dental(data), kind = "data", spacing = "value", log = TRUE)
  expect_equal(ggplot2::layer_scales(plot)$x$limits, c(-5, 205))
  expect_true("1,000,000" %in% drawn_text(plot))
})

test_that("a wide legend turns the ticks, and shortens the lines of the panels' titles", {
  data <- withr::with_seed(1, random_study(rep(8, 6), 12))
  data$time <- paste("Week", data$time)
  angle <- function(data) {
    guide <- ggplot2::layer_scales(plot(fit_study(data), kind = "data"))$x$guide
    c(guide[["angle"]], guide$params$angle) # ggplot2 3.5 moved it
  }
  expect_identical(angle(data), 0)
  levels(data$group) <- paste("Middle dose once daily", levels(data$group))
  expect_identical(angle(data), 90)
  data$y <- cut(data$y, 3, c("mild", "severe", "very severe"), ordered_result = TRUE)
  titles <- drawn_text(plot(fit_study(data), kind = "data"))
  expect_true("group = Middle\ndose once daily g1" %in% titles)
})

test_that("a user's colours reach boxes, lines and filled points", {
  own <- c("#111111", "#EE2222")
  restyled <- function(plot) suppressMessages(plot + ggplot2::scale_colour_manual(values = own))
  data <- restyled(plot(fit, kind = "data", subjects = TRUE))
  expect_identical(layer_of(data, "GeomBoxplot")$fill, rep(ggplot2::alpha(own, 0.12), each = 4))
  expect_identical(c(table(layer_of(data, "GeomSegment")$colour)), setNames(c(33L, 48L), own))
  across <- plot(fit, kind = "data", x_axis = "sex", colour = "age", subjects = TRUE)
  expect_identical(unique(layer_of(across, "GeomSegment")$colour), "grey40")

  ages <- rank_compare(fit, ~ age | sex, "dunnett")
  forest <- restyled(plot(ages, colour = "sex"))
  expect_identical(layer_of(forest, "GeomPoint")$fill,
                   ifelse(ages$p_adjusted <= 0.05, own[ages$sex], "white"))
  expect_silent(lapply(list(data, forest), drawn_text))
})
