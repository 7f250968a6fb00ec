#' Results
#'
#' Every analysis returns a data frame that also carries its title, its settings and its further
#' tables. Use it like any data frame. Once it is subset or edited it prints as a plain one, since
#' its footer would no longer describe it. Chosen rows can still be plotted.
#'
#' @param x,object A result.
#' @param ... For `print()`, arguments of [print.data.frame()] such as `digits` and `max`. An
#'   unknown argument is an error.
#' @inheritParams base::as.data.frame
#' @param parm The rows to keep, by label or position.
#' @param level,conf.level The level at which the result was computed. Another level is an error.
#' @param conf.int `FALSE` leaves out the limits.
#' @return
#' * `as.data.frame()`: the plain table.
#' * `tidy()`: the same under broom's column names, such as `std.error` and `adj.p.value`.
#' * `glance()`: one row of settings and overall figures, such as `critical_value` and `p_global`.
#' * `confint()`: a matrix of `conf_low` and `conf_high`.
#' * `rank_methods()`: a sentence that states what was done, worded for a manuscript.
#' * `summary()`: a list of the `result`, its `methods`, and its further tables: `families` of a
#'   comparison, `responses` of many responses, `contrasts` of a simulation, and `curve` of a
#'   sample size.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' ages <- rank_compare(fit, "age")
#' summary(ages)
#' ages[ages$p_adjusted < 0.001, c("contrast", "estimate")]
#' confint(ages)
#' tidy(ages)
#' glance(ages)$critical_value
#' rank_methods(ages)
#' @name rank_result
NULL

# The record keeps its own copy of the table, by which edits are noticed, even those by reference.
new_result <- function(outcome, class) {
  result <- .Call(C_deep_copy, outcome$tables$table)
  attr(result, "record") <- c(list(format_version = format_version),
                              outcome[c("title", "footer", "text", "methods", "tables")])
  class(result) <- c(class, "rank_result", "data.frame")
  result
}

stored_record <- function(x) {
  record <- attr(x, "record", exact = TRUE)
  if (!is.null(record)) check_format(record)
}

is_whole <- function(x, record) {
  !is.null(record) && identical(.subset(x, TRUE), .subset(record$tables$table, TRUE))
}

whole_record <- function(x) {
  record <- stored_record(x)
  if (!is_whole(x, record)) {
    refuse("This result was subset or edited, so its settings no longer describe it. ",
           "Use the result as it was returned.")
  }
  record
}

# The record of a result whose rows may be chosen or reordered, but are otherwise as returned.
rows_record <- function(x) {
  record <- stored_record(x)
  if (is_whole(x, record)) {
    return(record)
  }
  original <- record$tables$table
  keys <- function(table) do.call(paste, c(unname(.subset(table, names(original))), sep = "\r"))
  if (is.null(record) || !all(names(original) %in% names(x)) || !all(keys(x) %in% keys(original))) {
    refuse("This result was edited, so its settings no longer describe it. ",
           "Choose rows if you like, but keep their columns and values.")
  }
  record
}

# The C locale has no characters beyond ASCII. R would write <U+00E9> where the user typed bytes.
write_text <- function(text) {
  writeLines(text, sep = "", useBytes = Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX"))
}

print_arguments <- c("digits", "quote", "right", "row.names", "max", "na.print", "print.gap",
                     "width", "useSource")

#' @rdname rank_result
#' @export
print.rank_result <- function(x, ...) {
  refuse_dots(..., .allowed = print_arguments)
  record <- stored_record(x)
  if (!is_whole(x, record)) {
    print(as.data.frame(x), ...)
  } else if (...length() == 0L) {
    write_text(record$text)
  } else {
    write_text(c(record$title, "\n\n"))
    print(as.data.frame(x), ...)
    write_text(c("\n", record$footer, "\n"))
  }
  invisible(x)
}

#' @rdname rank_result
#' @export
as.data.frame.rank_result <- function(x, row.names = NULL, # nolint: object_name.
                                      optional = FALSE, ...) {
  refuse_dots(..., .allowed = c("stringsAsFactors", "check.names", "fix.empty.names", "cut.names",
                                "col.names", "make.names", "validRN"))
  stored_record(x)
  attr(x, "record") <- NULL
  class(x) <- "data.frame"
  if (!is.null(row.names)) {
    row.names(x) <- row.names
  }
  x
}

further_tables <- c(families = "Families", responses = "Responses", contrasts = "Contrasts",
                    curve = "Power curve")

#' @rdname rank_result
#' @export
summary.rank_result <- function(object, ...) {
  record <- stored_record(object)
  if (!is_whole(object, record)) {
    return(summary(as.data.frame(object), ...))
  }
  refuse_dots(...)
  tables <- .Call(C_deep_copy, record$tables[names(record$tables) %in% names(further_tables)])
  structure(c(list(result = object), tables, list(methods = record$methods)),
            class = "summary.rank_result")
}

#' @export
print.summary.rank_result <- function(x, ...) {
  print(x$result, ...)
  most <- 30L
  for (name in intersect(names(further_tables), names(x))) {
    table <- x[[name]]
    applies <- vapply(table, function(column) !all(is.na(column) | column == ""), NA)
    cat("\n", further_tables[[name]], "\n", sep = "")
    print(utils::head(table[applies], most), digits = 4L, row.names = FALSE)
    if (nrow(table) > most) {
      cat("... and ", nrow(table) - most, " more rows in summary(x)$", name, "\n", sep = "")
    }
  }
  if (nzchar(x$methods)) {
    write_text(c("\n", paste0(strwrap(x$methods), "\n")))
  }
  invisible(x)
}

#' @rdname rank_result
#' @export
rank_methods <- function(x) {
  if (!inherits(x, "rank_result")) {
    refuse_argument("x", "the result of an analysis such as rank_compare()", x)
  }
  whole_record(x)$methods
}
