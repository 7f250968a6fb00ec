test_that("saved objects work in a new process with another locale", {
  fit <- fit_dental(dental_with(sex = ifelse(sex == "Male", "gar\u00e7on", "fille")))
  result <- rank_compare(fit, "sex", by = "age")
  model <- rank_model(c(8, 8), shift = 0:1)
  file <- withr::local_tempfile()
  saveRDS(list(fit = fit, result = result, model = model), file)
  again <- in_new_process(function(file) {
    saved <- readRDS(file)
    list(rank_compare(saved$fit, "sex", by = "age"), glance(saved$result),
         rank_simulate(saved$model, runs = 50))
  }, file, env = c(LC_ALL = "C"))
  expect_identical(again, list(result, glance(result), rank_simulate(model, runs = 50)))
})

test_that("a fit holds neither its formula's environment nor columns without a role", {
  data <- dental_with(name = "confidential")
  expect_length(grepRaw("confidential", serialize(fit_dental(data, log(distance) ~ sex), NULL)), 0)
  inlined <- local({
    secret <- "confidential"
    list(distance ~ sex, data, "subject", "age", covariates = ~ substr(subject, 3, 3) > "4")
  })
  expect_length(grepRaw("confidential", serialize(do.call(rank_fit, inlined), NULL)), 0)
})

test_that("objects saved in format 1 still work", {
  saved <- readRDS(test_path("fixtures", "format-1.rds"))
  expect_same(saved$fit)
  expect_match(printed(saved$fit), "Female")
  fresh <- rank_compare(fit_dental(), "age", method = "t")
  expect_match(printed(saved$result), "95%")
  expect_equal(saved$result$statistic, fresh$statistic)
  expect_equal(coef(saved$result), coef(fresh))
  expect_identical(rank_letters(saved$result)$letters, rank_letters(fresh)$letters)
  expect_identical(rank_simulate(saved$model, "group", runs = 20),
                   rank_simulate(rank_model(c(8, 10), 2, shift = 1:4), "group", runs = 20))
})

test_that("a result of format 1 still plots and knits, and says what it lacks", {
  saved <- readRDS(test_path("fixtures", "format-1.rds"))
  fresh <- rank_compare(fit_dental(), "age", method = "t")
  settings <- c("estimand", "axis", "log_axis")
  migrated <- stored_record(saved$result)$tables
  current <- stored_record(fresh)$tables
  expect_identical(migrated$summary[settings], current$summary[settings])
  expect_identical(migrated$decisions$significant, current$decisions$significant)
  for (accessor in list(rank_pairs, rank_formatted)) {
    expect_refusal(accessor(saved$result), "run it again")
  }
  skip_if_not_installed("knitr")
  expect_match(knitr::knit(text = c("```{r}", "saved$result", "```"), quiet = TRUE), "14 - 12.*95%")
  skip_if_not_installed("ggplot2")
  expect_equal(plot(saved$result)$data$estimate, fresh$estimate)
})

test_that("a fit of format 1 serves the new analyses", {
  old <- readRDS(test_path("fixtures", "format-1.rds"))$fit
  analyse <- function(fit) rank_superiority(fit, ~ sex | age, method = "t")
  expect_identical(rank_pairs(analyse(old), old), rank_pairs(analyse(fit_dental()), fit_dental()))
  expect_identical(rank_describe(old), rank_describe(fit_dental()))
  expect_identical(nobs(old), 108L)
  expect_refusal(rank_pairs(analyse(old)), "`fit`")
  expect_refusal(update(old, subset = age > 8), "run it again")
})

test_that("objects saved in format 2 still work", {
  saved <- readRDS(test_path("fixtures", "format-2.rds"))
  fresh <- quietly(stored_examples())
  expect_named(saved, names(fresh))
  expect_equal(rank_superiority(saved$fit, "Diet", method = "t")$statistic,
               rank_superiority(fresh$fit, "Diet", method = "t")$statistic)
  expect_equal(coef(quietly(update(saved$fit))), coef(fresh$fit))
  expect_equal(as.data.frame(saved$model), as.data.frame(fresh$model))
  for (name in setdiff(names(saved), c("fit", "model"))) {
    result <- saved[[name]]
    expect_identical(paste0(printed(result), "\n"), attr(result, "record")$text)
    expect_named(result, names(fresh[[name]])[seq_along(result)])
    fixed <- intersect(names(result), c("contrast", "estimate", "statistic", "median", "method"))
    expect_equal(as.data.frame(result)[fixed], as.data.frame(fresh[[name]])[fixed], label = name)
    expect_identical(nrow(glance(result)), 1L)
    if (inherits(result, "rank_comparison")) {
      places <- c("group1", "group2", "y.position")
      expect_equal(rank_pairs(result)[places], rank_pairs(fresh[[name]])[places])
      expect_identical(rank_formatted(result)$Contrast, as.character(result$contrast))
    }
  }
})

test_that("objects saved in format 3 still work", {
  saved <- readRDS(test_path("fixtures", "format-3.rds"))
  fresh <- quietly(format_3_examples())
  file <- withr::local_tempfile()
  saveRDS(fresh, file)
  expect_named(saved, names(fresh))
  for (name in names(saved)) {
    expected <- fresh[[name]]$result
    expect_false(expected$estimate == final_superiority(fit_dental())$estimate)
    expect_identical(final_superiority(saved[[name]]$fit), expected, label = name)
    expect_identical(final_superiority(readRDS(file)[[name]]$fit), expected, label = name)
    expect_equal(saved[[name]]$result$estimate, expected$estimate)
    expect_identical(nrow(rank_formatted(saved[[name]]$result)), 1L)
  }
})

test_that("a newer format is refused", {
  fit <- fit_dental()
  result <- rank_effects(fit)
  model <- rank_model(c(5, 5))
  fit$format_version <- model$format_version <- attr(result, "record")$format_version <- 4L
  expect_refusal(rank_compare(fit, "age"), "newer", "format 4")
  expect_refusal(rank_simulate(model), "newer")
  for (x in list(fit, result, model)) {
    expect_refusal(print(x), "newer")
  }
})
