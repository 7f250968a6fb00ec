# The options that all comparisons and their simulations share, as the glue reads them. `given` is
# the frame of the function that has them as arguments. The library's default family depends on the
# analysis, so it is passed on only when given.
family_options <- function(given, columns) {
  factors <- read_term(given$term, given$by)
  contrast <- factors$contrast
  if (!eval(quote(missing(contrast)), given)) {
    if (!is.null(contrast)) {
      refuse("The family is given twice: left of `~` in `term`, and as `contrast`. Keep one.")
    }
    contrast <- given$contrast
  }
  named <- is.character(contrast)
  compared <- term_factors(factors$term, columns)
  list(
    term = factors$term,
    by = factors$by,
    contrast = if (named) as_names(families_in_order(contrast, compared), "contrast"),
    contrast_matrix = if (!named && !is.null(contrast)) as_weights(contrast, "contrast"),
    family = as_text(given$family, "family"),
    control = if (!is.null(given$control)) control_labels(given$control, compared, columns),
    interaction = if (!is.null(given$interaction)) as_flag(given$interaction, "interaction"),
    transform = chosen_text(given, "transform"),
    spacing = chosen_text(given, "spacing"),
    paired = if (!is.null(given$paired)) as_flag(given$paired, "paired"),
    alternative = as_alternative(given$alternative),
    level = as_number(given$level, "level"),
    df = if (!is.null(given$df)) as_number(given$df, "df"),
    stepdown = as_flag(given$stepdown, "stepdown"),
    at = if (!is.null(given$at)) named_levels(given$at, "at", columns),
    seed = as_seed(given$seed),
    threads = as_threads(given$threads)
  )
}

# A default that only shows in the signature is not passed on, so that the library can choose by the
# design, or refuse a choice that does not apply.
chosen_text <- function(given, name) {
  if (!is.null(given[[name]]) && !eval(call("missing", as.name(name)), given)) {
    as_text(given[[name]], name)
  }
}

as_alternative <- function(value) {
  if (as_text(value, "alternative") == "two.sided") "two-sided" else value
}

# A term is names, or a formula like ~ treatment | time, whose left side may name the family.
read_term <- function(term, by = NULL) {
  if (!inherits(term, "formula")) {
    return(list(term = as_names(term, "term"), by = as_names(by, "by")))
  }
  if (length(term) == 3L && !is.name(term[[2L]])) {
    refuse("The left side of `term` must be a family's name, as in pairwise ~ treatment | time.")
  }
  contrast <- if (length(term) == 3L) as.character(term[[2L]])
  side <- term[[length(term)]]
  if (!is_call_to(side, "|")) {
    return(list(term = formula_names(side), by = as_names(by, "by"), contrast = contrast))
  }
  if (!is.null(by)) {
    refuse("The `by` factors are given twice: after `|` in `term`, and as `by`. Keep one.")
  }
  list(term = formula_names(side[[2L]]), by = formula_names(side[[3L]]), contrast = contrast)
}

term_names <- function(term) {
  factors <- read_term(term)
  if (!is.null(factors$contrast)) {
    refuse("Nothing is compared here, so `term` has no left side. Write it like ~ treatment.")
  }
  c(factors$by, factors$term)
}

formula_names <- function(side) {
  parts <- split_operands(side, c("*", ":"))
  if (!all(vapply(parts, is.name, NA))) {
    refuse("`", deparse1(side), "` is no term. Join the factors' names with `*`.")
  }
  as_utf8(vapply(parts, as.character, ""))
}
