package_library <- function() {
  dirname(system.file(package = "rankmctp"))
}

# Runs a function in a new R process that has the package attached and `fit` defined.
in_new_process <- function(task, ..., env = character(), start = callr::r) {
  testthat::skip_if_not_installed("callr")
  environment(task) <- globalenv()
  run <- function(task, ...) {
    library(rankmctp)
    fit <- rank_fit(distance ~ sex * age, rankmctp::dental, subject = "subject", within = "age")
    assign("fit", fit, globalenv())
    task(...)
  }
  start(run, list(task, ...), libpath = c(package_library(), .libPaths()),
        env = c(callr::rcmd_safe_env(), env))
}

run_script <- function(lines, flags = character(), libraries = package_library()) {
  testthat::skip_if_not_installed("callr")
  input <- withr::local_tempfile(lines = lines)
  withr::local_envvar(R_LIBS = paste(c(libraries, .libPaths()), collapse = .Platform$path.sep),
                      R_TESTS = "")
  suppressWarnings(system2(file.path(R.home("bin"), "R"), c("--vanilla", "--no-echo", flags),
                           stdin = input, stdout = TRUE, stderr = TRUE, timeout = 120))
}

local_cluster <- function(workers, frame = parent.frame()) {
  withr::local_envvar(R_TESTS = "")
  cluster <- parallel::makeCluster(workers, master = "127.0.0.1")
  withr::defer(parallel::stopCluster(cluster), frame)
  cluster
}
