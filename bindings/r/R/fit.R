#' Describe a study
#'
#' Reads a table and its design, checks them, and returns a fit for the other functions. Print the
#' fit to see the design as understood: the levels in order, the subjects in each group, and what
#' was missing or dropped.
#'
#' @section Tables:
#' A long table has one row for each observation. A wide table has one row for each subject: list
#' its columns in `cbind()`, and name the new factor in `within`. Names inside `cbind()` become
#' that factor's levels.
#'
#' The response holds numbers, an ordered factor, logical values, or dates. Only its order matters.
#' A missed visit may be an absent row or `NA`. All available values are used, which assumes that
#' values are missing completely at random.
#'
#' Factors keep the order of their levels. Numbers and dates ascend, and text is in natural order
#' (T1, T2, T10) in every locale. A column labelled by haven shows its value labels in the order of
#' their codes, and its user-defined missing values are missing.
#'
#' @param formula The response and the factors, joined by `*` because the model is always fully
#'   crossed. Either side may hold calls such as `log(y)` or `factor(dose, levels = ...)`.
#' @param data A data frame, tibble, data.table or named list of columns.
#' @param subject The name of the column that identifies a subject, or several names, as in
#'   `c("group", "id")` where ids restart in each group. Not needed when each row is a subject.
#' @param within The names of the factors that vary within a subject. They are never guessed. The
#'   formula's other factors are between subjects.
#' @param replicates `NULL` refuses several values for one subject and cell. `"subjects"` accepts
#'   them and weighs each subject equally, and `"observations"` weighs each value equally.
#' @return An object of class `rank_fit`. It holds its own copy of the columns that it uses, and
#'   can be saved with [saveRDS()] or sent to another process.
#' @seealso [rank_effects()], [anova()][anova.rank_fit], [rank_compare()], [rank_ratios()],
#'   [plot()][plot.rank_fit]
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' fit
#'
#' wide <- reshape(dental, direction = "wide", idvar = c("subject", "sex"), timevar = "age")
#' rank_fit(cbind(first = distance.8, last = distance.14) ~ sex, wide, within = "visit")
#'
#' rank_fit(weight ~ group, PlantGrowth)
#' @export
rank_fit <- function(formula, data, subject = NULL, within = NULL, replicates = NULL) {
  parts <- read_formula(formula)
  columns <- table_columns(data)
  subject <- as_names(subject, "subject")
  within <- as_names(within, "within")
  between <- unique(names(parts$factors))
  between <- between[!between %in% within]

  responses <- evaluate_expressions(parts$responses, columns, environment(formula))
  responses <- spread_responses(responses, columns)
  factors <- evaluate_expressions(parts$factors, columns, environment(formula))
  if (any(lengths(responses) > 0L, lengths(factors) > 0L)) {
    columns <- set_columns(columns, responses[lengths(responses) > 0L], c(subject, between, within))
    columns <- set_columns(columns, factors[lengths(factors) > 0L])
  }

  data <- describe_data(columns, names(responses), subject, between, within, replicates)
  outcome <- analyse("fit", data, data_warnings = TRUE)
  fit <- list(format_version = format_version, data = data, text = outcome$text,
              tables = outcome$tables)
  class(fit) <- "rank_fit"
  fit
}

# A lone response that is a matrix or data frame stands for its columns.
spread_responses <- function(responses, columns) {
  if (length(responses) != 1L) {
    return(responses)
  }
  name <- names(responses)
  values <- if (is.null(responses[[1L]])) columns[[name]] else responses[[1L]]
  if (length(dim(values)) == 2L && ncol(values) > 1L) matrix_columns(values, name) else responses
}

fit_data <- function(fit) {
  if (!inherits(fit, "rank_fit")) {
    refuse_argument("fit", "the result of rank_fit()", fit)
  }
  check_format(fit)$data
}

#' Print and summarise a fit
#'
#' @param x,object A [rank_fit()].
#' @param ... Not used. An unknown argument is an error.
#' @return `print()` shows the design. `summary()` returns a list of the `fit`, its `effects` and
#'   its `anova`. `glance()` returns one row of counts. `as.data.frame()` and `tidy()` return the
#'   relative effects of all cells.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' summary(fit)
#' glance(fit)
#' @export
print.rank_fit <- function(x, ...) {
  refuse_dots(..., .allowed = print_arguments)
  write_text(check_format(x)$text)
  invisible(x)
}

#' @rdname print.rank_fit
#' @export
summary.rank_fit <- function(object, ...) {
  refuse_dots(...)
  structure(list(fit = object, effects = rank_effects(object), anova = anova(object)),
            class = "summary.rank_fit")
}

#' @export
print.summary.rank_fit <- function(x, ...) {
  for (name in names(x)) {
    if (name != names(x)[[1L]]) cat("\n")
    print(x[[name]], ...)
  }
  invisible(x)
}

#' @rdname print.rank_fit
#' @export
glance.rank_fit <- function(x, ...) {
  refuse_dots(...)
  check_format(x)$tables$summary
}

#' @rdname print.rank_fit
#' @inheritParams base::as.data.frame
#' @export
as.data.frame.rank_fit <- function(x, row.names = NULL, # nolint: object_name.
                                   optional = FALSE, ...) {
  as.data.frame(rank_effects(x), row.names, optional, ...)
}

#' @rdname print.rank_fit
#' @inheritParams rank_effects
#' @param conf.int,conf.level Whether to give the limits, and their level.
#' @export
tidy.rank_fit <- function(x, term = NULL,
                          conf.int = TRUE, conf.level = 0.95, ...) { # nolint: object_name.
  refuse_dots(...)
  tidy(rank_effects(x, term, level = conf.level), conf.int = conf.int)
}
