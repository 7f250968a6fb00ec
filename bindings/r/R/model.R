#' A model to simulate from
#'
#' Describes a study with the factors `group` and `time`, whose levels are `"1"`, `"2"` and so on.
#' A factor with one level is left out. Subject k has the values
#' \eqn{shift + scale \cdot V^{1/2} Z_k + subject\_scale \cdot B_k}{
#' shift + scale V^(1/2) Z_k + subject_scale B_k}, with Z and B standard normal. Other distributions
#' keep that vector's ranks within each cell, its median and its scale.
#'
#' @param sizes The subjects in each group.
#' @param times The number of repeated measures.
#' @param shift One number, a matrix of groups by times, or one number for each cell with time
#'   varying fastest.
#' @param scale Like `shift`, or one number for each group.
#' @param subject_scale The standard deviation of the subject effect.
#' @param covariance V: `"cs"` (the identity, so that the subject effect gives compound symmetry),
#'   `"ar"` or `"toeplitz"`.
#' @param correlation The correlation of neighbouring times under `"ar"`.
#' @param distribution `"normal"`, `"lognormal"`, `"cauchy"` or `"ordinal"`.
#' @param categories The number of `"ordinal"` scores, equally likely without a shift.
#' @param missing The chance that a value is missing.
#' @return An object of class `rank_model`, for [rank_simulate()] and [rank_sample_size()].
#' @examples
#' rank_model(c(12, 12), times = 3, shift = rbind(c(0, 0, 0), c(0, 0.5, 1)))
#' @export
rank_model <- function(sizes, times = 1, shift = 0, scale = 1, subject_scale = 1, covariance = "cs",
                       correlation = 0.6, distribution = "normal", categories = 5, missing = 0) {
  sizes <- as_counts(sizes, "sizes")
  times <- as_count(times, "times")
  model <- list(
    format_version = format_version,
    sizes = sizes,
    times = times,
    shift = cell_numbers(shift, "shift", length(sizes), times),
    scale = cell_numbers(scale, "scale", length(sizes), times),
    subject_scale = as_number(subject_scale, "subject_scale"),
    covariance = as_text(covariance, "covariance"),
    correlation = as_number(correlation, "correlation"),
    distribution = as_text(distribution, "distribution"),
    categories = as_count(categories, "categories"),
    missing = as_number(missing, "missing")
  )
  structure(model, class = "rank_model")
}

cell_numbers <- function(value, name, groups, times) {
  if (length(dim(value)) < 2L) {
    return(as_numbers(value, name))
  }
  if (!identical(as.double(dim(value)), as.double(c(groups, times)))) {
    refuse("`", name, "` must have one row for each group and one column for each time, ",
           groups, " x ", times, ", not ", paste(dim(value), collapse = " x "), ".")
  }
  as_numbers(t(value), name)
}

#' @export
print.rank_model <- function(x, ...) {
  refuse_dots(..., .allowed = print_arguments)
  settings <- unclass(check_format(x))
  unused <- c("format_version", if (tolower(x$covariance) != "ar") "correlation",
              if (tolower(x$distribution) != "ordinal") "categories")
  settings <- settings[!names(settings) %in% unused]
  describe <- function(values) {
    by_group <- length(x$sizes) > 1L && x$times > 1 && length(values) == length(x$sizes) * x$times
    rows <- if (by_group) split(values, rep(seq_along(x$sizes), each = x$times)) else list(values)
    paste(vapply(rows, toString, ""), collapse = " | ")
  }
  cat("Model for simulation\n\n",
      paste0(format(names(settings)), "  ", vapply(settings, describe, ""), "\n"), sep = "")
  invisible(x)
}

# What the glue reads as mctp_simulation.
describe_simulation <- function(model, sizes, method, runs, resamples) {
  if (inherits(model, "rank_fit")) {
    plan <- list(pilot = fit_data(model))
    plan$sizes <- if (!is.null(sizes)) pilot_sizes(sizes, model$tables$table)
  } else if (inherits(model, "rank_model")) {
    plan <- unclass(check_format(model))
    plan$sizes <- if (is.null(sizes)) model$sizes else model_sizes(sizes, length(model$sizes))
  } else {
    refuse_argument("model", "the result of rank_model() or rank_fit()", model)
  }
  c(plan, list(methods = as_names(method, "method"), runs = as_count(runs, "runs"),
               resamples = as_count(resamples, "resamples")))
}

model_sizes <- function(sizes, groups) {
  sizes <- as_counts(sizes, "sizes")
  if (!length(sizes) %in% c(1L, groups)) {
    refuse("`sizes` has ", length(sizes), " numbers, but the model has ", groups, " groups.")
  }
  rep_len(sizes, groups)
}

pilot_sizes <- function(sizes, groups) {
  counts <- as_counts(sizes, "sizes")
  if (is.null(names(sizes)) || nrow(groups) == 1L) {
    return(counts)
  }
  labels <- row_labels(groups)
  at <- match(labels, as_utf8(names(sizes)))
  if (anyNA(at) || length(sizes) != length(labels)) {
    refuse("The names in `sizes` must be the pilot's groups: ", quote_all(labels), ".")
  }
  counts[at]
}
