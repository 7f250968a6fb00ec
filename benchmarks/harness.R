# What the R benchmarks share. They take a table's path and print their figures as JSON.
library(rankmctp)

# Each function's median time in its best round. They take turns, as in harness.py.
seconds <- function(..., rounds = 5) {
  runs <- list(...)
  rounds <- min(rounds, as.integer(Sys.getenv("BENCH_ROUNDS", "5")))
  one_round <- function(run) {
    times <- numeric()
    while (sum(times) < 0.4) {
      start <- Sys.time()
      run()
      times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
    }
    median(times)
  }
  medians <- replicate(rounds, vapply(runs, one_round, numeric(1)))
  as.list(apply(medians, 1, min))
}

report <- function(figures) cat(jsonlite::toJSON(figures, auto_unbox = TRUE, digits = NA))

visits <- read.csv(commandArgs(trailingOnly = TRUE)[1])
visits$time <- factor(visits$time)
fit_visits <- function() rank_fit(y ~ group * time, visits, subject = "id", within = "time")
