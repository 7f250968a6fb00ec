# R CMD INSTALL runs this in src/. It installs the glue, and the rankmctp libraries in native/.

packaged_systems <- c("linux-x86_64", "linux-aarch64", "windows-x86_64", "macos-arm64")
build_script <- "packaging/native/build-native.sh"

libraries_in <- function(folder) {
  list.files(folder, "^librankmctp(-engine-.*)?[.](so|dylib|dll)$", full.names = TRUE)
}

holds_libraries <- function(folder) {
  length(libraries_in(folder)) >= 2L
}

system_of_r <- function() {
  processor <- R.version$arch
  if (startsWith(R.version$os, "darwin")) {
    paste0("macos-", sub("aarch64", "arm64", processor, fixed = TRUE))
  } else if (startsWith(R.version$os, "mingw")) {
    paste0("windows-", processor)
  } else {
    paste0(sub("[^a-z].*", "", R.version$os), "-", processor)
  }
}

# ELF and Mach-O files name their processor at a fixed place. Windows has only the one build.
system_of_library <- function(path) {
  start <- as.integer(readBin(path, "raw", 20L))
  switch(sub(".*[.]", "", path),
    so = if (identical(start[19L], 0xB7L)) "linux-aarch64" else "linux-x86_64",
    dylib = if (identical(start[5L], 0x0CL)) "macos-arm64" else "macos-x86_64",
    dll = "windows-x86_64"
  )
}

advice_for <- function(system, package) {
  version <- read.dcf(file.path(package, "DESCRIPTION"), "Version")[[1L]]
  if (system %in% packaged_systems) {
    return(paste0("Install rankmctp_", version, "_", system, ".tar.gz instead."))
  }
  switch(system,
    "macos-x86_64" = paste("On Apple silicon, use the arm64 build of R. On an Intel Mac, install",
                           "rankmctp from git, which needs the .NET 10 SDK."),
    "windows-i386" = "Use R 4.2 or later, or install with --no-multiarch for 64-bit R alone.",
    paste0("There are packages for ", toString(packaged_systems), ".")
  )
}

require_this_system <- function(folder, package) {
  built_for <- system_of_library(libraries_in(folder)[[1L]])
  if (built_for != system_of_r()) {
    stop("These rankmctp libraries are for ", built_for, ", but this R is for ", system_of_r(),
         ". ", advice_for(system_of_r(), package), call. = FALSE)
  }
}

# R CMD build turns the links in tools/sources into copies. In a checkout they are still links, or
# on Windows small text files.
find_sources <- function(package) {
  staged <- file.path(package, "tools", "sources")
  is_staged <- !nzchar(Sys.readlink(file.path(staged, "src")))
  roots <- c(if (is_staged) staged, file.path(package, "..", ".."))
  roots <- roots[file.exists(file.path(roots, build_script))]
  if (length(roots) == 0L) {
    stop("This copy of the package holds neither the rankmctp libraries nor their sources. ",
         "Install the release tarball, or set RANKMCTP_NATIVE_DIR to a folder of the libraries.",
         call. = FALSE)
  }
  normalizePath(roots[[1L]], winslash = "/")
}

build_libraries <- function(root) {
  if (!nzchar(Sys.which("dotnet"))) {
    stop("Building the rankmctp engine needs the .NET 10 SDK, and `dotnet` is not on PATH. ",
         "Install the SDK, or install the release tarball, which holds the libraries, ",
         "or set RANKMCTP_NATIVE_DIR to a folder of them.", call. = FALSE)
  }
  message("Building the rankmctp engine. This takes a few minutes.")
  folder <- normalizePath(tempfile("native"), winslash = "/", mustWork = FALSE)
  status <- system2("sh", shQuote(c(file.path(root, build_script), folder)))
  if (status != 0L || !holds_libraries(folder)) {
    stop("The rankmctp engine could not be built. The output above says why.", call. = FALSE)
  }
  folder
}

find_libraries <- function(package) {
  prebuilt <- Sys.getenv("RANKMCTP_NATIVE_DIR")
  if (nzchar(prebuilt)) {
    if (!holds_libraries(prebuilt)) {
      stop("RANKMCTP_NATIVE_DIR is \"", prebuilt, "\", which does not hold the rankmctp ",
           "loader and an engine. Give the full path of their folder.", call. = FALSE)
    }
    return(prebuilt)
  }
  bundled <- file.path(package, "tools", "native")
  if (holds_libraries(bundled)) bundled else build_libraries(find_sources(package))
}

install_files <- function(files, folder) {
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  if (!all(file.copy(files, folder, overwrite = TRUE))) {
    stop("Could not copy the libraries to ", folder, ".", call. = FALSE)
  }
}

package <- dirname(getwd())
libraries <- find_libraries(package)
require_this_system(libraries, package)
install_files(
  c(paste0("rankmctp", SHLIB_EXT), Sys.glob("symbols.rds")),
  file.path(R_PACKAGE_DIR, paste0("libs", R_ARCH))
)
install_files(libraries_in(libraries), file.path(R_PACKAGE_DIR, "native"))
install_files(list.files(libraries, "^THIRD-PARTY-NOTICES", full.names = TRUE), R_PACKAGE_DIR)
