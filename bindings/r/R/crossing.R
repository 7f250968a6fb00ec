# Formulas that are more than names joined by `*`: do they ask for the full crossing?

# terms() lists all 2^k terms. A design of more factors is past the limit on cells anyway.
most_expanded_factors <- 12L

# `others` are the columns that a dot stands for.
expand_factors <- function(side, others) {
  operands <- if (identical(side, 1)) list() else split_operands(side, "*")
  if (all(vapply(operands, is_variable, NA))) {
    return(list(factors = operands, crossed = TRUE))
  }
  if ("." %in% all.names(side) && length(others) %in% seq_len(most_expanded_factors)) {
    dot <- call("(", join_by("+", lapply(own_text(others, list()), as.name)))
    side <- do.call(substitute, list(side, list(. = dot)))
  }
  parts <- unique(split_operands(side, c("*", "+", "-", ":", "/", "^", "%in%")))
  variables <- Filter(is_variable, parts)
  is_plain <- length(variables) == length(Filter(is.language, parts))
  crossed <- if (is_plain && length(variables) <= most_expanded_factors) crossed_variables(side)
  list(factors = if (is.null(crossed)) variables else crossed, crossed = !is.null(crossed))
}

# The variables whose full crossing the side expands to, or NULL.
crossed_variables <- function(side) {
  expansion <- tryCatch(stats::terms(eval(call("~", side))), error = function(error) NULL)
  if (is.null(expansion) || attr(expansion, "intercept") == 0L) {
    return(NULL)
  }
  in_terms <- attr(expansion, "factors")
  if (length(in_terms) == 0L) {
    return(list())
  }
  variables <- as.list(attr(expansion, "variables"))[-1L][rowSums(in_terms) > 0L]
  if (ncol(in_terms) == 2^length(variables) - 1) variables
}

join_by <- function(operator, parts) {
  Reduce(function(left, right) call(operator, left, right), parts)
}
