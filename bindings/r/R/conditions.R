fail <- function(..., class = NULL) {
  stop(errorCondition(paste0(...), class = c(class, "rankmctp_error")))
}

refuse <- function(...) {
  fail(on_one_line(paste0(...)), class = "rankmctp_input_error")
}

warn <- function(text) {
  warning(warningCondition(text, class = "rankmctp_warning"))
}

# By mctp_status, from 1.
status_classes <- list("rankmctp_input_error", c("rankmctp_limit_error", "rankmctp_input_error"))

signal_outcome <- function(outcome, data_warnings = FALSE) {
  if (outcome$status != 0L) {
    fail(outcome$message, class = status_classes[outcome$status][[1L]])
  }
  for (text in c(if (data_warnings) outcome$data_warnings, outcome$warnings)) {
    warn(text)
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
  unknown <- unknown_arguments(substitute(...()), .allowed)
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

# Table makers pass tidy() arguments that are meant for other models, so these cannot be errors.
warn_of_dots <- function(...) {
  if (...length() == 0L) {
    return(invisible())
  }
  for (name in unknown_arguments(substitute(...()))) {
    argument <- if (nzchar(name)) paste0("The argument `", name, "`") else "An unnamed argument"
    warn(on_one_line(paste(argument, "is not used by tidy() and is ignored.")))
  }
}

unknown_arguments <- function(arguments, allowed = NULL) {
  setdiff(if (is.null(names(arguments))) "" else names(arguments), allowed)
}
