many_data <- withr::with_seed(1, {
  data <- random_study(c(9, 12), 3)
  for (i in 1:7) {
    data[[paste0("r", i)]] <- round(data$y + rnorm(nrow(data)) + i / 3 * (data$group == "g2"), 1)
  }
  data$r2[c(4, 30)] <- NA
  data
})

compare_many <- function(data = many_data, responses = paste0("r", 1:7), ...) {
  suppressWarnings(rank_compare_many(
    data, "group", by = "time", responses = responses, subject = "id", between = "group",
    within = "time", resamples = 999, ...
  ))
}

test_that("many responses equal a loop over rank_compare", {
  for (options in list(list(), list(method = "t"), list(stepdown = TRUE, alternative = "greater"),
                       list(family = "each", transform = "none", level = 0.9, seed = 5))) {
    many <- as.data.frame(do.call(compare_many, options))
    loop <- do.call(rbind, lapply(paste0("r", 1:7), function(name) {
      fit <- rank_fit(reformulate("group * time", name), many_data, "id", "time")
      arguments <- c(list(fit, "group", by = "time", resamples = 999), options)
      as.data.frame(quietly(do.call(rank_compare, arguments)))
    }))
    expect_equal(many[names(loop)], loop, tolerance = 1e-12)
  }
})

test_that("the adjustments over responses are what they claim", {
  many <- compare_many()
  responses <- summary(many)$responses
  expect_equal(responses$p_global, as.vector(tapply(many$p_adjusted, many$response, min)))
  expect_equal(responses$p_fdr, p.adjust(responses$p_global, "BH"))
  expect_true(all(many$p_overall >= many$p_adjusted))
})

test_that("a response that cannot be analysed gets a note and leaves the rest alone", {
  data <- many_data
  data$empty <- NA
  data$words <- "n.d."
  many <- compare_many(data, c("r1", "empty", "words", "r3"))
  failed <- many$response %in% c("empty", "words")
  expect_true(all(is.na(many$p_adjusted[failed]) & nzchar(many$note[failed])))
  expect_identical(many$p_overall[!failed], compare_many(data, c("r1", "r3"))$p_overall)
})

test_that("responses may be a matrix", {
  values <- as.matrix(many_data[paste0("r", 1:7)])
  expect_identical(compare_many(many_data[1:3], values), compare_many())
  expect_refusal(compare_many(many_data, t(values)))
  expect_refusal(compare_many(responses = c("r1", "r9")), "r9")
})

test_that("a socket cluster gives the local results exactly", {
  cluster <- local_cluster(3)
  expect_identical(compare_many(cluster = cluster), compare_many())
  expect_identical(compare_many(responses = "r1", cluster = cluster),
                   compare_many(responses = "r1"))
  models <- list(rank_model(c(6, 8), 3, shift = 1:6 / 3, missing = 0.1), fit_study(many_data))
  for (model in models) {
    simulate <- function(...) {
      quietly(rank_simulate(model, "time", method = c("wild", "anova"), runs = 100, ...))
    }
    expect_identical(simulate(cluster = cluster), simulate())
    expect_identical(simulate(cluster = cluster[1:2]), simulate())
  }
  expect_refusal(compare_many(method = "boot", cluster = cluster), "boot")
  expect_refusal(compare_many(cluster = 2), "makeCluster")
})

test_that("an answer left over from an interrupted call is never merged", {
  cluster <- local_cluster(1)
  parallel:::sendCall(cluster[[1]], identity, list(list(id = "earlier")))
  expect_error(compare_many(cluster = cluster), "earlier call")
})
