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

test_that("a newer format is refused", {
  fit <- fit_dental()
  result <- rank_effects(fit)
  model <- rank_model(c(5, 5))
  fit$format_version <- model$format_version <- attr(result, "record")$format_version <- 2L
  expect_refusal(rank_compare(fit, "age"), "newer", "format 2")
  expect_refusal(rank_simulate(model), "newer")
  for (x in list(fit, result, model)) {
    expect_refusal(print(x), "newer")
  }
})
