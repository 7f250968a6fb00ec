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

anova_many <- function(data = many_data, responses = paste0("r", 1:7), ...) {
  suppressWarnings(rank_anova_many(data, responses = responses, subject = "id", between = "group",
                                   within = "time", resamples = 999, ...))
}

test_that("many responses equal a loop over rank_compare", {
  settings <- list(
    list(method = "wild"), list(method = "t"), list(method = "permutation"),
    list(method = "wild", stepdown = TRUE, alternative = "greater", at = list(time = 2:3)),
    list(method = "wild", family = "each", transform = "none", level = 0.9, seed = 5)
  )
  for (options in settings) {
    many <- as.data.frame(do.call(compare_many, options))
    loop <- do.call(rbind, lapply(paste0("r", 1:7), function(name) {
      fit <- rank_fit(reformulate("group * time", name), many_data, "id", "time")
      arguments <- c(list(fit, "group", by = "time", resamples = 999), options)
      as.data.frame(quietly(do.call(rank_compare, arguments)))
    }))
    expect_equal(many[names(loop)], loop, tolerance = 1e-12)
  }
})

test_that("small groups get the permutation method unless another is named", {
  expect_identical(glance(compare_many())$method, "permutation")
  expect_identical(as.data.frame(compare_many()),
                   as.data.frame(compare_many(method = "permutation")))
  expect_refusal(compare_many(method = "permutation", transform = "fisher"), "transform")
})

test_that("global tests of many responses equal a loop over anova", {
  for (method in c("wild", "permutation")) {
    many <- as.data.frame(anova_many(method = method))
    loop <- do.call(rbind, lapply(paste0("r", 1:7), function(name) {
      fit <- rank_fit(reformulate("group * time", name), many_data, "id", "time")
      as.data.frame(quietly(anova(fit, method = method, resamples = 999)))
    }))
    resampled <- paste0("p_", method)
    columns <- c("statistic", "df", "p_value", resampled)
    expect_equal(many[columns], loop[columns], tolerance = 1e-12)
    expect_equal(many$p_fdr, ave(many[[resampled]], many$term, FUN = function(p) p.adjust(p, "BH")))
  }
  one_term <- anova_many(term = ~ group * time, method = "permutation")
  expect_identical(one_term$p_fdr, many$p_fdr[many$term == "group:time"])
  expect_identical(tidy(one_term)$p.value, one_term$p_value)
  expect_identical(nrow(glance(one_term)), 1L)
})

test_that("a long table gives what its wide form gives", {
  names <- paste0("r", 1:7)
  long <- data.frame(many_data[rep(seq_len(nrow(many_data)), 7), c("id", "group", "time")],
                     gene = rep(names, each = nrow(many_data)), value = unlist(many_data[names]))
  long <- withr::with_seed(1, long[sample(nrow(long)), ])
  for (screen in list(compare_many, anova_many)) {
    expect_identical(as.data.frame(screen(long, "value", names_from = "gene")),
                     as.data.frame(screen()))
  }
  expect_refusal(compare_many(long, "value", names_from = "probe"), "probe")
})

test_that("a screen prints and formats its strongest findings first", {
  result <- compare_many(method = "t")
  strongest <- as.character(result$response[which.min(result$p_unadjusted)])
  expect_identical(rank_formatted(result)[[1]][[1]], strongest)
  text <- printed(result)
  expect_identical(regmatches(text, regexpr("r[1-7]", text)), strongest)
  expect_refusal(rank_formatted(result[1:3, ]), "subset")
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
  for (screen in list(compare_many, anova_many)) {
    for (method in c("wild", "permutation")) {
      expect_identical(screen(method = method, cluster = cluster), screen(method = method))
    }
  }
  expect_identical(compare_many(responses = "r1", cluster = cluster),
                   compare_many(responses = "r1"))
  models <- list(rank_model(c(6, 8), 3, shift = 1:6 / 3, missing = 0.1), fit_study(many_data))
  for (model in models) {
    simulate <- function(...) {
      methods <- c("wild", "anova", "permutation", "anova_permutation")
      quietly(rank_simulate(model, "time", method = methods, runs = 40, resamples = 199, ...))
    }
    expect_identical(simulate(cluster = cluster), simulate())
    expect_identical(simulate(cluster = cluster[1:2]), simulate())
  }
  expect_refusal(compare_many(method = "boot", cluster = cluster), "boot")
  expect_refusal(compare_many(cluster = 2), "makeCluster")
})

test_that("a cluster's task uses one thread, unless threads is set", {
  cluster <- local_cluster(1)
  parallel::clusterCall(cluster, eval, bquote({
    namespace <- loadNamespace("rankmctp", .(package_library()))
    trace("call_library", quote(assign("threads", options$threads, globalenv())), print = FALSE,
          where = namespace)
  }), globalenv())
  threads_after <- function(result) {
    force(result)
    parallel::clusterEvalQ(cluster, threads)[[1]]
  }
  expect_identical(threads_after(compare_many(cluster = cluster)), 1)
  expect_identical(threads_after(anova_many(cluster = cluster, threads = 2)), 2)
  model <- rank_model(c(9, 9))
  expect_identical(threads_after(rank_simulate(model, runs = 9, cluster = cluster)), 1)
})

test_that("an answer left over from an interrupted call is never merged", {
  cluster <- local_cluster(1)
  parallel:::sendCall(cluster[[1]], identity, list(list(id = "earlier")))
  expect_error(compare_many(cluster = cluster), "earlier call")
})
