tortured <- function(code) {
  # Compiling a function under torture would take minutes.
  jit <- compiler::enableJIT(0)
  gctorture(TRUE)
  on.exit({
    gctorture(FALSE)
    compiler::enableJIT(jit)
  })
  code
}

# Collections are slow in a process that has loaded testthat, so this one has only base packages.
test_that("every routine gives the same under gctorture", {
  same <- in_new_process(function(tortured) {
    glue <- asNamespace("rankmctp")
    latin1 <- iconv("caf\u00e9", "UTF-8", "latin1")
    columns <- list(c(latin1, NA, 1:40), ordered(c(latin1, NA)), 1:3, c(1.5, NA), NA, list(1))
    weights <- glue$as_weights(list(up = c(Female = -1, Male = 1)), "weights")
    options <- list(term = "sex", contrast_matrix = weights, resamples = 99)
    plan <- list(pilot = fit$data, sizes = c(9, 9), methods = "t", runs = 2)
    analyse <- function(...) .Call(glue$C_analyse, ..., NULL)
    part <- analyse("simulate", plan, options, list(part = 0, part_count = 1))$part
    run <- function() {
      list(.Call(glue$C_copy_columns, columns), .Call(glue$C_as_utf8, latin1),
           analyse("compare", fit$data, options, NULL),
           analyse("effects", fit$data, list(term = latin1), NULL),
           analyse("simulate", plan, options, list(parts = list(part))))
    }
    expected <- run()
    statuses <- vapply(expected[3:5], function(outcome) outcome$status, 0L)
    c(identical(tortured(run()), expected), statuses == c(0, 1, 0))
  }, `environment<-`(tortured, globalenv()))
  expect_identical(same, rep(TRUE, 4))
})

test_that("text is coded like match() does, at every size of the hash table", {
  withr::local_seed(1)
  for (count in c(0, 1, 31, 32, 33, 129, 5000)) {
    texts <- sample(c(NA, as.character(seq_len(count))), 3 * count + 1, replace = TRUE)
    copy <- .Call(C_copy_columns, list(texts))[[1]]
    distinct <- unique(texts[!is.na(texts)])
    expect_identical(attr(copy, "labels"), distinct)
    expect_identical(as.vector(copy), match(texts, distinct, nomatch = 0L) - 1L)
  }
})

test_that("only registered routines can be called", {
  expect_false(getLoadedDLLs()[["rankmctp"]][["dynamicLookup"]])
  expect_error(.Call("as_utf8", "a", PACKAGE = "rankmctp"))
})

test_that("a damaged fit is an error", {
  damage <- alist(
    fit$data <- NULL, fit$data <- 1, fit$data$columns <- unname(fit$data$columns),
    fit$data$columns$age <- letters, fit$data$columns$age <- 1:3, fit$data$within <- 2,
    fit$data$columns$sex[[1]] <- 99L, attr(fit$data$columns$sex, "kind") <- 1L,
    attr(fit$data$columns$sex, "kind") <- NULL, attr(fit$data$columns$sex, "labels") <- 1:2,
    fit$format_version <- NULL
  )
  for (change in damage) {
    fit <- fit_dental()
    eval(change)
    expect_error(rank_effects(fit), label = deparse(change))
  }
})

test_that("any jump from the progress function ends the call and arrives intact", {
  expect_error(long_call(function(fraction) stop(errorCondition("no", class = "mine"))),
               class = "mine")
  share <- callCC(function(leave) long_call(leave))
  expect_true(share >= 0 && share < 1)
  expect_same(fit_dental())
})

test_that("the progress function may collect garbage and call the library", {
  calls <- 0
  inner <- callCC(function(leave) {
    long_call(function(fraction) {
      calls <<- calls + 1
      gc()
      if (calls == 2) leave(coef(fit_dental()))
    })
  })
  expect_identical(inner, coef(fit_dental()))
})

test_that("a time limit stops a call", {
  withr::defer(setTimeLimit())
  expect_error({
    setTimeLimit(elapsed = 0.1, transient = TRUE)
    long_call(FALSE)
  }, "time limit")
})
