#' Plot relative effects, or the data
#'
#' By default the term's last factor runs along the x axis, its first sets the colour, and any
#' others make panels. An omitted cell leaves a gap.
#'
#' @param x,object A [rank_fit()], or the result of [rank_effects()].
#' @param term The factors to show. By default all, or those of `comparison`.
#' @inheritParams rank_effects
#' @param kind `"effects"` draws the relative effects with pointwise intervals and a line at 0.5.
#'   `"interaction"` draws what is left of them once the main effects and lower interactions of the
#'   term's factors are taken out, with simultaneous intervals. Without interaction, all lie on 0.
#'   `"data"` draws the values. Only it takes `comparison` and the options from `subjects` on.
#' @param comparison A result of [rank_compare()] or its like, or chosen rows of it, whose pairs are
#'   marked above the data. To show a baseline too, plot a fit without `baseline`.
#' @param x_axis,colour,panels The factors for the x axis, the colour and the panels.
#' @param spacing `"value"` places levels such as "Week 2" by their number, and `"even"` at equal
#'   steps.
#' @param subjects Whether to join each subject's values by a line.
#' @param labels Brackets with `"stars"` or with `"p"`, the adjusted p-value; or `"letters"`.
#' @param hide_ns Whether to leave out the brackets of pairs that are not significant.
#' @param marks `"points"` with a box, or stacked `"shares"`. `"auto"` takes shares for scores.
#' @param log Whether to draw the points on a logarithmic axis.
#' @return A ggplot object, to restyle with `+`.
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' plot(fit)
#' plot(fit, kind = "interaction")
#' plot(fit, "age") + ggplot2::labs(x = "Age (years)") + ggplot2::theme_classic()
#' plot(fit, kind = "data", comparison = rank_compare(fit, "sex", by = "age"))
#' plot(fit, kind = "data", panels = "sex", subjects = TRUE)
#' @export
plot.rank_fit <- function(x, term = NULL, kind = "effects", level = 0.95, ..., comparison = NULL,
                          x_axis = NULL, colour = NULL, panels = NULL, spacing = "even",
                          subjects = FALSE, labels = "stars", hide_ns = FALSE, marks = "auto",
                          log = FALSE) {
  refuse_dots(...)
  need_ggplot2()
  kind <- one_of(kind, "kind", c("effects", "interaction", "data"))
  term <- term_names(term)
  choices <- list(x_axis = x_axis, colour = colour, panels = panels, spacing = spacing)
  options <- mget(c("comparison", "subjects", "labels", "hide_ns", "marks", "log"))
  if (kind == "data") {
    return(data_plot(x, term, choices, options))
  }
  given <- names(options)[!mapply(identical, options, formals()[names(options)])]
  if (length(given) > 0L) {
    refuse("`", given[[1L]], "` is for the plot of the data. Add kind = \"data\".")
  }
  if (length(term) == 0L) {
    term <- unique(as.character(x$tables$levels$factor))
  }
  if (kind == "effects") {
    return(effects_plot(rank_effects(x, term, level), choices, term))
  }
  interaction_plot(x, term, level, choices)
}

#' @rdname plot.rank_fit
#' @exportS3Method ggplot2::autoplot
autoplot.rank_fit <- function(object, ...) { # nolint: object_name.
  plot(object, ...)
}

#' @rdname plot.rank_fit
#' @export
plot.rank_effects <- function(x, ..., x_axis = NULL, colour = NULL, panels = NULL,
                              spacing = "even") {
  refuse_dots(...)
  need_ggplot2()
  effects_plot(x, list(x_axis = x_axis, colour = colour, panels = panels, spacing = spacing))
}

#' @exportS3Method ggplot2::autoplot
autoplot.rank_result <- function(object, ...) { # nolint: object_name.
  plot(object, ...)
}

effects_plot <- function(result, choices, term = NULL) {
  tables <- rows_record(result)$tables
  effects <- droplevels(tables$table[chosen_rows(result), ])
  factors <- label_columns(effects)
  if (!is.null(term)) {
    names(factors) <- term
  }
  bars <- if (!all(is.na(effects$conf_low))) {
    paste0("\n(", percent(tables$summary$level), " pointwise CI)")
  }
  closed_profiles(factors, effects, tables$levels, choices, reference = 0.5) +
    ggplot2::expand_limits(y = c(0, 1)) +
    ggplot2::labs(y = paste0("Relative effect", bars))
}

interaction_plot <- function(fit, term, level, choices) {
  if (length(term) < 2L) {
    refuse("An interaction plot needs a term of at least two factors.")
  }
  centred <- rank_compare(fit, term, "centring", interaction = TRUE, level = level)
  tables <- stored_record(centred)$tables
  if (all(is.na(centred$estimate))) {
    refuse("Interaction effects need every cell of `term`, and some are omitted. ",
           "kind = \"effects\" shows the others.")
  }
  closed_profiles(level_grid(tables$levels, term), tables$table, tables$levels, choices, 0) +
    ggplot2::labs(y = paste0("Interaction effect\n(", percent(level), " simultaneous CI)"))
}

# Every combination of the factors' levels, with the last factor varying fastest.
level_grid <- function(levels, factors) {
  labels <- lapply(factors, function(name) as.character(levels$level[levels$factor == name]))
  stats::setNames(rev(as.list(expand.grid(rev(labels)))), factors)
}

closed_profiles <- function(factors, table, levels, choices, reference) {
  roles <- chosen_roles(choices$x_axis, choices$colour, choices$panels, names(factors))
  layout <- arrangement(factors, fill_roles(roles, names(factors)), levels, choices$spacing)
  rows <- data.frame(estimate = table$estimate, from = table$conf_low, to = table$conf_high)
  profile_plot(layout, factors, rows, reference,
               joined = layout$is_dodged || is_within(layout$x_axis, levels))
}
