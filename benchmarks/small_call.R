# A small fit and comparison against lm and anova of the same table.
script <- sub("--file=", "", grep("--file=", commandArgs(), value = TRUE))
source(file.path(dirname(script), "harness.R"))

report(seconds(
  ours = function() as.data.frame(rank_compare(fit_visits(), "time", resamples = 999)),
  baseline = function() anova(lm(y ~ group * time, visits))
))
