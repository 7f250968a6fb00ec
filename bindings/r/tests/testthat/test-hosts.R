skip_on_os("windows")

test_that("Ctrl-C is a real interrupt that stops a long call and leaves the session usable", {
  ready <- withr::local_tempfile()
  child <- in_new_process(start = callr::r_bg, ready = ready, function(ready) {
    model <- rank_model(c(50, 50), 10)
    reports <- 0
    report <- function(fraction) {
      if (file.exists(ready)) reports <<- reports + 1 else file.create(ready)
    }
    outcome <- tryCatch(rank_simulate(model, "time", runs = 1e6, progress = report),
                        interrupt = class)
    list(outcome = outcome, reports = reports, after = rank_compare(fit, "age"))
  })
  withr::defer(child$kill())
  while (!file.exists(ready) && child$is_alive()) Sys.sleep(0.01)
  child$interrupt()
  child$wait(30000)
  ended <- child$get_result()
  expect_identical(ended$outcome, c("interrupt", "condition"))
  expect_identical(ended$after, rank_compare(fit_dental(), "age"))
})

test_that("the bar waits, draws and erases itself", {
  expect_silent(progress_bar()$draw(0.5))
  drawn <- capture.output(type = "message", {
    bar <- progress_bar(delay = 0)
    bar$draw(0.5)
    bar$erase()
  })
  expect_match(drawn, "\\[={20} {20}\\]  50%\r +\r$")
})

test_that("a long call shows a bar in an interactive session only", {
  script <- c(
    "library(rankmctp); model <- rank_model(c(50, 50), 10)",
    "{setTimeLimit(elapsed = 3, transient = TRUE); try(rank_simulate(model, 'time', runs = 1e6))}"
  )
  interactive <- run_script(script, "--interactive")
  expect_match(interactive, "rankmctp \\[=* +\\] +[0-9]+%", all = FALSE)
  batch <- run_script(script)
  expect_match(batch, "time limit", all = FALSE)
  expect_false(any(grepl("%", batch)))
})

test_that("forks, and forks of forks, work after a threaded call in the parent", {
  same <- in_new_process(function() {
    compare <- function(seed) rank_compare(fit, "age", seed = seed, resamples = 1e6, threads = 2)
    expected <- lapply(1:2, compare)
    fork <- function(task) parallel::mclapply(1:2, task, mc.cores = 2)
    c(identical(fork(compare), expected),
      identical(fork(function(i) list(compare(i), fork(compare)))[[2]][[2]], expected),
      identical(lapply(1:2, compare), expected))
  })
  expect_identical(same, rep(TRUE, 3))
})

test_that("the package can be unloaded and loaded again", {
  rounds <- in_new_process(function() {
    expected <- rank_compare(fit, "age")
    replicate(3, {
      unloadNamespace("rankmctp")
      gone <- !any(grepl("rankmctp", names(getLoadedDLLs())))
      gc()
      gone && identical(rankmctp::rank_compare(fit, "age"), expected)
    })
  })
  expect_identical(rounds, rep(TRUE, 3))
})

test_that("R still catches a C stack overflow, by its check and by its signal handler", {
  local_compiled("overflow", c(
    "static int deeper(volatile char *above) {",
    "  volatile char frame[256] = {0};",
    "  return above[0] ? 0 : deeper(frame) + frame[1];",
    "}",
    "void overflow(void) { volatile char top = 0; deeper(&top); }"
  ))
  output <- run_script(flags = "--interactive", c(
    "library(rankmctp); fit <- rank_fit(weight ~ group, PlantGrowth); x <- rank_compare(fit)",
    "options(expressions = 5e5); deeper <- function() deeper()",
    "cat('checked:', tryCatch(deeper(), error = conditionMessage), '\\n')",
    "dyn.load('overflow.so'); .C('overflow')",
    "cat('usable:', identical(rank_compare(fit), x), '\\n')"
  ))
  expect_match(output, "checked: .*stack", all = FALSE)
  expect_match(output, "segfault from C stack overflow", all = FALSE)
  expect_match(output, "usable: TRUE", all = FALSE)
})

test_that("an installed package works after it is moved", {
  elsewhere <- withr::local_tempdir()
  file.copy(system.file(package = "rankmctp"), elsewhere, recursive = TRUE)
  withr::local_envvar(RANKMCTP_NATIVE_DIR = NA)
  output <- run_script(libraries = elsewhere, "cat(rankmctp::rank_about()$path)")
  expect_true(startsWith(output, normalizePath(elsewhere)))
})

test_that("a library of another ABI is refused with both versions and its path", {
  local_compiled("other", "int mctp_abi_version(void) { return 77; }")
  error <- expect_error(load_library("other.so"), "ABI version 1,.*ABI version 77")
  expect_match(conditionMessage(error), normalizePath("other.so"), fixed = TRUE)
  expect_same(fit_dental())
})

test_that("a missing engine is an error that says so", {
  elsewhere <- withr::local_tempdir()
  file.copy(system.file(package = "rankmctp"), elsewhere, recursive = TRUE)
  unlink(file.path(elsewhere, "rankmctp", "native", "*engine*"))
  output <- run_script(libraries = elsewhere, "rankmctp::rank_fit(weight ~ group, PlantGrowth)")
  expect_match(output, "Error.*engine", all = FALSE)
})

# A result is one malloc block, so glibc can count what is left. Resident memory would not do: with
# results this large, R's collector and the engine's each move it by over 10 MB in both directions.
test_that("results and refusals leak no memory", {
  local_compiled("allocated", c(
    "#include <malloc.h>",
    "void allocated(double *bytes) { *bytes = mallinfo2().uordblks + mallinfo2().hblkhd; }"
  ))
  allocated <- in_new_process(function(counter) {
    dyn.load(counter)
    fit <- rank_fit(y ~ g, data.frame(y = sin(1:600), g = 1:100))
    replicate(3, {
      for (i in 1:300) {
        vcov(fit)
        try(rank_effects(fit, strrep("x", 1e4)), silent = TRUE)
      }
      # R gives its pages back at every second collection.
      gc()
      gc()
      .C("allocated", bytes = 0)$bytes
    })
  }, normalizePath("allocated.so"))
  expect_gt(allocated[[2]], 0)
  # Each matrix takes 80,000 bytes, and each message 10,000.
  expect_lt(allocated[[3]] - allocated[[2]], 300 * 1000)
})
