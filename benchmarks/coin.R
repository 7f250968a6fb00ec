# Permutation tests against those of coin, in processor time. The figures are printed as JSON.
library(rankmctp)
suppressPackageStartupMessages(library(coin))

resamples <- 100000

# Each function's mean processor time in its best round. They take turns, as in harness.py.
processor_seconds <- function(...) {
  runs <- list(...)
  used <- function() sum(proc.time()[c("user.self", "sys.self")])
  one_round <- function(run) {
    start <- used()
    calls <- 0
    while (used() - start < 0.3) {
      run()
      calls <- calls + 1
    }
    (used() - start) / calls
  }
  rounds <- min(3, as.integer(Sys.getenv("BENCH_ROUNDS", "5")))
  as.list(apply(replicate(rounds, vapply(runs, one_round, numeric(1))), 1, min))
}

study <- function(groups, strata, size) {
  count <- strata * size
  data.frame(y = rnorm(count), group = gl(groups, 1, count), stratum = gl(strata, size))
}

race <- function(ours, theirs) {
  baseline <- function() as.numeric(pvalue(theirs(approximate(resamples))))
  p_values <- list(our_p = ours(), baseline_p = baseline())
  c(processor_seconds(ours = ours, baseline = baseline), p_values)
}

set.seed(1)
sites <- study(groups = 2, strata = 10, size = 20)
# Coin would rank over all sites, so it is given the ranks inside each.
sites$y <- ave(sites$y, sites$stratum, FUN = rank)
blocks <- study(groups = 6, strata = 20, size = 6)
two <- study(groups = 2, strata = 1, size = 40)
chance <- function(fit) {
  rank_superiority(fit, method = "permutation", resamples = resamples, threads = 1)$p_adjusted
}
figures <- list(
  sites = race(
    function() chance(rank_fit(y ~ group, sites, strata = "stratum")),
    function(reference) wilcox_test(y ~ group | stratum, sites, distribution = reference)
  ),
  blocks = race(
    function() {
      fit <- rank_fit(y ~ group, blocks, strata = "stratum")
      anova(fit, resamples = resamples, threads = 1)$p_permutation
    },
    function(reference) friedman_test(y ~ group | stratum, blocks, distribution = reference)
  ),
  two = race(
    function() chance(rank_fit(y ~ group, two)),
    function(reference) wilcox_test(y ~ group, two, distribution = reference)
  )
)
cat(jsonlite::toJSON(figures, auto_unbox = TRUE, digits = NA))
