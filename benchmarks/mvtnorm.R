# All adjusted p-values and the critical value of method "t" against mvtnorm at its defaults.
script <- sub("--file=", "", grep("--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "harness.R"))

set.seed(1)
fit <- fit_visits()
df <- 30 # mvtnorm takes whole numbers only
run_ours <- function() rank_compare(fit, "time", method = "t", df = df)
ours <- run_ours()
statistics <- abs(as.data.frame(ours)$statistic)
correlation <- cov2cor(coef(ours) %*% vcov(fit) %*% t(coef(ours)))
dimnames(correlation) <- NULL

tail_at <- function(statistic, ...) {
  limits <- rep(statistic, nrow(correlation))
  1 - mvtnorm::pmvt(-limits, limits, df = df, corr = correlation, ...)
}
run_baseline <- function() {
  list(
    p = vapply(statistics, tail_at, numeric(1)),
    critical = mvtnorm::qmvt(0.95, df = df, corr = correlation, tail = "both.tails")$quantile
  )
}
baseline <- run_baseline()

# Both sides are judged against mvtnorm with 80 times its default effort, at eight statistics.
judged <- order(statistics)[round(seq(1, length(statistics), length.out = 8))]
closely <- mvtnorm::GenzBretz(maxpts = 2e6, abseps = 2e-5)
points <- c(statistics[judged], glance(ours)$critical_value, baseline$critical)
reference <- lapply(points, tail_at, algorithm = closely)
truth <- unlist(reference)

report(c(
  seconds(ours = run_ours, baseline = run_baseline, rounds = 3),
  our_error = max(abs(as.data.frame(ours)$p_adjusted[judged] - truth[1:8])),
  baseline_error = max(abs(baseline$p[judged] - truth[1:8])),
  our_level_error = abs(truth[9] - 0.05),
  baseline_level_error = abs(truth[10] - 0.05),
  reference_error = max(vapply(reference, attr, numeric(1), "error"))
))
