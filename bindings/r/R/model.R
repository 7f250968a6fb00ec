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
#' @param correlation The correlation of neighbouring times under `"ar"` alone. The subjects' own
#'   levels add to it, unless `subject_scale` is 0.
#' @param distribution `"normal"`, `"lognormal"`, `"cauchy"` or `"ordinal"`.
#' @param categories The number of `"ordinal"` scores, equally likely without a shift.
#' @param missing The chance that a value is missing.
#' @param ... Not used. The arguments after it must be named in full.
#' @param superiority In place of `shift`: the chance that a value exceeds one of the first group,
#'   ties counting half. With one group, it is against the first time. Give one number for all,
#'   one for each group, or one for each cell; the control's own is 0.5.
#' @param shares The control's shares or counts of ordinal categories, from low to high. They make
#'   the distribution `"ordinal"`.
#' @param baseline_correlation The correlation of a baseline covariate with the response. The
#'   simulated analyses adjust for it.
#' @param dropout The share of subjects who leave before the last time.
#' @param sites,block_size Strata, which the analysis then compares inside: this many sites that
#'   share each group evenly, or blocks with this many subjects of the smallest group and the others
#'   in proportion.
#' @param stratum_scale The standard deviation of the sites' or blocks' own levels.
#' @param dropout_slope How much the log odds of leaving rise with each standard deviation of a
#'   subject's latest value. One number, or one for each group.
#' @return An object of class `rank_model`, for [rank_simulate()] and [rank_sample_size()]. Printed,
#'   it shows each cell's shift, its standard deviation and the chance that they imply.
#'   `as.data.frame()` gives that table.
#' @examples
#' rank_model(c(12, 12), times = 3, shift = rbind(c(0, 0, 0), c(0, 0.5, 1)))
#'
#' # A 70% chance of doing better than a control, on a score of four grades.
#' rank_model(c(30, 30), superiority = 0.7, shares = c(0.4, 0.3, 0.2, 0.1))
#' @export
rank_model <- function(sizes, times = 1, shift = 0, scale = 1, subject_scale = 1, covariance = "cs",
                       correlation = 0.6, distribution = "normal", categories = 5, missing = 0, ...,
                       superiority = NULL, shares = NULL, baseline_correlation = NULL,
                       dropout = 0, sites = NULL, block_size = NULL, stratum_scale = 1,
                       dropout_slope = 0) {
  refuse_dots(...)
  check_group_order(sizes = sizes, shift = shift, scale = scale, superiority = superiority,
                    dropout_slope = dropout_slope)
  sizes <- as_counts(sizes, "sizes")
  times <- as_count(times, "times")
  model <- list(
    format_version = format_version,
    sizes = sizes,
    times = times,
    shift = if (is.null(superiority) || !base::missing(shift)) {
      cell_numbers(shift, "shift", length(sizes), times)
    },
    scale = cell_numbers(scale, "scale", length(sizes), times),
    subject_scale = as_number(subject_scale, "subject_scale"),
    covariance = as_text(covariance, "covariance"),
    correlation = as_number(correlation, "correlation"),
    distribution = as_text(distribution, "distribution"),
    categories = as_count(categories, "categories"),
    missing = as_number(missing, "missing"),
    superiority = if (!is.null(superiority)) {
      cell_numbers(superiority, "superiority", length(sizes), times)
    },
    shares = if (!is.null(shares)) as_numbers(shares_in_order(shares), "shares"),
    baseline_correlation = if (!is.null(baseline_correlation)) {
      as_number(baseline_correlation, "baseline_correlation")
    },
    dropout = as_number(dropout, "dropout"),
    sites = if (!is.null(sites)) as_count(sites, "sites"),
    block_size = if (!is.null(block_size)) as_count(block_size, "block_size"),
    stratum_scale = as_number(stratum_scale, "stratum_scale"),
    dropout_slope = as_numbers(dropout_slope, "dropout_slope")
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
  outcome <- call_library("model", model_settings(x))
  if (outcome$status == 0L) {
    write_text(outcome$text)
  } else {
    write_text(c("Model that cannot be simulated\n\n", outcome$message, "\n"))
  }
  invisible(x)
}

#' @export
as.data.frame.rank_model <- function(x, row.names = NULL, # nolint: object_name.
                                     optional = FALSE, ...) {
  as.data.frame(analyse("model", model_settings(x))$tables$table, row.names, optional, ...)
}

model_settings <- function(model) {
  unclass(check_format(model))
}
