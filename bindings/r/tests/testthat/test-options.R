# An argument that a function forgot to pass on would go unnoticed, so each argument of each
# function is changed in turn, and what the library returned must change with it.

study <- withr::with_seed(1, {
  data <- random_study(c(8, 9, 10), 3, shift = c(0, 1, 3))
  data$y <- data$y + data$time
  data$z <- rnorm(nrow(data))
  data$weight <- rnorm(27)[data$id]
  data$half <- data$id %% 2
  data$died <- ifelse(data$id %% 5 == 0, 1.5, NA)
  data
})
gapped <- study[study$group != "g1" | study$time != 3, ]
long <- rbind(cbind(study, name = "a"), cbind(study, name = "b"))
left <- study[is.na(study$died) | study$time == 1, ]
sides <- rbind(cbind(left, side = "left"), cbind(left, side = "right"))
doses <- transform(study, time = time^2)
fit_halves <- function(data, formula = y ~ group * time) {
  rank_fit(formula, data, "id", "time", subgroups = "half")
}
one_group <- fit_halves(study, y ~ time)

# Each entry is a changed value. `needs()` adds the settings under which it has an effect.
needs <- function(value, ...) structure(list(value = value, settings = list(...)), class = "needs")

changes <- list(
  fit = fit_halves(study[-1, ]), object = fit_study(study[-1, ]), data = study[-1, ],
  model = rank_model(c(9, 9), 3, shift = 1:6), formula = z ~ group * time, responses = "z",
  subject = needs(c("id", "time"), within = NULL, replicates = "subjects", formula = y ~ group,
                  term = "group"),
  between = c("group", "half"), within = needs(NULL, replicates = "subjects", term = "group",
                                               formula = y ~ group),
  replicates = needs("observations", data = study[c(1, seq_len(nrow(study))), ],
                     replicates = "subjects"),
  covariates = needs("weight", method = "wild"), baseline = needs(1, method = "wild"),
  levels = list(time = 3:1), empty_cells = needs("omit", data = gapped), subset = -1,
  response_name = "pain",
  names_from = needs("name", data = long), term = "group", contrast = "sequen", by = "group",
  family = needs("each", by = "group"), control = needs(2, contrast = "dunnett"),
  interaction = needs(TRUE, term = c("group", "time"), contrast = "sequen"),
  numerator = c(-1, 0, 1), denominator = needs(c(1, 1, 0), numerator = c(-1, 0, 1)),
  margin = needs(0.5, analysis = "ratios"), method = "permutation", hypothesis = "distributions",
  transform = needs("none", method = "wild"), alternative = "greater", level = 0.8,
  df = needs(3, method = "t"), stepdown = TRUE, resamples = 299, seed = 2,
  at = list(time = 1:2), scale = needs("odds", analysis = "superiority"), sizes = c(5, 10),
  runs = 41, analysis = "superiority", dropout = 0.4, power = 0.5, goal = "all", max_size = 3,
  pilot_draws = needs(0, model = fit_study(study), method = "t", pilot_draws = 10),
  strata = "half", paired = needs(TRUE, fit = one_group, object = one_group, between = NULL),
  spacing = needs("value", fit = fit_halves(doses), data = doses, contrast = "poly"),
  missing = needs("worst", data = left, better = "higher"),
  time = needs("time", data = sides, within = c("time", "side"), missing = "worst",
               better = "higher"),
  worst_share = needs(c(g2 = 0.5), data = left, missing = "at_random", better = "higher"),
  events = needs("died", better = "higher"),
  better = needs("lower", events = "died", better = "higher"),
  imputation = needs("name", data = long), subgroups = "sex"
)
# With these values the library refuses.
refused <- c("max_size", "subgroups")

# What the library returned, or why it refused.
outcome_of <- function(analysis, arguments) {
  arguments <- arguments[names(arguments) %in% names(formals(analysis))]
  result <- tryCatch(suppressWarnings(do.call(analysis, arguments)),
                     rankmctp_error = conditionMessage)
  if (is.character(result)) {
    return(result)
  }
  if (inherits(result, "rank_fit")) {
    return(list(result[c("text", "tables")], coef(result)))
  }
  attr(result, "record")[c("text", "tables")]
}

usual <- list(
  fit = fit_halves(study), object = fit_study(study), data = study, formula = y ~ group * time,
  model = rank_model(c(9, 9), 3, shift = c(0, 1, 1.5, 0, 1, 3)), responses = "y", subject = "id",
  between = "group", within = "time", term = "time", method = "wild", resamples = 199, runs = 40
)

with_arguments <- function(arguments, changed) {
  c(arguments[!names(arguments) %in% names(changed)], changed)
}

before_and_after <- function(arguments, name, change) {
  if (!inherits(change, "needs")) {
    change <- needs(change)
  }
  before <- with_arguments(arguments, change$settings)
  list(before = before, after = with_arguments(before, setNames(change["value"], name)))
}

# Where an argument means something else, or takes other values.
planned <- list(
  missing = needs("at_random", dropout = 0.3),
  paired = needs(TRUE, model = rank_model(9, 3, shift = 0:2)),
  spacing = needs("value", model = fit_study(doses), contrast = "poly", pilot_draws = 0)
)
own_changes <- list(rank_ratios = list(method = "t"), rank_simulate = planned,
                    rank_sample_size = planned)

# The arguments of an analysis that can change its result, each before and after its change.
changed_calls <- function(name) {
  arguments <- setdiff(names(formals(name)), c("...", "threads", "progress", "cluster"))
  changes <- with_arguments(changes, own_changes[[name]])
  testthat::expect_identical(setdiff(arguments, names(changes)), character())
  setNames(Map(before_and_after, list(usual), arguments, changes[arguments]), arguments)
}

analyses <- c("rank_fit", "rank_effects", "rank_describe", "anova.rank_fit", "rank_compare",
              "rank_ratios", "rank_superiority", "rank_shifts", "rank_compare_many",
              "rank_anova_many", "rank_simulate", "rank_sample_size", "rank_subgroups")

for (name in analyses) {
  test_that(paste("every argument of", name, "reaches the library"), {
    analysis <- get(name)
    calls <- changed_calls(name)
    for (argument in names(calls)) {
      after <- outcome_of(analysis, calls[[argument]]$after)
      expect_false(identical(after, outcome_of(analysis, calls[[argument]]$before)),
                   label = argument)
      expect_identical(is.character(after), argument %in% refused,
                       label = paste(argument, after[[1]]))
    }
    # These change no result, but a wrong value shows that they were passed on.
    for (wrong in list(list(threads = -1), list(progress = "yes"), list(cluster = 2))) {
      if (names(wrong) %in% names(formals(analysis))) {
        expect_match(outcome_of(analysis, c(usual, wrong)), names(wrong))
      }
    }
  })
}

test_that("no analysis is missing from that list", {
  others <- c("rank_about", "rank_formatted", "rank_letters", "rank_methods", "rank_model",
              "rank_pairs", "rank_stack")
  expect_setequal(grep("^rank_", getNamespaceExports("rankmctp"), value = TRUE),
                  c(setdiff(analyses, "anova.rank_fit"), others))
})

test_that("a default in a signature is the one that the library applies", {
  for (name in analyses) {
    analysis <- get(name)
    defaults <- Filter(is.atomic, as.list(formals(analysis)))
    defaults <- defaults[!names(defaults) %in% names(usual)]
    expect_identical(outcome_of(analysis, c(usual, defaults)), outcome_of(analysis, usual),
                     label = name)
  }
})

settings <- list(
  sizes = c(8, 9), times = needs(2, shift = 1), shift = 6:1, scale = 1:2, subject_scale = 3,
  covariance = "toeplitz", correlation = needs(0.1, covariance = "ar"), distribution = "cauchy",
  categories = needs(2, distribution = "ordinal"), missing = 0.2,
  superiority = needs(0.7, shift = 0), shares = c(0.5, 0.3, 0.2), baseline_correlation = 0.7,
  dropout = 0.3, sites = 2, block_size = 1,
  stratum_scale = needs(5, sites = 2, distribution = "ordinal"),
  dropout_slope = needs(2, dropout = 0.3)
)
usual_model <- list(sizes = c(8, 8), times = 3, shift = 1:6 / 2)

test_that("every setting of a model reaches the simulation", {
  expect_named(settings, setdiff(names(formals(rank_model)), "..."))
  rates <- function(arguments) {
    model <- do.call(rank_model, arguments)
    summary(quietly(rank_simulate(model, "group", by = "time", runs = 100, method = "t")))$contrasts
  }
  for (name in names(settings)) {
    pair <- before_and_after(usual_model, name, settings[[name]])
    expect_false(identical(rates(pair$after), rates(pair$before)), label = name)
  }
  expect_refusal(rates(list(c(8, 8), 3, distribution = "gamma")), "gamma", "lognormal")
})

test_that("every field of the header is set by some argument", {
  glue <- test_path("..", "..", "src", "fields.h")
  skip_if_not(file.exists(glue), "needs the package's sources")
  lines <- readLines(glue)
  starts <- grepl("^static void fill_", lines)
  struct <- c("", sub("^static void fill_(\\w+).*", "\\1", lines[starts]))[cumsum(starts) + 1L]
  is_field <- grepl("^    to->", lines) & struct %in% c("data", "options", "simulation")
  unset <- paste(struct, sub("^    to->(\\w+).*", "\\1", lines))[is_field]
  expect_true(all(c("data strata", "options margins", "simulation sites") %in% unset))

  record <- function(analysis, input, options) {
    kind <- if (analysis %in% c("model", "simulate", "sample_size")) "simulation" else "data"
    unset <<- setdiff(unset, c(paste(kind, names(Filter(length, input))),
                               paste("options", names(Filter(length, options)))))
  }
  package <- asNamespace("rankmctp")
  suppressMessages(trace("call_library", bquote(.(record)(analysis, input, options)),
                         print = FALSE, where = package))
  withr::defer(suppressMessages(untrace("call_library", where = package)))
  for (name in c("rank_fit", "anova.rank_fit", "rank_ratios", "rank_superiority",
                 "rank_compare_many")) {
    lapply(changed_calls(name), function(pair) outcome_of(get(name), pair$after))
  }
  for (name in names(settings)) {
    do.call(rank_model, before_and_after(usual_model, name, settings[[name]])$after) |>
      rank_simulate("group", runs = 1, method = "t") |>
      quietly()
  }
  outcome_of(rank_sample_size, changed_calls("rank_sample_size")$pilot_draws$after)
  outcome_of(rank_fit, c(usual, list(baseline = list(time = 1))))
  outcome_of(rank_compare, c(usual, threads = 1))
  # The glue itself sets the language.
  expect_identical(unset, "options language")
})

test_that("later arguments leave released abbreviations unambiguous", {
  fit <- rank_fit(distance ~ sex * age, dental, sub = "subject", w = "age")
  expect_identical(rank_compare(fit, "sex", a = "less")$p_adjusted,
                   rank_compare(fit, "sex", alternative = "less")$p_adjusted)
  expect_identical(rank_model(5:6, sh = 0:1, su = 2, d = "cauchy"),
                   rank_model(5:6, shift = 0:1, subject_scale = 2, distribution = "cauchy"))
  expect_identical(rank_shifts(fit, "sex", m = "t", p = FALSE),
                   rank_shifts(fit, "sex", method = "t"))
  screen <- function(...) rank_anova_many(iris, responses = "Sepal.Width", resamples = 99, ...)
  expect_identical(screen(bet = "Species", m = "wild", e = "omit"),
                   screen(between = "Species", method = "wild", empty_cells = "omit"))
  expect_error(rank_compare(fit, "sex", metod = "t"), "no argument `metod`")
})
