fit <- fit_dental()
ages <- rank_compare(fit, "age", by = "sex", resamples = 9999)

expect_apart <- function(left, right, height, panel) {
  touch <- outer(left, right, "<=") & outer(right, left, ">=") & outer(height, height, "==") &
    outer(panel, panel, "==")
  testthat::expect_identical(sum(touch), length(left))
}

# The horizontal strokes of the brackets in a plot, and their labels.
drawn_brackets <- function(plot) {
  layer <- ggplot2::layer_data(plot, length(plot$layers))
  layer <- layer[layer$y == layer$yend, ]
  data.frame(left = as.double(layer$x), right = as.double(layer$xend), height = layer$y,
             panel = as.integer(layer$PANEL), label = as.character(layer$annotation))
}

test_that("pairs name both levels of each row, and carry its figures", {
  pairs <- rank_pairs(ages)
  expect_named(pairs, c("sex", "group1", "group2", "estimate", "p_adjusted", "stars", "p_text",
                        "p.adj", "p.adj.signif", "y.position"))
  expect_identical(paste(pairs$group2, "-", pairs$group1), as.character(ages$contrast))
  expect_identical(pairs[c("sex", "estimate", "p_adjusted")],
                   as.data.frame(ages)[c("sex", "estimate", "p_adjusted")])
  stars <- cut(ages$p_adjusted, c(0, 0.001, 0.01, 0.05, 1), c("***", "**", "*", "ns"))
  expect_identical(sub("****", "***", pairs$stars, fixed = TRUE), as.character(stars))
  expect_match(attr(pairs, "legend"), "* p <= 0.05", fixed = TRUE)
  expect_identical(rank_pairs(rank_compare(fit, ~ sex * age, method = "t"))$group1[[1]], "Female:8")
  expect_refusal(rank_pairs(rank_compare(fit, "age", "grandmean", method = "t")), "two")
  expect_identical(rank_pairs(rank_compare(fit, by = "sex", resamples = 9999)), pairs)
  expect_refusal(rank_pairs(fit), "rank_compare()")
})

test_that("brackets stand above the data and never collide", {
  withr::local_seed(1)
  for (contrast in c("tukey", "sequen", "dunnett")) {
    data <- random_study(rep(6, 6), 3, shift = 1:6)
    study <- fit_study(data)
    result <- quietly(rank_compare(study, "group", contrast, by = "time", resamples = 99))
    for (pairs in list(rank_pairs(result), rank_pairs(result, study))) {
      expect_true(all(pairs$y.position > tapply(data$y, data$time, max)[pairs$time]))
      expect_apart(match(pairs$group1, levels(data$group)), match(pairs$group2, levels(data$group)),
                   pairs$y.position, as.integer(pairs$time))
    }
  }
  expect_lt(min(rank_pairs(ages, fit)$y.position), max(dental$distance))
  expect_refusal(rank_pairs(ages, study), "other factors")
  grades <- fit_dental(dental_with(distance = cut(distance, 3, ordered_result = TRUE)))
  result <- rank_compare(grades, "sex", method = "t")
  expect_within(c(rank_pairs(result)$y.position, rank_pairs(result, grades)$y.position),
                c(3.2, 3.2), 0.15)
})

test_that("each slice of several factors has its own height", {
  result <- quietly(rank_compare(rank_fit(yield ~ N * P * K, npk), "P", by = c("K", "N")))
  pairs <- rank_pairs(result, rank_fit(yield ~ N * P * K, npk))
  tops <- tapply(npk$yield, npk[c("K", "N")], max)[cbind(pairs$K, pairs$N)]
  expect_equal(pairs$y.position - tops, rep(rank_pairs(result)$y.position[[1]] - max(npk$yield), 4))
})

test_that("chosen rows are stacked by themselves", {
  chosen <- rank_pairs(ages[c(12, 7), ])
  expect_identical(chosen$estimate, ages$estimate[c(12, 7)])
  expect_identical(chosen$y.position, rep(min(rank_pairs(ages)$y.position), 2))
  expect_identical(nrow(rank_pairs(ages[0, ])), 0L)
})

test_that("a factor may be named like a column of the pairs", {
  for (name in c("group1", "stars", "p.adj")) {
    data <- setNames(dental, c("subject", name, "age", "distance"))
    renamed <- fit_dental(data, reformulate(name, "distance"))
    pairs <- rank_pairs(rank_compare(renamed, "age", by = name, resamples = 9999), renamed)
    expect_identical(pairs[-1], rank_pairs(ages, fit)[-1])
  }
})

test_that("ggpubr draws the brackets between the right levels of each panel", {
  skip_if_not_installed("ggpubr")
  pairs <- rank_pairs(ages)
  boxes <- ggpubr::ggboxplot(dental, "age", "distance", facet.by = "sex")
  drawn <- drawn_brackets(boxes + ggpubr::stat_pvalue_manual(pairs))
  expected <- data.frame(left = match(pairs$group1, c(8, 10, 12, 14)),
                         right = match(pairs$group2, c(8, 10, 12, 14)), height = pairs$y.position,
                         panel = as.integer(pairs$sex), label = pairs$stars)
  expect_identical(nrow(merge(drawn, expected)), 12L)
  shown <- drawn_brackets(boxes + ggpubr::stat_pvalue_manual(pairs, "p_text", hide.ns = TRUE))
  expect_setequal(shown$label, pairs$p_text[pairs$p_adjusted <= 0.05])
})

test_that("ggpubr draws the brackets over boxes that stand side by side", {
  skip_if_not_installed("ggpubr")
  boxes <- ggpubr::ggboxplot(dental_with(sex = factor(sex)), "age", "distance", fill = "sex")
  centres <- sort(as.double(ggplot2::layer_data(boxes)$x))
  for (study in list(fit, quietly(fit_dental(baseline = 8)))) {
    pairs <- rank_pairs(quietly(rank_compare(study, ~ sex | age, method = "t")), study, "age")
    drawn <- drawn_brackets(boxes + ggpubr::stat_pvalue_manual(pairs))
    expect_equal(sort(c(drawn$left, drawn$right)), tail(centres, 2 * nrow(pairs)))
  }
  expect_refusal(rank_pairs(ages, fit, "age"), "`by`")
  expect_refusal(rank_pairs(ages, x_axis = "sex"), "`fit`")
})

test_that("side by side, brackets follow the boxes past an absent cell and a baseline", {
  skip_if_not_installed("ggpubr")
  data <- subset(dental_with(age = factor(age)), sex == "Female" | age != 12)
  centres <- ggplot2::layer_data(ggpubr::ggboxplot(data, "sex", "distance", fill = "age",
                                                   order = c("Female", "Male")))$x
  centres <- sort(as.double(centres))
  study <- quietly(fit_dental(data, empty_cells = "omit"))
  pairs <- rank_pairs(quietly(rank_compare(study, ~ age | sex, "dunnett")), study, "sex")
  expect_equal(cbind(pairs$xmin, pairs$xmax),
               cbind(centres[c(1, 1, 1, 5, 5)], centres[c(2, 3, 4, 6, 7)]))
  study <- quietly(fit_dental(baseline = 8))
  pairs <- rank_pairs(quietly(rank_compare(study, ~ age | sex, "sequen")), study, "sex")
  expect_equal(pairs$xmin, c(0.9, 1.1, 1.9, 2.1))
})
