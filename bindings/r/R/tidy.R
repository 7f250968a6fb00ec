broom_names <- c(std_error = "std.error", conf_low = "conf.low", conf_high = "conf.high",
                 p_adjusted = "adj.p.value", p_unadjusted = "p.value", p_value = "p.value")

# What a summary holds for letters, brackets and plots, and not for its reader.
drawing_settings <- c("letters_refusal", "pairs_refusal", "axis", "log_axis", "open_low",
                      "open_high", "stars_legend", "covariance_refusal", "plot_refusal",
                      "favours_low", "favours_high")

#' @rdname rank_result
#' @export
tidy.rank_result <- function(x, conf.int = TRUE, conf.level = NULL, ...) { # nolint: object_name.
  warn_of_dots(...)
  check_level(x, conf.level, "conf.level")
  table <- as.data.frame(x)
  if (!as_flag(conf.int, "conf.int")) {
    table[intersect(c("conf_low", "conf_high"), names(table))] <- NULL
  }
  figures <- !vapply(table, is.factor, NA)
  renamed <- figures & names(table) %in% names(broom_names)
  names(table)[renamed] <- broom_names[names(table)[renamed]]
  clashes <- !figures & names(table) %in% names(table)[figures]
  names(table)[clashes] <- paste0(names(table)[clashes], "_factor")
  table
}

#' @rdname rank_result
#' @export
glance.rank_result <- function(x, ...) {
  refuse_dots(...)
  record <- whole_record(x)
  summary <- record$tables$summary
  user_copy(summary[!names(summary) %in% drawing_settings], record)
}

#' @rdname rank_result
#' @export
confint.rank_result <- function(object, parm, level = NULL, ...) {
  refuse_dots(...)
  record <- rows_record(object)
  if (is.null(record$tables$table[["conf_low"]])) {
    refuse("This result has no confidence intervals.")
  }
  check_level(object, level, "level")
  labels <- row_labels(record$tables$table)[chosen_rows(object)]
  limit_matrix(object, own_text(labels, record$spelling), parm)
}

#' @rdname rank_result
#' @export
vcov.rank_result <- function(object, ...) {
  refuse_dots(..., .allowed = "complete")
  if (!inherits(object, "rank_comparison")) {
    refuse("Only the result of a single comparison, such as rank_superiority(), has a covariance. ",
           "For that of relative effects, use vcov(fit, term).")
  }
  record <- rows_record(object)
  tables <- record$tables
  if (is.null(tables[["covariance"]])) {
    refusal <- tables$summary[["covariance_refusal"]]
    refuse(if (is.null(refusal)) too_old("covariance") else refusal)
  }
  labels <- own_text(row_labels(tables$table), record$spelling)
  rows <- chosen_rows(object)
  matrix(tables$covariance$value, length(labels), byrow = TRUE,
         dimnames = list(labels, labels))[rows, rows, drop = FALSE]
}

check_level <- function(x, level, name) {
  if (is.null(level)) {
    return()
  }
  computed <- rows_record(x)$tables$summary[["level"]]
  if (!is.null(computed) && !isTRUE(all.equal(as_number(level, name), computed))) {
    refuse("These intervals have the level ", computed, ". Run the analysis again with level = ",
           level, ".")
  }
}

limit_matrix <- function(table, labels, parm) {
  limits <- cbind(conf_low = table$conf_low, conf_high = table$conf_high)
  rownames(limits) <- labels
  if (missing(parm)) {
    return(limits)
  }
  if (is.character(parm)) {
    at <- match(as_utf8(parm), as_utf8(labels))
    if (anyNA(at)) {
      refuse("There is no row ", quote_all(parm[is.na(at)][[1L]]), ". The rows are ",
             quote_all(labels), ".")
    }
    parm <- at
  }
  limits[parm, , drop = FALSE]
}

# The factors and the contrast stand before the first column of figures.
label_columns <- function(table) {
  columns <- .subset(table, TRUE)
  columns[seq_len(match(TRUE, vapply(columns, is.numeric, NA)) - 1L)]
}

row_labels <- function(table) {
  do.call(paste, c(unname(label_columns(table)), sep = ", "))
}
