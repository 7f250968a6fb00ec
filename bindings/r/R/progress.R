# A bar on the message stream that appears after `delay` seconds and leaves nothing behind.
progress_bar <- function(delay = 2) {
  start <- proc.time()[["elapsed"]]
  shown <- ""
  draw <- function(fraction) {
    if (proc.time()[["elapsed"]] - start < delay) {
      return()
    }
    width <- max(min(getOption("width") - 18L, 40L), 5L)
    filled <- floor(fraction * width)
    line <- sprintf("rankmctp [%s%s] %3.0f%%", strrep("=", filled), strrep(" ", width - filled),
                    floor(100 * fraction))
    if (line != shown) {
      shown <<- line
      cat("\r", line, sep = "", file = stderr())
      utils::flush.console()
    }
  }
  erase <- function() {
    if (nzchar(shown)) {
      cat("\r", strrep(" ", nchar(shown)), "\r", sep = "", file = stderr())
    }
  }
  list(draw = draw, erase = erase)
}
