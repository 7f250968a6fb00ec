#' Simulate error rates and power
#'
#' Draws data sets from a model, or by resampling the subjects of a pilot study, and runs a
#' comparison on each.
#'
#' @inheritParams rank_compare
#' @inheritParams rank_compare_many
#' @param model A [rank_model()], or the [rank_fit()] of a pilot study.
#' @param method Any of `"wild"`, `"permutation"`, `"t"` and `"normal"`, and the term's ANOVA-type
#'   tests `"anova"`, `"anova_wild"` and `"anova_permutation"`. All run on the same data sets.
#'   With sites, blocks or `paired` the default is `"permutation"`, as for a fit.
#' @param sizes The subjects in each group, or one number for all, in place of the model's or the
#'   pilot's own. Names are matched to the pilot's groups.
#' @param runs The number of data sets.
#' @param resamples The number of bootstrap resamples or permutations for each data set.
#' @param analysis `"compare"`, `"superiority"` or `"ratios"`: the function whose results are
#'   simulated. As in [rank_ratios()], the family of ratios is `"dunnett"` unless one is given.
#' @param margin For ratios and superiority, the value to test against, or a low and a high one with
#'   `alternative = "equivalent"`. 1 stands for no difference.
#' @param alternative `"two-sided"` (or `"two.sided"`), `"greater"`, `"less"` or `"equivalent"`.
#' @param missing What the analysis assumes, as in [rank_fit()]: `"completely_at_random"` or
#'   `"at_random"`.
#' @param dropout The share of subjects who leave before the last time. The default is the model's,
#'   and 0 for a pilot.
#' @return A [result][rank_result] with one row for each `method`: the `runs` that could be
#'   analysed, `familywise_error`, `coverage`, `power_any` (some true difference is found) and
#'   `power_all` (all are), each with its Monte Carlo standard error. A rate that does not apply is
#'   `NA`. `summary(x)$contrasts` has each contrast's true value, rejection rate and bias.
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
                          threads = NULL, progress = interactive(), cluster = NULL, ...,
                          analysis = "compare", margin = 1, at = NULL, dropout = NULL,
                          paired = FALSE, spacing = "equal", missing = "completely_at_random") {
  refuse_dots(...)
  plan <- describe_simulation(model, environment(), as_names(method, "method"))
  options <- simulation_options(environment(), plan)
  new_result(analyse_on(cluster, "simulate", plan, options, progress), "rank_simulation",
             plan[["pilot"]])
}

#' Sample size
#'
#' Finds by simulation the smallest group sizes at which a comparison reaches the wanted power.
#' With blocks, the answer comes in whole blocks.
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
#' @param pilot_draws A pilot's effects are estimates, so the size is uncertain too. The pilot is
#'   resampled this many times to give a range for the size: at least 10, or 0 for none.
#' @return A [result][rank_result] with the between factors and `n`. `glance()` gives the power
#'   reached, `summary(x)$curve` each size that was tried, and [plot()][plot.rank_sample_size] the
#'   power curve. For a pilot, `total_low` and `total_high` in `glance()` are the range, whose
#'   top is `Inf` when the pilot leaves the size open.
#' @examples
#' model <- rank_model(c(10, 10), times = 3, shift = rbind(c(0, 0, 0), c(0, 1, 1.5)))
#' rank_sample_size(model, "group", by = "time", power = 0.8, runs = 500)
#' rank_sample_size(rank_model(c(1, 1), superiority = 0.7), analysis = "superiority", runs = 500)
#' @export
rank_sample_size <- function(model, term = NULL, contrast = "tukey", by = NULL, family = "all",
                             control = NULL, interaction = FALSE, method = "wild",
                             transform = "fisher", alternative = "two-sided", level = 0.95,
                             df = NULL, stepdown = FALSE, power = 0.8, goal = "any", sizes = NULL,
                             max_size = 1000, runs = 1000, resamples = 999, seed = 1,
                             threads = NULL, progress = interactive(), ..., analysis = "compare",
                             margin = 1, at = NULL, dropout = NULL, pilot_draws = 20,
                             paired = FALSE, spacing = "equal", missing = "completely_at_random") {
  refuse_dots(...)
  plan <- describe_simulation(model, environment(), as_text(method, "method"))
  plan$power <- as_number(power, "power")
  plan$goal <- as_text(goal, "goal")
  plan$max_size <- as_count(max_size, "max_size")
  plan$pilot_draws <- as_count(pilot_draws, "pilot_draws")
  options <- simulation_options(environment(), plan)
  new_result(analyse("sample_size", plan, options, progress), "rank_sample_size", plan[["pilot"]])
}

simulation_options <- function(given, plan) {
  c(family_options(given, plan[["pilot"]]$columns),
    list(margins = as_numbers(given$margin, "margin")))
}

# What the glue reads as mctp_simulation. `given` is the frame of the caller.
describe_simulation <- function(model, given, methods) {
  sizes <- given$sizes
  if (inherits(model, "rank_fit")) {
    plan <- list(pilot = fit_data(model))
    plan$sizes <- if (!is.null(sizes)) pilot_sizes(sizes, model$tables$table)
  } else if (inherits(model, "rank_model")) {
    plan <- c(model_settings(model), groups = length(model$sizes))
    plan$sizes <- if (is.null(sizes)) model$sizes else as_counts(sizes, "sizes")
  } else {
    refuse_argument("model", "the result of rank_model() or rank_fit()", model)
  }
  if (!is.null(given$dropout)) {
    plan$dropout <- as_number(given$dropout, "dropout")
  }
  c(plan, list(methods = if (!eval(quote(base::missing(method)), given)) methods,
               analysis = as_text(given$analysis, "analysis"),
               assume_missing = as_text(given$missing, "missing"),
               runs = as_count(given$runs, "runs"),
               resamples = as_count(given$resamples, "resamples")))
}

pilot_sizes <- function(sizes, groups) {
  counts <- as_counts(sizes, "sizes")
  if (length(dim(sizes)) > 1L && all(dim(sizes) > 1L)) {
    refuse("`sizes` must be a vector with an entry for each of the pilot's groups: ",
           quote_all(row_labels(groups)), ".")
  }
  if (is.null(names(sizes)) || nrow(groups) == 1L) {
    return(counts)
  }
  labels <- row_labels(groups)
  at <- match(labels, as_utf8(names(sizes)))
  if (anyNA(at) || length(sizes) != length(labels)) {
    refuse("The names in `sizes` must be the pilot's groups: ", quote_all(labels), ".")
  }
  counts[at]
}
