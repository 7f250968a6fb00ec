package_library <- function() {
  normalizePath(dirname(system.file(package = "rankmctp")))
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

# Moves to a temporary folder that holds the code compiled as name.so.
local_compiled <- function(name, code, frame = parent.frame()) {
  withr::local_dir(withr::local_tempdir(.local_envir = frame), .local_envir = frame)
  writeLines(code, paste0(name, ".c"))
  system2(file.path(R.home("bin"), "R"), c("CMD", "SHLIB", paste0(name, ".c")), stdout = FALSE)
  testthat::skip_if_not(file.exists(paste0(name, ".so")), "The C code cannot be compiled here")
}

local_cluster <- function(workers, frame = parent.frame()) {
  withr::local_envvar(R_TESTS = "")
  cluster <- parallel::makeCluster(workers, master = "127.0.0.1")
  withr::defer(parallel::stopCluster(cluster), frame)
  cluster
}
