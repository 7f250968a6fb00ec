# Uses every function, method and argument that release 0.2.0 added to the R package.
library(rankmctp)

line <- function(label, name, values) {
  cells <- if (is.double(values)) sprintf("%.14g", values) else as.character(values)
  cat(paste(c(label, name, cells), collapse = "\t"), "\n", sep = "")
}

show_frame <- function(label, frame, name = "table") {
  kinds <- vapply(frame, function(column) class(column)[[1L]], "")
  line(label, paste0(name, ".names"), paste0(names(frame), ":", kinds))
  for (column in names(frame)) {
    line(label, paste0(name, ".", column), frame[[column]])
  }
}

printed <- function(x) utils::capture.output(print(x))

show <- function(label, result) {
  line(label, "class", class(result))
  line(label, "words", substr(printed(result)[[1L]], 1L, 1L))
  show_frame(label, as.data.frame(result))
  if (inherits(result, "rank_model")) {
    return(invisible())
  }
  show_frame(label, glance(result), "summary")
  if (inherits(result, "rank_result")) {
    line(label, "methods.words", substr(rank_methods(result), 1L, 1L))
    for (name in c("families", "responses", "contrasts", "curve")) {
      table <- summary(result)[[name]]
      if (!is.null(table)) show_frame(label, table, name)
    }
  }
}

show_signatures <- function() {
  methods <- getNamespaceInfo("rankmctp", "S3methods")[, 3L]
  exported <- grep("^rank_", getNamespaceExports("rankmctp"), value = TRUE)
  for (name in sort(c(unlist(methods), exported), method = "radix")) {
    arguments <- as.list(formals(get(name, asNamespace("rankmctp"))))
    arguments <- arguments[names(arguments) != "..."]
    line(name, "arguments.names", names(arguments))
    for (argument in names(arguments)) {
      line(name, paste0("default.", argument), deparse(arguments[[argument]]))
    }
  }
}

grades <- c("poor", "fair", "good", "excellent")

# The response "gappy" lacks every seventh value, and "sparse" the high arm's last week.
trial <- local({
  row <- 0:71
  id <- row %/% 3
  arm <- row %/% 24
  visit <- row %% 3
  score <- (row^2 * 7) %% 19 + (id * 5) %% 7 + arm * (1 + visit)
  data.frame(id, arm = factor(arm, labels = c("placebo", "low", "high")), week = 2 * visit,
             age = 40 + (id * 7) %% 23, site = ifelse(id %% 2 == 1, "north", "south"), score,
             other = (row^2 * 11) %% 29, gappy = ifelse(row %% 7 == 3, NA, score),
             sparse = ifelse(arm == 2 & visit == 2, NA, score),
             grade = grades[row^2 %% 13 %% 4 + 1])
})

screen <- function(analysis, term, responses, ...) {
  analysis(trial, term, responses = responses, subject = "id", between = "arm", resamples = 2000,
           ...)
}

# What stored/format-2.rds holds.
one_of_each <- function() {
  fit <- rank_fit(score ~ arm * week, trial, "id", "week")
  omit <- rank_fit(sparse ~ arm * week, trial, "id", "week", empty_cells = "omit")
  gappy <- rank_fit(gappy ~ arm * week, trial, "id", "week")
  model <- rank_model(c(12, 12), 2, superiority = c(0.5, 0.7), shares = c(0.2, 0.3, 0.5),
                      baseline_correlation = 0.5, dropout = 0.1)
  list(
    fit = fit, "fit-omit" = omit,
    "fit-adjusted" = update(fit, covariates = c("age", "site"), baseline = 0),
    "fit-words" = rank_fit(grade ~ arm * week, trial, "id", "week",
                           levels = list(grade = grades, arm = c("high", "low", "placebo"))),
    model = model, describe = rank_describe(fit), effects = rank_effects(fit, "arm"),
    anova = anova(fit, resamples = 2000),
    at = rank_compare(fit, "arm", by = "week", at = list(week = c(2, 4)), resamples = 2000),
    omit = rank_compare(omit, "arm", by = "week", resamples = 2000),
    ratios = rank_ratios(fit, c("arm", "week"), interaction = TRUE, method = "t"),
    odds = rank_superiority(fit, "arm", scale = "odds", resamples = 2000),
    shifts = rank_shifts(fit, "arm", "dunnett", resamples = 2000),
    "within-gaps-compare" = rank_compare(gappy, "week", method = "permutation", resamples = 2000),
    many = screen(rank_compare_many, "arm", c("score", "other"), within = "week"),
    "anova-many" = screen(rank_anova_many, "arm", c("score", "other"), within = "week"),
    simulate = rank_simulate(model, "group", analysis = "superiority", runs = 50),
    "pilot-size" = rank_sample_size(fit, "arm", method = "t", runs = 50, pilot_draws = 10)
  )
}

# Shows each object, and goes on working with it.
use <- function(prefix, results) {
  label <- function(...) paste0(prefix, ...)
  for (name in names(results)) {
    show(label(name), results[[name]])
  }
  for (name in c("fit", "fit-omit", "fit-adjusted", "fit-words")) {
    show(label(name, "-rerun"), rank_superiority(results[[name]], "arm", by = "week", method = "t"))
  }
  show(label("model-rerun"), rank_simulate(results$model, "group", method = "t", runs = 50))
  line(label("fit"), "accessors", c(nobs(results$fit), deparse(formula(results$fit))))
  show(label("updated"), update(results$fit, other ~ ., subset = trial$arm != "low"))
  show_frame(label("odds"), rank_letters(results$odds), "letters")
  show_frame(label("odds"), multcomp::cld(results$odds), "cld")
  show_frame(label("odds"), rank_pairs(results$odds), "pairs")
  show_frame(label("at"), rank_pairs(results$at, results$fit, "week", 0.75), "pairs")
  line(label("shifts"), "confint", as.vector(confint(results$shifts)))
  tables <- results[c("describe", "effects", "anova", "at", "omit", "ratios", "odds", "shifts",
                      "many", "anova-many")]
  line(label("formatted"), "filled", vapply(tables, function(x) nrow(rank_formatted(x)) > 0L, NA))
  pages <- list(repr::repr_markdown, repr::repr_text)
  for (x in list(results$odds, rank_formatted(results$odds))) {
    line(label("pages"), class(x)[[1L]], vapply(pages, function(page) any(nzchar(page(x))), NA))
  }
}

draw <- function(label, results) {
  plots <- c(
    lapply(results[c("fit-omit", "fit-adjusted", "effects", "omit", "ratios", "odds", "shifts",
                     "within-gaps-compare", "anova-many", "pilot-size")], plot),
    list(plot(results$fit, kind = "data", comparison = results$at, x_axis = "week", colour = "arm",
              labels = "p", hide_ns = TRUE),
         plot(results$fit, kind = "data", panels = "arm", subjects = TRUE, spacing = "value"),
         plot(results[["fit-words"]], "arm", "data"),
         plot(results$at, x_axis = "week", spacing = "value"),
         plot(results$many, p = "p_adjusted", top = 1))
  )
  drawn <- function(plot) length(ggplot2::ggplot_build(plot)$data) > 0L
  line(label, "drawn", vapply(plots, drawn, NA))
}

permute <- function(prefix, fit, term) {
  show(paste0(prefix, "-compare"),
       rank_compare(fit, term, method = "permutation", resamples = 2000))
  show(paste0(prefix, "-superiority"),
       rank_superiority(fit, term, "dunnett", method = "permutation", alternative = "greater",
                        stepdown = TRUE, resamples = 2000))
}

screen_and_plan <- function(fit) {
  permute("between-complete", fit, "arm")
  permute("within-complete", fit, "week")
  show("complete-anova", anova(fit, method = "permutation", resamples = 2000))
  show("poly", rank_compare(fit, "week", "poly", method = "t"))
  line("vcov", "values", as.vector(vcov(fit, "arm", hypothesis = "distributions")))
  show("within-gaps-many", screen(rank_compare_many, "week", c("score", "gappy"), within = "week"))
  show("names-from", screen(rank_compare_many, "arm", "score", names_from = "week",
                            at = list(arm = c("placebo", "high"))))
  show("anova-many-options",
       screen(rank_anova_many, NULL, c("score", "sparse"), within = "week", method = "wild",
              level = 0.9, seed = 7, threads = 1, progress = FALSE, covariates = "age",
              empty_cells = "omit", levels = list(arm = c("high", "low", "placebo"))))
  show("simulate-ratios",
       rank_simulate(fit, "arm", "dunnett", by = "week", method = "t", analysis = "ratios",
                     margin = 0.8, at = list(week = 4), dropout = 0.1, runs = 50))
}

open_stored <- function() {
  stored <- readRDS("stored/format-2.rds")
  use("stored-", stored)
  for (name in setdiff(names(stored), "model")) {
    line(paste0("stored-", name), "text", printed(stored[[name]]))
  }
  draw("stored-plots", stored)
}

main <- function() {
  show_signatures()
  results <- one_of_each()
  use("", results)
  draw("plots", results)
  screen_and_plan(results$fit)
  open_stored()
}

if (sys.nframe() == 0L) {
  withCallingHandlers(main(), rankmctp_warning = function(w) invokeRestart("muffleWarning"))
}
