# Uses every exported function, method and argument of the first release's R package.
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

show_matrix <- function(label, values, name) {
  line(label, paste0(name, ".labels"), unlist(dimnames(values)))
  line(label, name, as.vector(values))
}

first_letter <- function(x, ...) substr(utils::capture.output(print(x, ...))[[1L]], 1L, 1L)

show <- function(label, result) {
  line(label, "class", class(result))
  line(label, "words", c(first_letter(result), first_letter(result, digits = 3L),
                         first_letter(summary(result)), substr(rank_methods(result), 1L, 1L)))
  show_frame(label, as.data.frame(result))
  show_frame(label, glance(result), "summary")
  line(label, "tidy.names", names(tidy(result)))
  for (name in c("families", "responses", "contrasts", "curve")) {
    table <- summary(result)[[name]]
    if (!is.null(table)) show_frame(label, table, name)
  }
  if (inherits(result, "rank_ratios")) {
    show_matrix(label, coef(result)$numerator, "numerator")
    show_matrix(label, coef(result)$denominator, "denominator")
  } else if (inherits(result, "rank_comparison")) {
    show_matrix(label, coef(result), "coef")
  }
}

show_fit <- function(label, fit) {
  line(label, "class", class(fit))
  line(label, "words", c(first_letter(fit), first_letter(summary(fit))))
  show_frame(label, glance(fit), "summary")
  show_frame(label, as.data.frame(fit))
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

noisy <- cbind(rankmctp::dental, noise = ((0:107)^2 * 11) %% 29)

model <- function() {
  rank_model(c(8, 12), 2, rbind(c(0, 0), c(1, 1.5)), c(1, 1.5), 0.5, "ar", 0.4, "ordinal", 7, 0.1)
}

screen <- function(...) {
  rank_compare_many(noisy, "sex", responses = c("distance", "noise"), subject = "subject",
                    between = "sex", within = "age", by = "age", ...)
}

# What stored/format-1.rds holds, beside the model.
one_of_each <- function() {
  fit <- rank_fit(distance ~ sex * age, rankmctp::dental, "subject", "age")
  list(fit = fit, effects = rank_effects(fit), anova = anova(fit),
       compare = rank_compare(fit, "age"), ratios = rank_ratios(fit, "age"),
       "many-wild" = screen(method = "wild"),
       simulate = rank_simulate(model(), "group", by = "time"),
       "sample-size" = rank_sample_size(model(), "group", by = "time", runs = 100))
}

show_each <- function(prefix, results) {
  show_fit(paste0(prefix, "fit"), results$fit)
  for (name in names(results)[-1L]) {
    show(paste0(prefix, name), results[[name]])
  }
  label <- paste0(prefix, "compare")
  show_frame(label, rank_letters(results$compare), "letters")
  show_matrix(label, confint(results$compare, c("10 - 8", "14 - 8"), 0.95), "confint")
  show_frame(label, tidy(results$compare, FALSE, 0.95), "broom")
  line(label, "rows", row.names(as.data.frame(results$compare, letters[1:6], FALSE)))

  plots <- c(lapply(results[c("fit", "effects", "compare", "ratios", "sample-size")], plot),
             lapply(results[c("fit", "compare")], ggplot2::autoplot),
             list(plot(results$fit, c("sex", "age"), "interaction", 0.9)))
  drawn <- function(plot) length(ggplot2::ggplot_build(plot)$data) > 0L
  line(paste0(prefix, "plots"), "drawn", vapply(plots, drawn, NA))
}

read_tables <- function() {
  show_frame("example", rankmctp::dental)
  wide <- stats::reshape(rankmctp::dental, direction = "wide", idvar = c("subject", "sex"),
                         timevar = "age")
  show_fit("wide", rank_fit(cbind(first = distance.8, last = distance.14) ~ sex, wide,
                            within = "visit"))
  for (weighting in c("subjects", "observations")) {
    show_fit(paste0("by-", weighting), rank_fit(log(distance) ~ sex, rankmctp::dental[-(1:3), ],
                                                "subject", replicates = weighting))
  }
  two <- data.frame(close = c(1:4, 6, 5, 7:10), apart = 1:10, g = rep(c("a", "b"), each = 5))
  show("one-overlap", rank_compare(rank_fit(close ~ g, two)))
  show("separated-effects", rank_effects(rank_fit(apart ~ g, two)))
}

analyse <- function(fit) {
  line("coef", "labels", names(coef(fit, "age")))
  line("coef", "values", coef(fit, "age"))
  show_matrix("vcov", vcov(fit, "age"), "values")
  show_matrix("confint", confint(fit, 1:2, 0.9, "age"), "values")
  show_frame("tidy", tidy(fit, "age", TRUE, 0.9))
  show("classical-effects", rank_effects(fit, "age", 0.9, "distributions"))
  show("classical-anova", anova(fit, hypothesis = "distributions"))
  show("anova-seeded", anova(fit, resamples = 2000, seed = 3, threads = 1, progress = FALSE))
  show("each", rank_compare(fit, "age", "dunnett", "sex", "each", 10, FALSE, "wild", "none",
                            "greater", 0.9, NULL, TRUE, 2000, 7, 1, FALSE))
  show("formula", rank_compare(fit, ~ sex | age, alternative = "two.sided"))
  show("interaction", rank_compare(fit, c("sex", "age"), "sequen", interaction = TRUE,
                                   method = "t", df = 12))
  show("rows", rank_compare(fit, "age", list("late - early" = c(-1, -1, 1, 1) / 2),
                            method = "normal"))
  show("ratios-each", rank_ratios(fit, "age", "dunnett", "sex", "each", 10, FALSE, NULL, NULL, 0.8,
                                  "wild", "greater", 0.9, NULL, TRUE, 2000, 7, 1, FALSE))
  show("ratio-matrix", rank_ratios(fit, "age", numerator = c(-1, 0, 1, 0),
                                   denominator = c(-1, 0, 0, 1), method = "t", df = 20))
  line("refused", "message",
       tryCatch(rank_compare(fit, "dose"), rankmctp_input_error = conditionMessage))
}

screen_and_plan <- function(fit) {
  show("many-default", screen())
  cluster <- parallel::makeCluster(1L)
  on.exit(parallel::stopCluster(cluster))
  show("many-options",
       rank_compare_many(noisy, "sex", "dunnett", as.matrix(noisy[c("distance", "noise")]),
                         "subject", "sex", "age", "subjects", "age", "each", "Male", FALSE, "t",
                         "none", "less", 0.9, 15, TRUE, 199, 7, 1, FALSE, cluster))
  show("simulate-options",
       rank_simulate(model(), "group", "dunnett", "time", "each", "2", FALSE, c("t", "wild"),
                     "none", "less", 0.9, NULL, TRUE, 15, 100, 199, 7, 1, FALSE, cluster))
  show("size-options",
       rank_sample_size(model(), "group", "dunnett", "time", "each", "2", FALSE, "t", "none",
                        "less", 0.9, 15, TRUE, 0.7, "all", c(1, 2), 200, 100, 199, 7, 1, FALSE))
  show("pilot", rank_simulate(fit, "sex", sizes = c(Male = 9, Female = 14), runs = 100))
  show("pilot-size", rank_sample_size(fit, "sex", runs = 100))
}

open_stored <- function() {
  stored <- readRDS("stored/format-1.rds")
  population <- stored$model
  stored$model <- NULL
  show_each("stored-", stored)
  for (name in names(stored)) {
    line(paste0("stored-", name), "text", utils::capture.output(print(stored[[name]])))
  }
  line("stored-model", "words", first_letter(population))
  show("stored-model-rerun", rank_simulate(population, "group", runs = 100))
  show("stored-fit-rerun", rank_compare(stored$fit, "sex", by = "age"))
}

main <- function() {
  show_signatures()
  line("about", "summary.names", names(rank_about()))
  line("about", "words", substr(format(utils::citation("rankmctp"))[[1L]], 1L, 1L))
  results <- one_of_each()
  show_each("", results)
  read_tables()
  analyse(results$fit)
  screen_and_plan(results$fit)
  open_stored()
}

if (sys.nframe() == 0L) {
  withCallingHandlers(main(), rankmctp_warning = function(w) invokeRestart("muffleWarning"))
}
