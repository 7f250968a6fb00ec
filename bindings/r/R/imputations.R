# The data sets of a multiple imputation, or NULL if `data` is one table. A list whose entry the
# formula names is a table of columns.
completed_tables <- function(data, formula) {
  if (inherits(data, "mids")) {
    if (!requireNamespace("mice", quietly = TRUE)) {
      refuse("`data` is of class \"mids\". Install the package mice to read it.")
    }
    return(mice::complete(data, "all"))
  }
  is_list <- is.list(data) && !is.data.frame(data) && length(data) > 0L
  if (is_list && all(vapply(data, is.data.frame, NA)) && !any(names(data) %in% all.vars(formula))) {
    data
  }
}

# One table, with a column that numbers the data sets unless they have it.
stack_tables <- function(tables, number_name) {
  tables <- lapply(unname(unclass(tables)), as.data.frame)
  counts <- vapply(tables, nrow, 0L)
  if (any(counts == 0L)) {
    refuse("Table ", which.min(counts), " of `data` has no rows.")
  }
  for (i in seq_along(tables)[-1L]) {
    check_same_columns(tables[[1L]], tables[[i]], i)
  }
  stacked <- do.call(rbind, c(tables, make.row.names = FALSE))
  if (!number_name %in% names(stacked)) {
    stacked[[number_name]] <- rep(seq_along(tables), counts)
  }
  stacked
}

# rbind() would put a level that the first table lacks last, whatever its rank.
check_same_columns <- function(first, other, number) {
  if (length(first) != length(other) || !setequal(names(first), names(other))) {
    refuse("The tables of `data` must have the same columns, but table 1 has ",
           quote_all(names(first)), ", and table ", number, " has ", quote_all(names(other)), ".")
  }
  for (name in names(first)) {
    if (!identical(levels(first[[name]]), levels(other[[name]]))) {
      refuse("Column \"", name, "\" has other levels in table ", number, " of `data` than in ",
             "table 1. Give it the same in every table.")
    }
  }
}
