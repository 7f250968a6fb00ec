# R CMD INSTALL runs this in src/. It installs the glue, and the rankmctp libraries in native/.

library_pattern <- "^librankmctp(-engine-.*)?[.](so|dylib|dll)$"

holds_libraries <- function(folder) {
  length(list.files(folder, library_pattern)) >= 2L
}

# R CMD build turns the links in tools/sources into copies. In a checkout they are still links.
find_sources <- function(package) {
  staged <- file.path(package, "tools", "sources")
  is_staged <- !nzchar(Sys.readlink(file.path(staged, "src")))
  roots <- c(if (is_staged) staged, file.path(package, "..", ".."))
  roots <- roots[file.exists(file.path(roots, "scripts", "build-native.sh"))]
  if (length(roots) == 0L) {
    stop("This copy of the package holds neither the rankmctp libraries nor their sources. ",
         "Install the release tarball, or set RANKMCTP_NATIVE_DIR to a folder of the libraries.",
         call. = FALSE)
  }
  normalizePath(roots[[1L]])
}

build_libraries <- function(root) {
  if (!nzchar(Sys.which("dotnet"))) {
    stop("Building the rankmctp engine needs the .NET 10 SDK, and `dotnet` is not on PATH. ",
         "Install the SDK, or install the release tarball, which holds the libraries, ",
         "or set RANKMCTP_NATIVE_DIR to a folder of them.", call. = FALSE)
  }
  message("Building the rankmctp engine. This takes a few minutes.")
  folder <- tempfile("native")
  status <- system2("sh", shQuote(c(file.path(root, "scripts", "build-native.sh"), folder)))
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

install_files(
  c(paste0("rankmctp", SHLIB_EXT), Sys.glob("symbols.rds")),
  file.path(R_PACKAGE_DIR, paste0("libs", R_ARCH))
)
install_files(
  list.files(find_libraries(dirname(getwd())), library_pattern, full.names = TRUE),
  file.path(R_PACKAGE_DIR, "native")
)
