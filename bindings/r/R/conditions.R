fail <- function(..., class = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "rankmctp_error")))
}

refuse <- function(...) {
  fail(..., class = "rankmctp_input_error")
}

# By mctp_status, from 1.
status_classes <- list("rankmctp_input_error", c("rankmctp_limit_error", "rankmctp_input_error"))

signal_outcome <- function(outcome, data_warnings = FALSE) {
  if (outcome$status != 0L) {
    fail(outcome$message, class = status_classes[outcome$status][[1L]])
  }
  for (text in c(if (data_warnings) outcome$data_warnings, outcome$warnings)) {
    warning(warningCondition(text, class = "rankmctp_warning"))
  }
  outcome
}

quote_all <- function(texts, most = 20L) {
  shown <- paste0("\"", utils::head(texts, most), "\"", collapse = ", ")
  if (length(texts) > most) paste(shown, "and", length(texts) - most, "more") else shown
}

describe_value <- function(value) {
  if (is.null(value)) {
    "NULL"
  } else if (is.atomic(value) && !is.object(value) && length(value) <= 5L) {
    deparse1(as.vector(value), control = NULL)
  } else if (is.function(value)) {
    "a function"
  } else {
    paste0("an object of class \"", class(value)[[1L]], "\" and length ", length(value))
  }
}

# S3 methods must have `...`, where a misspelt argument would otherwise vanish.
refuse_dots <- function(..., .allowed = NULL) {
  if (...length() == 0L) {
    return(invisible())
  }
  given <- names(substitute(...()))
  unknown <- setdiff(if (is.null(given)) "" else given, .allowed)
  if (length(unknown) == 0L) {
    return(invisible())
  }
  known <- c(setdiff(names(formals(sys.function(sys.parent()))), "..."), .allowed)
  problem <- if (nzchar(unknown[[1L]])) {
    paste0("There is no argument `", unknown[[1L]], "`.")
  } else {
    "There is an extra argument without a name."
  }
  refuse(problem, " The arguments are ", paste0("`", known, "`", collapse = ", "), ".")
}

format_version <- 1L

check_format <- function(object) {
  version <- object$format_version
  if (!is.numeric(version) || length(version) != 1L || is.na(version)) {
    refuse("This rankmctp object is damaged: it has no format version. Create it again.")
  }
  if (version > format_version) {
    refuse("This object was saved by a newer rankmctp: it has format ", version,
           ", and this version reads up to format ", format_version, ". Update the package.")
  }
  object
}
