# A data frame or list as a bare list of columns. Nothing is copied yet.
table_columns <- function(data) {
  if (!is.list(data) || is.null(names(data))) {
    refuse_argument("data", "a data frame", data)
  }
  columns <- .subset(data, seq_along(names(data)))
  names(columns) <- as_utf8(names(data))
  columns
}

# A matrix or data frame of responses as a list of columns.
matrix_columns <- function(values, name) {
  if (is.data.frame(values)) {
    return(table_columns(values))
  }
  if (is.object(values) && !inherits(values, "AsIs")) {
    refuse_column(values, name)
  }
  columns <- lapply(seq_len(ncol(values)), function(i) unclass(values[, i]))
  labels <- colnames(values)
  names(columns) <- as_utf8(if (is.null(labels)) paste0(name, seq_along(columns)) else labels)
  columns
}

# Puts computed columns in place of those with the same names, unless these have another role.
set_columns <- function(columns, computed, reserved = NULL) {
  clash <- intersect(names(computed), reserved)
  if (length(clash) > 0L) {
    refuse("A response cannot be named \"", clash[[1L]], "\" like a factor, covariate or subject.")
  }
  c(columns[!names(columns) %in% names(computed)], computed)
}

refuse_column <- function(column, name) {
  if (inherits(column, "Surv")) {
    refuse_survival(name)
  }
  refuse("Column \"", name, "\" is of class \"", class(column)[[1L]], "\". ",
         "It must hold one number, text or level in each row.")
}

ranked_roles <- c("response", "covariate")

# Turns a column of any class into a bare vector or a factor.
simplify_column <- function(column, name, role) {
  if (inherits(column, "POSIXlt")) {
    column <- as.POSIXct(column)
  }
  if (!typeof(column) %in% c("double", "integer", "logical", "character") ||
        length(column) != NROW(column)) {
    refuse_column(column, name)
  }
  if (is.factor(column)) {
    factor(column, levels(column)[!is.na(levels(column))])
  } else if (inherits(column, "integer64")) {
    simplify_integer64(column, role)
  } else if (inherits(column, c("Date", "POSIXct", "difftime"))) {
    simplify_time(column, role)
  } else if (is_labelled(column)) {
    simplify_labelled(drop_user_missing(column), role)
  } else {
    bare(column)
  }
}

bare <- function(column) {
  attributes(column) <- NULL
  column
}

number_label <- function(numbers) {
  sprintf("%.15g", as.double(numbers))
}

# A factor in the order of `distinct`. Values that would share a label never share a level.
coded_factor <- function(values, distinct, labels, suffixes = distinct) {
  shared <- labels %in% labels[duplicated(labels)]
  labels[shared] <- paste0(labels[shared], " (", suffixes[shared], ")")
  structure(match(values, distinct), levels = make.unique(labels), class = "factor",
            values = if (is.numeric(distinct)) as.double(distinct))
}

# A wide table's durations are ranked together, so all take the unit of the first.
in_one_unit <- function(columns) {
  durations <- which(vapply(columns, inherits, NA, "difftime"))
  for (i in durations[-1L]) {
    units(columns[[i]]) <- units(columns[[durations[[1L]]]])
  }
  columns
}

simplify_time <- function(column, role) {
  if (role %in% ranked_roles) {
    return(bare(column))
  }
  values <- bare(column)
  distinct <- sort(unique(values))
  examples <- column[match(distinct, values)]
  labels <- trimws(format(examples))
  if (anyDuplicated(labels) && inherits(column, "POSIXct")) {
    labels <- format(examples, digits = 6L, usetz = TRUE)
  }
  coded_factor(values, distinct, labels)
}

# Unless its methods are loaded, R takes the bits of an integer64 for a double.
need_bit64 <- function() {
  if (!requireNamespace("bit64", quietly = TRUE)) {
    refuse("A column is of class \"integer64\". Install the package bit64 to read it.")
  }
}

# Past 15 digits, neighbours could tie or merge as doubles.
simplify_integer64 <- function(column, role) {
  need_bit64()
  numbers <- suppressWarnings(as.double(column))
  if (all(abs(numbers) < 1e15, na.rm = TRUE)) {
    return(numbers)
  }
  labels <- as.character(sort(unique(column[!is.na(column)])))
  factor(as.character(column), labels, ordered = role %in% ranked_roles)
}

is_labelled <- function(column) {
  inherits(column, c("haven_labelled", "labelled", "labelled_spss"))
}

# SPSS files mark codes such as 99 as missing, and haven can keep them in the data.
drop_user_missing <- function(column) {
  if (!is_labelled(column) || is.factor(column)) {
    return(column)
  }
  kept <- attributes(column)
  values <- bare(column)
  values[values %in% kept[["na_values"]]] <- NA
  range <- kept[["na_range"]]
  if (length(range) == 2L) {
    values[which(values >= range[[1L]] & values <= range[[2L]])] <- NA
  }
  attributes(values) <- kept[!names(kept) %in% c("na_values", "na_range")]
  values
}

# A factor shows its value labels, in the order of their codes. Responses and ids keep the codes.
# A covariate is a factor, like a centre, if every value has a label; otherwise it is a measurement.
simplify_labelled <- function(column, role) {
  known <- attr(column, "labels", exact = TRUE)
  values <- bare(column)
  is_factor <- role == "factor" || (role == "covariate" && all(values[!is.na(values)] %in% known))
  if (!is_factor || length(known) == 0L) {
    return(values)
  }
  if (is.character(values)) {
    values[!nzchar(trimws(values))] <- NA
  }
  distinct <- sort(unique(values), method = "radix")
  codes <- if (is.character(distinct)) distinct else number_label(distinct)
  at <- match(distinct, known)
  labels <- ifelse(is.na(at) | !nzchar(names(known)[at]), codes, names(known)[at])
  coded_factor(values, distinct, as.character(labels), codes)
}
