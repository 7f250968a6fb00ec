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
#'   `"data"` draws the values, and `"curves"` their medians and quartiles over time, with the
#'   numbers observed. Only these two take `comparison` and the options from `subjects` on.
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
#' plot(fit, kind = "curves", comparison = rank_superiority(fit, "sex", by = "age"))
#' @export
plot.rank_fit <- function(x, term = NULL, kind = "effects", level = 0.95, ..., comparison = NULL,
                          x_axis = NULL, colour = NULL, panels = NULL, spacing = "even",
                          subjects = FALSE, labels = "stars", hide_ns = FALSE, marks = "auto",
                          log = FALSE) {
  refuse_dots(...)
  drawing <- list(
    data = fit_data(x), kind = as_text(kind, "kind"), subjects = as_flag(subjects, "subjects"),
    labels = as_text(labels, "labels"), hide_ns = as_flag(hide_ns, "hide_ns"),
    marks = as_text(marks, "marks"), log = as_flag(log, "log")
  )
  if (!is.null(comparison)) {
    if (!inherits(comparison, "rank_comparison")) {
      refuse_argument("comparison", "the result of a comparison", comparison)
    }
    read <- if (tolower(labels) == "letters") whole_record else rows_record
    drawing$tables <- result_tables(comparison, read(comparison))
  }
  draw(c(drawing, role_choices(x_axis, colour, panels, spacing)),
       list(term = term_names(term), level = as_number(level, "level")))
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
  draw(c(list(tables = result_tables(x)), role_choices(x_axis, colour, panels, spacing)))
}

#' @exportS3Method ggplot2::autoplot
autoplot.rank_result <- function(object, ...) { # nolint: object_name.
  plot(object, ...)
}
