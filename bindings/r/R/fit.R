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
#' Texts such as `"<0.02"` and `">100"` tie with all values beyond their limit.
#' A missed visit may be an absent row or `NA`.
#'
#' Factors keep the order of their levels. Numbers and dates ascend, and text is in natural order
#' (T1, T2, T10) in every locale. A column labelled by haven shows its value labels in the order of
#' their codes, and its user-defined missing values are missing.
#'
#' @section Covariates:
#' In a randomised study, adjusting for what was measured before treatment keeps the meaning of an
#' effect and narrows its interval. No model is assumed. A numeric or ordered covariate counts by
#' its ranks, and any other, such as a centre, by its levels. Every between factor must have been
#' randomised.
#'
#' @param formula The response and the factors. The model is always fully crossed, so join them by
#'   `*`, or in any other way that expands to the same. Either side may hold calls such as `log(y)`
#'   or `factor(dose, levels = ...)`. `y ~ treatment | block` sets `strata`, as in
#'   [friedman.test()].
#' @param data A data frame, tibble, data.table or named list of columns. It may come first, as in
#'   `data |> rank_fit(y ~ group)`. A tibble's grouping is not used. For multiple imputation, also a
#'   list of completed data frames, or a `mids` object of the package mice.
#' @param subject The name of the column that identifies a subject, or several names, as in
#'   `c("group", "id")` where ids restart in each group. Not needed when each row is a subject.
#' @param within The names of the factors that vary within a subject. They are never guessed. The
#'   formula's other factors are between subjects.
#' @param replicates `NULL` refuses several values for one subject and cell. `"subjects"` accepts
#'   them and weighs each subject equally, and `"observations"` weighs each value equally.
#' @param ... Not used. The arguments after it must be named in full.
#' @param covariates The columns to adjust for, each with one value for a subject: their names, or
#'   a formula like `~ baseline + factor(centre)`.
#' @param baseline A level of the within factor. Its values become a covariate, and the level leaves
#'   the design. In a wide table, the name of the baseline's column. If two within factors have
#'   that level, name the factor too: `list(visit = 1)`.
#' @param levels The order of a factor's levels, or of a response of words from low to high, as a
#'   named list like `list(visit = c("pre", "mid", "post"))`. A level that it lacks is refused.
#' @param empty_cells `"refuse"`, or `"omit"` to analyse the cells that have at least two subjects.
#'   A comparison that needs an absent cell is then `NA`, with a note.
#' @param subset The rows to use, as a condition on the columns or as row numbers. A row whose
#'   condition is `NA` is left out.
#' @param response_name What titles, axes and sentences call the response. A wide table's has no
#'   name otherwise.
#' @param strata The names of the columns of sites, blocks or pairs. Values are compared only inside
#'   one.
#' @param missing `"completely_at_random"` uses the available values. `"at_random"` hands the weight
#'   of subjects who leave to those who stay and resemble them. `"worst"` ranks them last.
#' @param time The within factor that subjects leave along, if there are several.
#' @param worst_share With `"at_random"`, the share of those who left that counts as worse than all
#'   others: one number, one for each group, or named by group, like `c(Drug = 0.3)`.
#' @param events The names of columns that say when a subject died or was rescued, the worst event
#'   first, and are `NA` where it did not happen. They hold numbers or levels of the within factor.
#'   For a single visit, logical values will do.
#' @param better `"lower"` or `"higher"`: which values are the good ones.
#' @param imputation The column that numbers the completed data sets of one stacked table.
#' @param subgroups The columns, each with one value for a subject, whose levels [rank_subgroups()]
#'   analyses.
#' @return An object of class `rank_fit`. It holds its own copy of the columns that it uses, and
#'   can be saved with [saveRDS()] or sent to another process.
#' @seealso [rank_describe()], [rank_effects()], [anova()][anova.rank_fit], [rank_compare()],
#'   [rank_superiority()], [rank_shifts()], [rank_ratios()], [plot()][plot.rank_fit],
#'   [update()][update.rank_fit]
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' fit
#'
#' wide <- reshape(dental, direction = "wide", idvar = c("subject", "sex"), timevar = "age")
#' rank_fit(cbind(first = distance.8, last = distance.14) ~ sex, wide, within = "visit",
#'          response_name = "distance")
#'
#' PlantGrowth |> rank_fit(weight ~ group, subset = group != "trt1")
#'
#' rank_fit(yield ~ N | block, npk)
#'
#' # Chicks were put on their diets at day 0.
#' rank_fit(weight ~ Diet * Time, ChickWeight, subject = "Chick", within = "Time", baseline = 0,
#'          subset = Time %in% c(0, 10, 20))
#' @export
rank_fit <- function(formula, data, subject = NULL, within = NULL, replicates = NULL, ...,
                     covariates = NULL, baseline = NULL, levels = NULL, empty_cells = "refuse",
                     subset = NULL, response_name = NULL, strata = NULL,
                     missing = "completely_at_random", time = NULL, worst_share = NULL,
                     events = NULL, better = NULL, imputation = NULL, subgroups = NULL) {
  refuse_weights(...)
  refuse_dots(...)
  call <- match.call()
  if (is.list(formula) && !missing(data) && inherits(data, "formula")) {
    call[c("formula", "data")] <- call[c("data", "formula")]
    piped <- formula
    formula <- data
    data <- piped
  }
  tables <- completed_tables(data, formula)
  if (!is.null(tables)) {
    imputation <- if (is.null(imputation)) ".imp" else as_text(imputation, "imputation")
    data <- stack_tables(tables, imputation)
  }
  columns <- table_columns(data)
  roles <- c(read_roles(environment(), columns), read_fit_roles(environment()))
  rows <- if (!is.null(call$subset)) subset_rows(substitute(subset), columns, parent.frame())
  roles <- add_formula_strata(roles, formula, columns)
  parts <- read_formula(formula, columns, roles)
  roles$response <- parts$responses
  roles$between <- parts$factors[!parts$factors %in% roles$within]

  input <- describe_data(parts$columns, roles, names(data), rows)
  outcome <- call_library("fit", input)
  if (!is.null(parts$uncrossed) && all(roles$between %in% names(input$columns))) {
    refuse_formula(formula, parts$uncrossed, input, parts$columns, outcome$status == 0L)
  }
  outcome <- note_grouping(signal_outcome(note_subset(outcome, rows), data_warnings = TRUE), data)
  fit <- list(format_version = format_version, data = input, text = outcome$text,
              tables = outcome$tables, call = storable_call(call, formula))
  class(fit) <- "rank_fit"
  fit
}

fit_data <- function(fit) {
  if (!inherits(fit, "rank_fit")) {
    refuse_argument("fit", "the result of rank_fit()", fit)
  }
  check_format(unclass(fit))$data
}
