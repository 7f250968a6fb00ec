# Limits, notes and sentences claim no more than the data can give, and a host's settings are met.

test_that("limits are attainable and in order, and open ends stay", {
  fit <- rank_fit(one_overlap ~ arm, read_case("separated.csv"))
  compare <- function(...) quietly(rank_compare(fit, ...))
  expect_identical(compare()$conf_high, 0.5)
  expect_identical(unname(confint(compare(alternative = "less"))[1, ]), c(-1, 0.5))
  low <- compare(alternative = "greater", level = 0.01, transform = "none")
  expect_identical(c(low$conf_low, low$conf_high), c(0.5, 1))
})

test_that("effects of separated groups have intervals of some width, and a note", {
  effects <- rank_effects(two_groups(1:5, 11:15))
  expect_true(all(effects$conf_low < effects$conf_high))
  expect_match(effects$note, "zero variance")
})

test_that("a ratio whose interval and test disagree has a note", {
  withr::local_seed(1)
  notes <- unlist(replicate(400, simplify = FALSE, {
    fit <- fit_study(random_study(rep(8, 3), shift = c(0, 1.4, 1.4)))
    rows <- quietly(rank_ratios(fit, resamples = 999))
    rows$note[(rows$conf_low > 1 | rows$conf_high < 1) != (rows$p_adjusted <= 0.05)]
  }))
  expect_gt(length(notes), 0)
  expect_true(all(nzchar(notes)))
})

test_that("without variance, the sentence names the rule and not the bootstrap", {
  sentence <- rank_methods(quietly(rank_compare(two_groups(rep(0, 10), rep(1, 10)))))
  expect_match(sentence, "sign test")
  expect_false(grepl("bootstrap", sentence))
})

test_that("the sentence names the control, the averaging and the weights of replicates", {
  for (unit in c("subjects", "observations")) {
    fit <- fit_dental(rbind(dental, head(dental, 30)), replicates = unit)
    sentence <- rank_methods(rank_compare(fit, "age", "dunnett", control = 12, method = "t"))
    for (fact in c("12 as the control", "over sex", paste("all", unit, "of a cell"))) {
      expect_match(sentence, fact, fixed = TRUE)
    }
  }
})

test_that("a wide table and a sample size have sentences of their own", {
  wide <- rank_fit(cbind(distance_8, distance_14) ~ sex, wide_dental(), within = "visit")
  expect_match(rank_methods(rank_compare(wide, "visit", method = "t")),
               "the response measured at each visit")
  size <- quietly(rank_sample_size(rank_model(c(1, 1), superiority = 0.8), runs = 50))
  expect_match(rank_methods(size), "With \\d+ subjects.*50 simulated data sets")
})

test_that("five subjects get their exact p-value, and no caution about narrow intervals", {
  data <- data.frame(id = 1:5, time = rep(1:2, each = 5), y = c(1, 2, 3, 4, 7, 6, 9, 8, 11, 10))
  result <- quietly(rank_compare(rank_fit(y ~ time, data, "id", "time")))
  expect_identical(c(result$conf_low, result$conf_high, result$p_adjusted), c(-1, 1, 2 / 2^5))
  expect_match(printed(result), " 0.0625", fixed = TRUE)
  expect_false(grepl("<|too\\snarrow", printed(result)))
})

test_that("settings meant for other .NET programs are harmless", {
  for (env in list(c(DOTNET_GCLargePages = "1"), c(DOTNET_GCHeapHardLimitSOH = "10000000"))) {
    expect_identical(in_new_process(function() coef(fit), env = env), coef(fit_dental()))
  }
})

test_that("the host's limit on threads caps the default alone", {
  skip_if_not(dir.exists("/proc/self/task"), "needs Linux's /proc")
  threads_added <- function() {
    count <- function() length(dir("/proc/self/task"))
    before <- count()
    added_by <- function(...) {
      seen <- integer()
      callCC(function(leave) {
        watch <- function(fraction) {
          seen <<- c(seen, count())
          if (fraction > 0 && length(seen) > 3) leave(max(seen) - before)
        }
        rank_compare(fit, "age", method = "permutation", resamples = 1e9, progress = watch, ...)
      })
    }
    c(default = added_by(), asked = added_by(threads = 3))
  }
  caps <- list(c(OMP_NUM_THREADS = "1"), c(OMP_THREAD_LIMIT = "1"), c(SLURM_CPUS_PER_TASK = "1"),
               c(`_R_CHECK_LIMIT_CORES_` = "TRUE"))
  for (env in caps) {
    added <- in_new_process(threads_added, env = env)
    expect_lte(added[["default"]], if (env == "1") 0 else 1, label = names(env))
    expect_gte(added[["asked"]], 2)
  }
})
