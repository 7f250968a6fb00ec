#' Refit, and ask a fit what it holds
#'
#' `update()` calls [rank_fit()] again with some arguments changed. As for `lm()`, it looks the data
#' up by name where it is called, since a fit holds only the columns that it uses.
#'
#' @param object,x A [rank_fit()].
#' @param formula. Changes to the formula, where a dot stands for what was there: `. ~ . * site`.
#'   Strata after `|` stay unless it names others; `. ~ . | NULL` removes them.
#' @param ... For `update()`, arguments of [rank_fit()]; `NULL` restores a default. Otherwise not
#'   used.
#' @param evaluate `FALSE` returns the call in place of the fit.
#' @return `update()` returns a new fit, `formula()` the formula, and `nobs()` the number of values
#'   that the analyses use.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' girls <- update(fit, . ~ age, subset = sex == "Female")
#' formula(girls)
#' nobs(girls)
#' @export
update.rank_fit <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name.
  call <- fit_call(object)
  changes <- as.list(substitute(...()))
  if (length(changes) > 0L && !has_all_names(changes)) {
    refuse("The arguments to change must be named, like subset = age > 8.")
  }
  if (!missing(formula.)) {
    if (!inherits(formula., "formula")) {
      refuse_argument("formula.", "a formula like . ~ . * site", formula.)
    }
    call$formula <- updated_formula(call$formula, formula.)
  }
  arguments <- as.list(match.call(rank_fit, as.call(c(call[[1L]], changes))))[-1L]
  kept <- as.list(call)[!names(call) %in% names(arguments)]
  call <- as.call(c(kept, Filter(Negate(is.null), arguments)))
  if (is.null(call$data)) {
    refuse("This fit's table had no name, so update() needs it again as `data`.")
  }
  if (as_flag(evaluate, "evaluate")) eval(call, parent.frame()) else call
}

# Unlike update.formula(), this leaves a * b as it is, and does not expand a dot of the old formula.
updated_formula <- function(old, new) {
  fill <- function(side, former) do.call(substitute, list(side, list(. = former)))
  left <- if (length(new) == 3L) fill(new[[2L]], old[[2L]]) else old[[2L]]
  right <- new[[length(new)]]
  factors <- fill(without_strata(right), without_strata(old[[3L]]))
  if (!is_call_to(right, "|")) {
    return(call("~", left, with_strata_of(old[[3L]], factors)))
  }
  strata <- if (is_call_to(old[[3L]], "|")) fill(right[[3L]], old[[3L]][[3L]]) else right[[3L]]
  call("~", left, if (is.null(strata)) factors else call("|", factors, strata))
}

#' @rdname update.rank_fit
#' @export
formula.rank_fit <- function(x, ...) {
  refuse_dots(..., .allowed = "env")
  eval(fit_call(x)$formula, parent.frame())
}

#' @rdname update.rank_fit
#' @export
nobs.rank_fit <- function(object, ...) {
  refuse_dots(..., .allowed = "use.fallback")
  check_format(object)$tables$summary$observations
}

fit_call <- function(fit) {
  call <- check_format(fit)[["call"]]
  if (is.null(call)) {
    refuse(too_old("formula"))
  }
  call
}

# do.call() puts whole objects in a call. Stored, a table or a formula's environment would carry
# columns and variables that the fit does not use. magrittr's dot names nothing afterwards.
storable_call <- function(call, formula) {
  call[[1L]] <- quote(rankmctp::rank_fit)
  call$formula <- bare(formula)
  if (is.object(call$covariates)) {
    call$covariates <- bare(call$covariates)
  }
  if (!is.language(call$data) || identical(call$data, quote(.))) {
    call$data <- NULL
  }
  call
}
