# All adjusted p-values and the critical value of method "t" against mvtnorm at its defaults.
script <- sub("--file=", "", grep("--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "harness.R"))

set.seed(1)
fit <- fit_visits()
df <- 30 # mvtnorm takes whole numbers only
ours <- rank_compare(fit, "time", method = "t", df = df)
statistics <- abs(as.data.frame(ours)$statistic)
correlation <- cov2cor(coef(ours) %*% vcov(fit) %*% t(coef(ours)))
dimnames(correlation) <- NULL

tail_at <- function(statistic, ...) {
  limits <- rep(statistic, nrow(correlation))
  1 - mvtnorm::pmvt(-limits, limits, df = df, corr = correlation, ...)
}
baseline_seconds <- system.time({
  baseline_p <- vapply(statistics, tail_at, numeric(1))
  baseline_critical <- mvtnorm::qmvt(0.95, df = df, corr = correlation, tail = "both.tails")
})[["elapsed"]]

# Both sides are judged against mvtnorm with 80 times its default effort, at eight statistics.
judged <- order(statistics)[round(seq(1, length(statistics), length.out = 8))]
closely <- mvtnorm::GenzBretz(maxpts = 2e6, abseps = 2e-5)
points <- c(statistics[judged], glance(ours)$critical_value, baseline_critical$quantile)
reference <- lapply(points, tail_at, algorithm = closely)
truth <- unlist(reference)

report(
  ours = seconds(function() as.data.frame(rank_compare(fit, "time", method = "t", df = df))),
  baseline = baseline_seconds,
  our_error = max(abs(as.data.frame(ours)$p_adjusted[judged] - truth[1:8])),
  baseline_error = max(abs(baseline_p[judged] - truth[1:8])),
  our_level_error = abs(truth[9] - 0.05),
  baseline_level_error = abs(truth[10] - 0.05),
  reference_error = max(vapply(reference, attr, numeric(1), "error"))
)
