# A result is a data frame with a record: all that the library returned, with its own copy of the
# table, by which edits are noticed, even those by reference.

# `input` is the description of the data, if the analysis had any.
new_result <- function(outcome, class, input, axes = NULL) {
  record <- c(list(format_version = format_version, spelling = input$spelling, axes = axes),
              outcome[c("title", "footer", "text", "methods", "tables")])
  result <- user_copy(outcome$tables$table, record)
  attr(result, "record") <- record
  class(result) <- c(class, "rank_result", "data.frame")
  result
}

# One of a record's tables, for the user to keep.
user_copy <- function(table, record) {
  own_table(.Call(C_deep_copy, table), record$spelling)
}

stored_record <- function(x) {
  record <- attr(x, "record", exact = TRUE)
  if (!is.null(record)) migrate_record(check_format(record))
}

# A result's columns, spelled like those of its record.
record_columns <- function(x, record) {
  .subset(if (is.null(record$spelling)) x else map_text(x, as_utf8), TRUE)
}

is_whole <- function(x, record) {
  !is.null(record) && identical(record_columns(x, record), .subset(record$tables$table, TRUE))
}

whole_record <- function(x) {
  record <- stored_record(x)
  if (!is_whole(x, record)) {
    refuse("This result was subset or edited, so its settings no longer describe it. ",
           "Use the result as it was returned.")
  }
  record
}

# Where a result's rows stand in its record. They may be chosen or reordered, but not edited.
chosen_rows <- function(x) {
  record <- stored_record(x)
  original <- record$tables$table
  if (is_whole(x, record)) {
    return(seq_len(nrow(original)))
  }
  columns <- record_columns(x, record)
  keys <- function(table) do.call(paste, c(unname(.subset(table, names(original))), sep = "\r"))
  has_columns <- !is.null(record) && all(names(original) %in% names(columns))
  rows <- if (has_columns) match(keys(columns), keys(original)) else NA
  if (anyNA(rows)) {
    refuse("This result was edited, so its settings no longer describe it. ",
           "Choose rows if you like, but keep their columns and values.")
  }
  rows
}

rows_record <- function(x) {
  chosen_rows(x)
  stored_record(x)
}
