# What the R benchmarks share. They take a table's path and print their figures as JSON.
library(rankmctp)

# The median time of as many runs as fit a second, after a warm-up.
seconds <- function(run) {
  run()
  times <- numeric()
  while (length(times) < 3 || sum(times) < 1) {
    start <- Sys.time()
    run()
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  median(times)
}

report <- function(...) cat(jsonlite::toJSON(list(...), auto_unbox = TRUE, digits = NA))

visits <- read.csv(commandArgs(trailingOnly = TRUE)[1])
visits$time <- factor(visits$time)
fit_visits <- function() rank_fit(y ~ group * time, visits, subject = "id", within = "time")
