# The rows that `subset` keeps, with the table's number of rows as an attribute. NULL keeps all.
subset_rows <- function(expression, columns, environment) {
  cannot <- expression_refusal(expression, "`subset`", columns)
  used <- columns_in(expression, columns, cannot)
  chosen <- tryCatch(eval(expression, used, environment),
                     error = function(error) cannot(conditionMessage(error)))
  if (is.null(chosen)) {
    return(NULL)
  }
  count <- max(vapply(columns, NROW, 0L), 0L)
  if (is.logical(chosen) && length(chosen) %in% c(1L, count)) {
    rows <- which(rep_len(chosen, count))
  } else if (are_row_numbers(chosen, count)) {
    rows <- seq_len(count)[chosen]
  } else {
    refuse_argument("subset", paste0("TRUE or FALSE for each of the ", count,
                                     " rows, or row numbers"), chosen)
  }
  if (length(rows) == 0L) {
    refuse("`subset` keeps none of the ", count, " rows.")
  }
  structure(rows, among = count)
}

note_subset <- function(outcome, rows) {
  if (!is.null(rows) && outcome$status != 0L) {
    outcome$message <- paste(outcome$message, "Only the rows of `subset` were read and numbered.")
  }
  outcome
}

are_row_numbers <- function(chosen, count) {
  is.numeric(chosen) && !anyNA(chosen) && all(chosen == trunc(chosen), abs(chosen) <= count) &&
    (all(chosen > 0) || all(chosen < 0))
}

# Unlike `[`, this keeps a column's labels and class also when their package is not loaded.
take_rows <- function(column, name, rows) {
  if (inherits(column, "POSIXlt")) {
    column <- as.POSIXct(column)
  }
  if (!is.atomic(column) || length(column) != NROW(column)) {
    refuse_column(column, name)
  }
  if (length(column) != attr(rows, "among")) {
    refuse("Column \"", name, "\" has ", length(column), " rows, but the table has ",
           attr(rows, "among"), ".")
  }
  kept <- attributes(column)
  values <- bare(column)[rows]
  attributes(values) <- kept[!names(kept) %in% c("names", "dim", "dimnames", "tsp")]
  values
}
