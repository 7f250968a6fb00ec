# What fixtures/format-2.rds holds, as saved by saveRDS(stored_examples()). A fixture is never
# written again: a new format gets a new file.
stored_examples <- function() {
  fit <- rank_fit(weight ~ Diet * Time, datasets::ChickWeight, "Chick", "Time", baseline = 0,
                  levels = list(Diet = c(2, 1, 3, 4)), empty_cells = "omit",
                  subset = datasets::ChickWeight$Time %in% c(0, 4, 10))
  plain <- rank_fit(distance ~ sex * age, rankmctp::dental, "subject", "age")
  model <- rank_model(c(12, 12), 2, superiority = 0.75, shares = c(0.5, 0.3, 0.2),
                      baseline_correlation = 0.5, dropout = 0.1)
  screen <- function(analysis) {
    analysis(datasets::iris, responses = c("Sepal.Width", "Petal.Width"), between = "Species",
             method = "permutation", resamples = 199)
  }
  list(
    fit = fit, model = model, describe = rank_describe(fit), effects = rank_effects(fit),
    anova = anova(plain, method = "permutation", resamples = 199),
    compare = rank_compare(plain, "age", method = "permutation", resamples = 199),
    ratios = rank_ratios(fit, "Diet", resamples = 199),
    superiority = rank_superiority(fit, ~ Diet | Time, scale = "odds", resamples = 199),
    shifts = rank_shifts(plain, ~ sex | age, at = list(age = 14), resamples = 199),
    many = screen(rank_compare_many), anova_many = screen(rank_anova_many),
    simulate = rank_simulate(model, "group", method = "t", runs = 50),
    sample_size = rank_sample_size(plain, "sex", method = "t", runs = 50, pilot_draws = 10)
  )
}

final_superiority <- function(fit) {
  suppressWarnings(rank_superiority(fit, ~ sex | age, at = list(age = 14), method = "t"))
}

# Likewise fixtures/format-3.rds: fits with every role that the format added, and their results.
format_3_examples <- function() {
  data <- rankmctp::dental
  number <- as.integer(substring(data$subject, 2))
  data$site <- number %% 2
  data$died <- ifelse(number == 3, 11, NA)
  other <- data
  other$distance <- data$distance + number %% 3
  fit <- function(table, ...) rank_fit(distance ~ sex * age, table, "subject", "age", ...)
  fits <- list(
    strata = fit(data, strata = "site", subgroups = "site"),
    dropout = fit(data[number %% 4 > 0 | data$age < 14, ], missing = "at_random", time = "age",
                  worst_share = c(Male = 0.5), better = "higher"),
    events = fit(data, events = "died", better = "lower"),
    imputation = fit(list(data, other))
  )
  lapply(fits, function(fit) list(fit = fit, result = final_superiority(fit)))
}
