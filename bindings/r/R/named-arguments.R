# Arguments whose entries have names, and so must not be taken by position against them.

is_reordering <- function(labels, others) {
  length(labels) == length(others) && setequal(labels, others) && any(labels != others)
}

# The library also reads "dose:time" as two factors.
term_factors <- function(term, columns) {
  unlist(lapply(term, function(name) {
    if (name %in% names(columns)) name else trimws(strsplit(name, ":", fixed = TRUE)[[1L]])
  }))
}

# One family for each factor of an interaction.
families_in_order <- function(contrast, factors) {
  labels <- as_utf8(as.character(names(contrast)))
  if (is_reordering(labels, factors)) contrast[match(factors, labels)] else contrast
}

# A lone control may have any name but that of another column in use.
controls_in_order <- function(control, term, columns) {
  names_column <- any(lengths(columns)[names(columns) %in% names(control)] > 0L)
  if (is.null(names(control)) || length(term) < if (names_column) 1L else 2L) {
    return(control)
  }
  at <- match(term, as_utf8(names(control)))
  if (anyNA(at) || length(control) != length(term)) {
    refuse("The names in `control` must be the term's factors: ", quote_all(term), ".")
  }
  control[at]
}

# A model's groups have no names, so all its arguments must list them alike.
check_group_order <- function(...) {
  labels <- Filter(length, lapply(list(...), function(value) {
    if (length(dim(value)) == 2L) rownames(value) else names(value)
  }))
  for (name in names(labels)) {
    other <- Position(function(others) is_reordering(labels[[name]], others), labels)
    if (!is.na(other)) {
      refuse("`", name, "` and `", names(labels)[[other]], "` list the groups in different ",
             "orders. Give them in one order, with the control first.")
    }
  }
}

shares_in_order <- function(shares) {
  labels <- names(shares)
  scores <- suppressWarnings(as.double(labels))
  if (length(labels) > 0L && !anyNA(scores)) {
    return(shares[order(scores)])
  }
  if (is.table(shares) && length(labels) > 0L && !is.unsorted(labels)) {
    refuse("`shares` has its categories in alphabetical order: ", quote_all(labels), ". ",
           "If that runs from the lowest to the highest, give as.vector() of it.")
  }
  shares
}

# Row numbers are not compared, as sorting a data frame leaves them behind.
check_row_order <- function(responses, data) {
  rows <- attr(data, "row.names")
  if (is.character(rows) && is_reordering(rownames(responses), rows)) {
    refuse("`responses` has the rows of `data` in another order. ",
           "Give responses[rownames(data), ].")
  }
}
