broom_names <- c(std_error = "std.error", conf_low = "conf.low", conf_high = "conf.high",
                 p_adjusted = "adj.p.value", p_unadjusted = "p.value", p_value = "p.value")

#' @rdname rank_result
#' @export
tidy.rank_result <- function(x, conf.int = TRUE, conf.level = NULL, ...) { # nolint: object_name.
  refuse_dots(...)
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
  summary <- .Call(C_deep_copy, whole_record(x)$tables$summary)
  summary$letters_refusal <- NULL
  summary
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
  limit_matrix(object, row_labels(.subset(object, names(record$tables$table))), parm)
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
    parm <- as_utf8(parm)
    if (!all(parm %in% labels)) {
      refuse("There is no row ", quote_all(setdiff(parm, labels)[[1L]]), ". The rows are ",
             quote_all(labels), ".")
    }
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
