# These check only an argument's R type. The library judges its value.

refuse_argument <- function(name, wanted, value) {
  refuse("`", name, "` must be ", wanted, ", not ", describe_value(value), ".")
}

as_text <- function(value, name) {
  if (!is.character(value) || length(value) != 1L || is.na(value)) {
    refuse_argument(name, "one string", value)
  }
  value
}

as_names <- function(value, name) {
  if (is.null(value)) {
    return(character())
  }
  if (!is.character(value) || anyNA(value)) {
    refuse_argument(name, "one or more names in quotes", value)
  }
  as_utf8(value)
}

as_flag <- function(value, name) {
  if (!is.logical(value) || length(value) != 1L || is.na(value)) {
    refuse_argument(name, "TRUE or FALSE", value)
  }
  value
}

as_number <- function(value, name) {
  if (!is.numeric(value) || length(value) != 1L || is.na(value)) {
    refuse_argument(name, "one number", value)
  }
  as.double(value)
}

as_count <- function(value, name) {
  number <- as_number(value, name)
  if (number != trunc(number)) {
    refuse_argument(name, "a whole number", value)
  }
  number
}

as_numbers <- function(value, name) {
  if (!is.numeric(value) || length(value) == 0L || anyNA(value)) {
    refuse_argument(name, "one or more numbers", value)
  }
  as.double(value)
}

as_counts <- function(value, name) {
  numbers <- as_numbers(value, name)
  if (any(numbers != trunc(numbers))) {
    refuse_argument(name, "whole numbers", value)
  }
  numbers
}

as_seed <- function(value) {
  seed <- as_count(value, "seed")
  if (seed < 0 || seed > 2^53) {
    refuse_argument("seed", "a whole number from 0 to 2^53", value)
  }
  seed
}

as_threads <- function(value) {
  if (!is.null(value)) as_count(value, "threads")
}

# Transposed, since the library reads row by row. A vector is one row.
as_weights <- function(value, name) {
  if (is.data.frame(value)) {
    value <- as.matrix(value)
  } else if (is.list(value) && all(vapply(value, is.numeric, NA))) {
    value <- bind_weight_rows(value, name)
  }
  if (!is.numeric(value) || length(dim(value)) > 2L) {
    refuse_argument(name, "a numeric matrix with one row for each contrast", value)
  }
  if (!is.matrix(value)) {
    value <- matrix(value, 1L, dimnames = list(NULL, names(value)))
  }
  matrix(as.double(t(value)), ncol(value), nrow(value), dimnames = rev(dimnames(value)))
}

# rbind() alone would recycle short rows and ignore the names in all but one.
bind_weight_rows <- function(rows, name) {
  named <- !vapply(rows, function(row) is.null(names(row)), NA)
  if (any(named) && all(named)) {
    return(bind_named_rows(rows, name))
  }
  if (any(named) || length(unique(lengths(rows))) > 1L) {
    refuse("The rows of `", name, "` must all name their levels, or all be equally long.")
  }
  do.call(rbind, rows)
}

# A level that a row does not name weighs 0 there.
bind_named_rows <- function(rows, name) {
  labels <- lapply(rows, function(row) as_utf8(names(row)))
  levels <- unique(unlist(labels))
  weights <- matrix(0, length(rows), length(levels), dimnames = list(names(rows), levels))
  for (i in seq_along(rows)) {
    twice <- labels[[i]][duplicated(labels[[i]])]
    if (length(twice) > 0L) {
      refuse("Row ", i, " of `", name, "` names the level ", quote_all(twice[[1L]]), " twice.")
    }
    weights[i, match(labels[[i]], levels)] <- rows[[i]]
  }
  weights
}
