#' Simulate error rates and power
#'
#' Draws data sets from a model, or by resampling the subjects of a pilot study, and runs a
#' comparison on each.
#'
#' @inheritParams rank_compare
#' @inheritParams rank_compare_many
#' @param model A [rank_model()], or the [rank_fit()] of a pilot study.
#' @param method Any of `"wild"`, `"t"` and `"normal"`, and the term's ANOVA-type tests `"anova"`
#'   and `"anova_wild"`. All run on the same data sets.
#' @param sizes The subjects in each group, or one number for all, in place of the model's or the
#'   pilot's own. Names are matched to the pilot's groups.
#' @param runs The number of data sets.
#' @param resamples The number of bootstrap resamples for each data set.
#' @return A [result][rank_result] with one row for each `method`: the `runs` that could be
#'   analysed, `familywise_error`, `coverage`, `power_any` (some true difference is found) and
#'   `power_all` (all are), each with its Monte Carlo standard error. A rate that does not apply is
#'   `NA`. `summary(x)$contrasts` has each contrast's true value and rejection rate.
#' @examples
#' null <- rank_model(c(5, 5, 5), times = 3)
#' rank_simulate(null, "group", method = c("wild", "t", "normal"), runs = 500)
#'
#' pilot <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' summary(rank_simulate(pilot, "sex", by = "age", sizes = 20, runs = 500))
#' @export
rank_simulate <- function(model, term = NULL, contrast = "tukey", by = NULL, family = "all",
                          control = NULL, interaction = FALSE, method = "wild",
                          transform = "fisher", alternative = "two-sided", level = 0.95, df = NULL,
                          stepdown = FALSE, sizes = NULL, runs = 1000, resamples = 999, seed = 1,
                          threads = NULL, progress = interactive(), cluster = NULL) {
  plan <- describe_simulation(model, sizes, method, runs, resamples)
  options <- family_options(plan$pilot$columns, term, contrast, by, family, control, interaction,
                            alternative, level, df, stepdown, seed, threads)
  options$transform <- as_text(transform, "transform")
  new_result(analyse_on(cluster, "simulate", plan, options, progress), "rank_simulation")
}

#' Sample size
#'
#' Finds by simulation the smallest group sizes at which a comparison reaches the wanted power.
#'
#' @inheritParams rank_simulate
#' @param method One of the methods of [rank_simulate()].
#' @param power The power wanted.
#' @param goal `"any"` asks to find some true difference, `"all"` to find all of them.
#' @param sizes The proportions of the groups, as whole numbers like `c(1, 2)`. The default keeps
#'   those of the model or the pilot.
#' @param max_size The largest group to try. If that does not reach the power, the error says what
#'   power it reached.
#' @param runs The number of data sets for each size tried.
#' @return A [result][rank_result] with the between factors and `n`. `glance()` gives the power
#'   reached, `summary(x)$curve` each size that was tried, and [plot()][plot.rank_sample_size] the
#'   power curve.
#' @examples
#' model <- rank_model(c(10, 10), times = 3, shift = rbind(c(0, 0, 0), c(0, 1, 1.5)))
#' rank_sample_size(model, "group", by = "time", power = 0.8, runs = 500)
#' @export
rank_sample_size <- function(model, term = NULL, contrast = "tukey", by = NULL, family = "all",
                             control = NULL, interaction = FALSE, method = "wild",
                             transform = "fisher", alternative = "two-sided", level = 0.95,
                             df = NULL, stepdown = FALSE, power = 0.8, goal = "any", sizes = NULL,
                             max_size = 1000, runs = 1000, resamples = 999, seed = 1,
                             threads = NULL, progress = interactive()) {
  plan <- describe_simulation(model, sizes, as_text(method, "method"), runs, resamples)
  plan$power <- as_number(power, "power")
  plan$goal <- as_text(goal, "goal")
  plan$max_size <- as_count(max_size, "max_size")
  options <- family_options(plan$pilot$columns, term, contrast, by, family, control, interaction,
                            alternative, level, df, stepdown, seed, threads)
  options$transform <- as_text(transform, "transform")
  new_result(analyse("sample_size", plan, options, progress), "rank_sample_size")
}
