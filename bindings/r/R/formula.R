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

formula_operators <- c("+", "-", "*", ":", "/", "|", "||", "^", "%in%", "Error", "offset")

is_variable <- function(part) {
  is.language(part) && !is_call_to(part, formula_operators) && !identical(part, quote(.))
}

# The names of the formula's `responses` and `factors`, the `columns` with those that it computes,
# and, unless it asks for the full crossing, its factors' expressions as `uncrossed`.
read_formula <- function(formula, columns, roles) {
  if (!inherits(formula, "formula") || length(formula) != 3L) {
    refuse("`formula` must have a response and factors, like pain ~ treatment * time.")
  }
  left <- .subset2(formula, 2L)
  right <- without_strata(.subset2(formula, 3L))
  names <- all.vars(right)
  if (is.name(left) && is_product(right, names)) {
    response <- as_utf8(as.character(left))
    if (!is_table(columns[[response]])) {
      return(list(responses = response, factors = as_utf8(names), columns = columns))
    }
  }
  evaluate_formula(left, right, columns, roles, environment(formula))
}

without_strata <- function(side) {
  if (is_call_to(side, "|")) side[[2L]] else side
}

# Puts the strata of the right side `former` after other factors.
with_strata_of <- function(former, factors) {
  if (is_call_to(former, "|")) call("|", factors, former[[3L]]) else factors
}

# y ~ treatment | block names strata, as in friedman.test().
add_formula_strata <- function(roles, formula, columns) {
  right <- if (inherits(formula, "formula") && length(formula) == 3L) .subset2(formula, 3L)
  if (!is_call_to(right, "|")) {
    return(roles)
  }
  if (length(roles$strata) > 0L) {
    refuse("The strata are given twice: after `|` in the formula, and as `strata`. Keep one.")
  }
  parts <- unique(split_operands(right[[3L]], c("+", "*", ":", "/")))
  if (!all(vapply(parts, is_variable, NA))) {
    refuse("After `|`, the formula can only name the columns of strata, like y ~ treatment | site ",
           "or y ~ treatment | site + block.")
  }
  values <- evaluate_expressions(name_expressions(parts, factor_name), columns,
                                 environment(formula))
  roles$strata <- names(values)
  computed <- values[lengths(values) > 0L]
  roles$computed <- c(roles$computed[!names(roles$computed) %in% names(computed)], computed)
  roles
}

# Whether the side is these names joined by `*`. Most formulas are, and need no evaluating.
is_product <- function(side, names) {
  symbols <- all.names(side)
  length(symbols) == 2L * length(names) - 1L && sum(symbols == "*") == length(names) - 1L &&
    !any(names == ".")
}

evaluate_formula <- function(left, right, columns, roles, environment) {
  if (is_call_to(left, "Surv")) {
    refuse_survival(deparse1(left))
  }
  responses <- if (is_call_to(left, "cbind")) as.list(left)[-1L] else list(left)
  responses <- evaluate_expressions(name_expressions(responses, deparse1), columns, environment)
  responses <- spread_responses(responses, columns)
  others <- setdiff(names(columns),
                    c(as_utf8(all.vars(left)), roles$subject, roles$covariates, side_names(roles)))
  expanded <- expand_factors(right, others)
  expressions <- name_expressions(expanded$factors, factor_name)
  factors <- evaluate_expressions(expressions, columns, environment)
  columns <- set_columns(columns, responses[lengths(responses) > 0L],
                         c(design_names(roles), names(factors)))
  list(responses = names(responses), factors = unique(names(factors)),
       columns = set_columns(columns, factors[lengths(factors) > 0L]),
       uncrossed = if (!expanded$crossed) expressions)
}

is_table <- function(column) {
  length(dim(column)) == 2L && ncol(column) > 1L
}

# A lone response that is a matrix or data frame stands for its columns.
spread_responses <- function(responses, columns) {
  if (length(responses) != 1L) {
    return(responses)
  }
  name <- names(responses)
  values <- if (is.null(responses[[1L]])) columns[[name]] else responses[[1L]]
  if (is_table(values)) matrix_columns(values, name) else responses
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
  cannot <- expression_refusal(expression, "the formula", columns)
  used <- columns_in(expression, columns, cannot)
  if (is.name(expression) && length(used) == 0L) {
    cannot("there is no such column")
  }
  value <- tryCatch(eval(expression, used, environment),
                    error = function(error) cannot(conditionMessage(error)))
  if (is.null(value) || (length(used) > 0L && NROW(value) != NROW(used[[1L]]))) {
    cannot("it does not give one value for each row")
  }
  value
}

expression_refusal <- function(expression, place, columns) {
  function(cause) {
    refuse("`", deparse1(expression), "` in ", place, " cannot be used: ", cause,
           ". The columns are ", quote_all(names(columns)), ".")
  }
}

# The columns that an expression names, ready to compute with.
columns_in <- function(expression, columns, cannot) {
  variables <- all.vars(expression)
  at <- match(as_utf8(variables), names(columns))
  if (any(names(columns)[at] %in% names(columns)[duplicated(names(columns))])) {
    cannot("several columns have that name")
  }
  used <- lapply(columns[at[!is.na(at)]], drop_user_missing)
  if (any(vapply(used, inherits, NA, "integer64"))) {
    need_bit64()
  }
  names(used) <- variables[!is.na(at)]
  used
}
