# The options that comparisons, ratios and simulations share, as the glue reads them.
family_options <- function(columns, term, contrast, by, family, control, interaction, alternative,
                           level, df, stepdown, seed, threads) {
  factors <- read_term(term, by)
  named <- is.character(contrast)
  list(
    term = factors$term,
    by = factors$by,
    contrast = if (named) as_names(contrast, "contrast"),
    contrast_matrix = if (!named) as_weights(contrast, "contrast"),
    family = as_text(family, "family"),
    control = if (!is.null(control)) control_labels(control, factors$term, columns),
    interaction = as_flag(interaction, "interaction"),
    alternative = as_alternative(alternative),
    level = as_number(level, "level"),
    df = if (!is.null(df)) as_number(df, "df"),
    stepdown = as_flag(stepdown, "stepdown"),
    seed = as_seed(seed),
    threads = as_threads(threads)
  )
}

as_alternative <- function(value) {
  if (as_text(value, "alternative") == "two.sided") "two-sided" else value
}

# A term is names, or a formula like ~ treatment | time.
read_term <- function(term, by = NULL) {
  if (!inherits(term, "formula")) {
    return(list(term = as_names(term, "term"), by = as_names(by, "by")))
  }
  if (length(term) != 2L) {
    refuse("A formula for `term` has no left side. Write it like ~ treatment | time.")
  }
  side <- term[[2L]]
  if (!is_call_to(side, "|")) {
    return(list(term = formula_names(side), by = as_names(by, "by")))
  }
  if (!is.null(by)) {
    refuse("The `by` factors are given twice: after `|` in `term`, and as `by`. Keep one.")
  }
  list(term = formula_names(side[[2L]]), by = formula_names(side[[3L]]))
}

term_names <- function(term) {
  factors <- read_term(term)
  c(factors$by, factors$term)
}

formula_names <- function(side) {
  parts <- split_operands(side, c("*", ":"))
  if (!all(vapply(parts, is.name, NA))) {
    refuse("`", deparse1(side), "` is no term. Join the factors' names with `*`.")
  }
  as_utf8(vapply(parts, as.character, ""))
}

control_labels <- function(control, term, columns) {
  if (!(is.atomic(control) || is.list(control)) || inherits(control, "POSIXlt")) {
    refuse_argument("control", "a level, or a list of one level for each factor", control)
  }
  if (!is.null(names(control)) && length(term) > 1L) {
    at <- match(term, as_utf8(names(control)))
    if (anyNA(at) || length(control) != length(term)) {
      refuse("The names in `control` must be the term's factors: ", quote_all(term), ".")
    }
    control <- control[at]
  }
  label <- function(i) {
    value <- if (is.list(control)) control[[i]] else control[i]
    level_label(value, columns[[match(term[i], names(columns))]])
  }
  vapply(seq_along(control), label, "")
}

level_label <- function(value, column) {
  if (!is.atomic(value) || length(value) != 1L || is.na(value)) {
    refuse_argument("control", "one level for each factor", value)
  }
  if (is.double(value) || is.numeric(value)) label_of_number(value, column) else as.character(value)
}

# Dates, times and labelled codes are found by value, as their labels may be written otherwise.
label_of_number <- function(value, column) {
  labels <- attr(column, "labels")
  label <- if (inherits(value, "difftime")) format(value) else as.character(value)
  if (label %in% labels || inherits(value, "difftime")) {
    return(label)
  }
  at <- match(as.double(value), attr(column, "values"))
  if (!is.na(at)) labels[[at]] else if (is.object(value)) label else number_label(value)
}
