#' Results
#'
#' Every analysis returns a data frame that also carries its title, its settings and its further
#' tables. Use it like any data frame. Once it is subset or edited it prints as a plain one, since
#' its footer would no longer describe it; only a warning that voids it is still printed. Chosen
#' rows can still be plotted. In R Markdown, Quarto and Jupyter, a whole result renders as its
#' [formatted table][rank_formatted].
#'
#' @param x,object A result.
#' @param ... For `print()`, arguments of [print.data.frame()] such as `digits` and `max`. An
#'   unknown argument is an error, and in `tidy()` a warning.
#' @inheritParams base::as.data.frame
#' @param parm The rows to keep, by label or position.
#' @param level,conf.level The level at which the result was computed. Another level is an error.
#' @param conf.int `FALSE` leaves out the limits.
#' @return
#' * `as.data.frame()`: the plain table.
#' * `tidy()`: the same under broom's column names, such as `std.error` and `adj.p.value`. For
#'   global tests, `p.value` is the chi-square approximation's; the resampled p-value stays
#'   `p_wild` or `p_permutation`.
#' * `glance()`: one row of settings and overall figures, such as `critical_value` and `p_global`.
#' * `confint()`: a matrix of `conf_low` and `conf_high`.
#' * `vcov()`: the covariance matrix of a comparison's estimates. Shifts have none, and a result
#'   keeps it for at most 200 rows, or fewer in a huge study.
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
#' vcov(ages)
#' tidy(ages)
#' glance(ages)$critical_value
#' rank_methods(ages)
#' @name rank_result
NULL

print_arguments <- c("digits", "quote", "right", "row.names", "max", "na.print", "print.gap",
                     "width", "useSource")

#' @rdname rank_result
#' @export
print.rank_result <- function(x, ...) {
  refuse_dots(..., .allowed = print_arguments)
  record <- stored_record(x)
  if (!is_whole(x, record)) {
    print(as.data.frame(x), ...)
    voiding <- as.character(record$tables$summary[["warning"]])
    write_text(sprintf("%s\n", voiding[nzchar(voiding)]))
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
  tables <- lapply(record$tables[names(record$tables) %in% names(further_tables)], user_copy,
                   record)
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
  record <- whole_record(x)
  own_text(record$methods, record$spelling)
}
