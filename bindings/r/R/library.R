loaded <- new.env(parent = emptyenv())

.onLoad <- function(libname, pkgname) {
  folder <- file.path(libname, pkgname, "native")
  if (!dir.exists(folder) && nzchar(Sys.getenv("RANKMCTP_NATIVE_DIR"))) {
    folder <- Sys.getenv("RANKMCTP_NATIVE_DIR")
  }
  suffix <- if (startsWith(R.version$os, "darwin")) ".dylib" else .Platform$dynlib.ext
  load_library(file.path(folder, paste0("librankmctp", suffix)))
}

.onUnload <- function(libpath) {
  library.dynam.unload("rankmctp", libpath)
  dyn.unload(loaded$path)
}

load_library <- function(path) {
  if (!file.exists(path)) {
    fail("The rankmctp library is missing at ", path, ". Reinstall the package.")
  }
  path <- normalizePath(path)
  dll <- dyn.load(path)
  find_address <- function(name) getNativeSymbolInfo(name, dll)$address
  versions <- .Call(C_abi_versions, find_address("mctp_abi_version"))
  if (versions[[1L]] != versions[[2L]]) {
    dyn.unload(path)
    fail("This package needs ABI version ", versions[[1L]], ", but the library at ", path,
         " has ABI version ", versions[[2L]], ". Restart R and reinstall the package.")
  }
  .Call(C_bind_library, find_address)
  loaded$path <- path
}

# Runs one function of rankmctp.h. Failures come back as a status, so that a worker can return them.
call_library <- function(analysis, input, options = list(), split = NULL, progress = FALSE) {
  report <- NULL
  if (is.function(progress)) {
    report <- progress
  } else if (as_flag(progress, "progress")) {
    bar <- progress_bar()
    on.exit(bar$erase())
    report <- bar$draw
  }
  .Call(C_analyse, analysis, input, options, split, report)
}

analyse <- function(analysis, input, options = list(), progress = FALSE, data_warnings = FALSE) {
  signal_outcome(call_library(analysis, input, options, progress = progress), data_warnings)
}

#' The library in use
#'
#' @return A list: the library's `version` and `abi_version`, the `engine` chosen for this CPU,
#'   the `citation` as text and as `bibtex`, the library's `path`, and its `limits` as a data frame.
#'   The environment variable `RANKMCTP_ISA`, set before the first call, forces an engine.
#' @examples
#' rank_about()[c("version", "engine", "limits")]
#' @export
rank_about <- function() {
  tables <- analyse("about", NULL)$tables
  c(as.list(tables$summary), list(path = loaded$path, limits = tables$table))
}
