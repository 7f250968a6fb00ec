fit_dental <- function(data = rankmctp::dental, formula = distance ~ sex * age, ...) {
  rank_fit(formula, data, subject = "subject", within = "age", ...)
}

dental_with <- function(...) {
  data <- rankmctp::dental
  changes <- eval(substitute(list(...)), data, parent.frame())
  data[names(changes)] <- changes
  data
}

wide_dental <- function() {
  stats::reshape(rankmctp::dental, direction = "wide", idvar = c("subject", "sex"),
                 timevar = "age", sep = "_")
}

# Every figure of an analysis that involves the covariance and the bootstrap's signs.
figures <- function(fit) {
  table <- as.data.frame(rank_compare(fit, names(rank_effects(fit))[1:2], resamples = 499))
  table[vapply(table, is.numeric, NA)]
}

expect_same <- function(fit, clean = fit_dental()) {
  testthat::expect_identical(figures(fit), figures(clean))
}

expect_refusal <- function(code, ...) {
  error <- testthat::expect_error(code, class = "rankmctp_input_error")
  for (words in c(...)) {
    testthat::expect_match(conditionMessage(error), words, fixed = TRUE)
  }
}

expect_within <- function(actual, expected, tolerance, label = "the largest difference") {
  testthat::expect_identical(length(actual), length(expected))
  testthat::expect_lte(max(abs(actual - expected)), tolerance, label = label)
}

# Groups of the given sizes, with correlated times and a shift for each group.
random_study <- function(sizes, times = 1, shift = 0) {
  groups <- rep(seq_along(sizes), sizes)
  data <- expand.grid(time = seq_len(times), id = seq_along(groups))
  data$group <- factor(groups[data$id], labels = paste0("g", seq_along(sizes)))
  data$y <- stats::rnorm(nrow(data)) + stats::rnorm(length(groups))[data$id] +
    rep_len(shift, length(sizes))[data$group]
  data
}

fit_study <- function(data) {
  if (max(data$time) == 1) {
    return(rank_fit(y ~ group, data))
  }
  formula <- if (nlevels(data$group) > 1) y ~ group * time else y ~ time
  rank_fit(formula, data, subject = "id", within = "time")
}

# Two randomised arms in three centres, with a baseline that predicts the response.
random_trial <- function(size = 30) {
  withr::local_seed(3)
  trial <- data.frame(arm = rep(c("control", "treated"), size), before = stats::rnorm(2 * size),
                      centre = rep(c("c1", "c2", "c3"), length.out = 2 * size))
  trial$y <- trial$before + 0.6 * (trial$arm == "treated") + stats::rnorm(2 * size, sd = 0.7)
  trial
}

level_order <- function(fit, name) {
  levels(rank_effects(fit, name)[[name]])
}

quietly <- function(code) {
  suppressWarnings(code, classes = "rankmctp_warning")
}

long_call <- function(progress) {
  rank_simulate(rank_model(c(50, 50), 10), "time", runs = 1e6, progress = progress)
}

two_groups <- function(a, b) {
  quietly(rank_fit(y ~ g, data.frame(y = c(a, b), g = rep(c("a", "b"), c(length(a), length(b))))))
}

printed <- function(x, ...) {
  paste(utils::capture.output(print(x, ...)), collapse = "\n")
}

in_utf8 <- function() {
  l10n_info()[["UTF-8"]]
}

awkward_labels <- c("caf\u00e9", "\u65e5\u672c\u8a9e", "a b", "a:b", "a - b", "%s", "$x$", "<b>")
