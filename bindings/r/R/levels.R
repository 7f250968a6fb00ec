# Levels as users name them, by label or by value, as the labels that the library reads.

control_labels <- function(control, term, columns) {
  if (!(is.atomic(control) || is.list(control)) || inherits(control, "POSIXlt")) {
    refuse_argument("control", "a level, or a list of one level for each factor", control)
  }
  control <- controls_in_order(control, term, columns)
  label <- function(i) {
    value <- if (is.list(control)) control[[i]] else control[i]
    level_label(value, columns[[match(term[i], names(columns))]], "control")
  }
  vapply(seq_along(control), label, "")
}

# `levels` and `at`: some levels for each of some columns.
named_levels <- function(chosen, argument, columns) {
  if (!is.vector(chosen) || (length(chosen) > 0L && !has_all_names(chosen))) {
    refuse_argument(argument, "a named list like list(visit = c(\"pre\", \"post\"))", chosen)
  }
  labels <- function(values, name) {
    if (!is.atomic(values) || length(values) == 0L || anyNA(values)) {
      refuse("`", argument, "` must list one or more levels for \"", name, "\", not ",
             describe_value(values), ".")
    }
    column <- columns[[match(name, names(columns))]]
    as_utf8(vapply(seq_along(values), function(i) level_label(values[i], column, argument), ""))
  }
  names <- as_utf8(as.character(names(chosen)))
  stats::setNames(Map(labels, as.list(chosen), names), names)
}

has_all_names <- function(values) {
  !is.null(names(values)) && !anyNA(names(values)) && all(nzchar(names(values)))
}

level_label <- function(value, column, argument) {
  if (!is.atomic(value) || length(value) != 1L || is.na(value)) {
    refuse_argument(argument, "one level of its factor", value)
  }
  is_number <- is.double(value) || is.numeric(value)
  as_utf8(if (is_number) label_of_number(value, column) else as.character(value))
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
