is_call_to <- function(expression, names) {
  is.call(expression) && is.name(expression[[1L]]) && any(as.character(expression[[1L]]) == names)
}

# The operands of a chain like a * (b * c), in order.
split_operands <- function(expression, operators) {
  if (is_call_to(expression, c(operators, "("))) {
    return(do.call(c, lapply(as.list(expression)[-1L], split_operands, operators), quote = TRUE))
  }
  list(expression)
}

formula_operators <- c("+", "-", ":", "/", "|", "^", "%in%", "Error", "offset")

# The formula's responses and factors, each as a list of expressions under their columns' names.
read_formula <- function(formula) {
  if (!inherits(formula, "formula") || length(formula) != 3L) {
    refuse("`formula` must have a response and factors, like pain ~ treatment * time, ",
           "and comes before `data`.")
  }
  left <- formula[[2L]]
  responses <- if (is_call_to(left, "cbind")) as.list(left)[-1L] else list(left)
  factors <- if (identical(formula[[3L]], 1)) list() else split_operands(formula[[3L]], "*")
  for (part in factors) {
    if (is_call_to(part, formula_operators) || identical(part, quote(.))) {
      refuse_formula(formula)
    }
  }
  list(responses = name_expressions(responses, deparse1),
       factors = name_expressions(factors, factor_name))
}

refuse_formula <- function(formula) {
  parts <- split_operands(formula[[3L]], c("*", "+", ":"))
  parts <- unique(Filter(function(part) {
    !is_call_to(part, formula_operators) && !identical(part, quote(.)) && is.language(part)
  }, parts))
  crossed <- if (length(parts) == 0L) "treatment * time" else
    paste(vapply(parts, deparse1, "", backtick = TRUE), collapse = " * ")
  refuse("The model is always fully crossed, so the formula can only join factors with `*`, as in ",
         deparse1(formula[[2L]], backtick = TRUE), " ~ ", crossed, ". ",
         "Declare repeated measures with `subject` and `within`.")
}

name_expressions <- function(expressions, name_call) {
  names <- names(expressions)
  if (is.null(names)) {
    names <- character(length(expressions))
  }
  for (i in which(!nzchar(names))) {
    expression <- expressions[[i]]
    names[[i]] <- if (is.name(expression)) as.character(expression) else name_call(expression)
  }
  names(expressions) <- as_utf8(names)
  expressions
}

# factor(dose) is still called dose in `within`, terms and tables.
factor_name <- function(expression) {
  relabels <- is_call_to(expression, c("factor", "as.factor", "ordered", "as.ordered", "relevel"))
  if (!relabels || length(expression) < 2L || !is.language(expression[[2L]])) {
    return(deparse1(expression))
  }
  inner <- expression[[2L]]
  if (is.name(inner)) as.character(inner) else factor_name(inner)
}

# The values of the expressions that are more than a column's own name; NULL for the others.
evaluate_expressions <- function(expressions, columns, environment) {
  values <- vector("list", length(expressions))
  names(values) <- names(expressions)
  for (i in seq_along(expressions)) {
    expression <- expressions[[i]]
    if (!is.name(expression) || as_utf8(as.character(expression)) != names(expressions)[[i]]) {
      values[[i]] <- evaluate_column(expression, columns, environment)
    }
  }
  values
}

evaluate_column <- function(expression, columns, environment) {
  variables <- all.vars(expression)
  at <- match(as_utf8(variables), names(columns))
  used <- lapply(columns[at[!is.na(at)]], drop_user_missing)
  if (any(vapply(used, inherits, NA, "integer64"))) {
    need_bit64()
  }
  names(used) <- variables[!is.na(at)]
  cannot <- function(cause) {
    refuse("`", deparse1(expression), "` in the formula cannot be used: ", cause,
           ". The columns are ", quote_all(names(columns)), ".")
  }
  if (is.name(expression) && anyNA(at)) {
    cannot("there is no such column")
  }
  if (any(names(columns)[at] %in% names(columns)[duplicated(names(columns))])) {
    cannot("several columns have that name")
  }
  value <- tryCatch(eval(expression, used, environment),
                    error = function(error) cannot(conditionMessage(error)))
  if (is.null(value) || (length(used) > 0L && NROW(value) != NROW(used[[1L]]))) {
    cannot("it does not give one value for each row")
  }
  value
}
