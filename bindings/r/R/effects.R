#' Relative effects
#'
#' The relative effect of a cell is the chance that one of its values exceeds a value drawn from
#' the average of all cells' distributions, with ties counting half. An effect above 0.5 means a
#' tendency to larger values. The intervals are pointwise, on the logit scale: use [rank_compare()]
#' to tell whether two levels differ.
#'
#' @param fit,object A [rank_fit()].
#' @param term The names of the factors whose levels are wanted, or a formula like `~ sex * age`.
#'   Other factors are averaged over with equal weights. The default gives all cells.
#' @param level The confidence level.
#' @param hypothesis `"effects"`, or `"distributions"` for the classical mid-rank effects, which
#'   depend on the group sizes and have no intervals. They add the columns `mean_rank` and
#'   `pooled_estimate`, which weighs a level's cells by their subjects.
#' @inheritParams rank_compare
#' @param parm The levels to keep, by label or position.
#' @param ... Not used. An unknown argument is an error.
#' @return `rank_effects()` returns a [result][rank_result] with the factors, `n`, `estimate`,
#'   `std_error`, `conf_low`, `conf_high` and `note`. `coef()` returns the estimates as a named
#'   vector, `vcov()` their covariance matrix, and `confint()` a matrix of their limits.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' rank_effects(fit)
#' rank_effects(fit, "age")
#' coef(fit, "age")
#' vcov(fit, "age")
#' confint(fit, term = "sex", level = 0.9)
#' @export
rank_effects <- function(fit, term = NULL, level = 0.95, hypothesis = "effects", paired = FALSE) {
  options <- list(term = term_names(term), level = as_number(level, "level"),
                  hypothesis = as_text(hypothesis, "hypothesis"),
                  paired = as_flag(paired, "paired"))
  new_result(analyse("effects", fit_data(fit), options), "rank_effects", fit$data)
}

covariance_tables <- function(fit, term, paired, hypothesis = "effects") {
  options <- list(term = term_names(term), hypothesis = as_text(hypothesis, "hypothesis"),
                  paired = as_flag(paired, "paired"))
  analyse("covariance", fit_data(fit), options)$tables
}

#' @rdname rank_effects
#' @export
coef.rank_fit <- function(object, term = NULL, ..., paired = FALSE) {
  refuse_dots(..., .allowed = "complete")
  table <- covariance_tables(object, term, paired)$table
  stats::setNames(table$estimate, own_text(as.character(table$level), object$data$spelling))
}

#' @rdname rank_effects
#' @export
vcov.rank_fit <- function(object, term = NULL, ..., hypothesis = "effects", paired = FALSE) {
  refuse_dots(..., .allowed = "complete")
  tables <- covariance_tables(object, term, paired, hypothesis)
  labels <- own_text(as.character(tables$table$level), object$data$spelling)
  matrix(tables$matrix$value, length(labels), byrow = TRUE, dimnames = list(labels, labels))
}

#' @rdname rank_effects
#' @export
confint.rank_fit <- function(object, parm, level = 0.95, term = NULL, ..., paired = FALSE) {
  refuse_dots(...)
  limit_matrix(rank_effects(object, term, level, paired = paired),
               names(coef(object, term, paired = paired)), parm)
}
