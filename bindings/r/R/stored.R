# Fits, models and the records of results say in which format they were made.
#
# Format 2 adds a fit's `call` and its further roles, a model's further settings, and a record's
# `axes`, `spelling` and tables for manuscripts. An absent role or setting means its default, so
# fits and models of format 1 are read as they are.
#
# Format 3 only adds roles and settings, such as strata. It has a number of its own because a
# release that reads format 2 would silently drop them.
format_version <- 3L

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

too_old <- function(what) {
  paste0("This was saved by an earlier rankmctp, which kept no ", what, ": run it again.")
}

# A comparison of format 1 gains what its forest plot needs, by the rules that drew it then.
migrate_record <- function(record) {
  if (record$format_version > 1L || is.null(record$tables$coefficients)) {
    return(record)
  }
  summary <- record$tables$summary
  is_ratio <- !is.null(record$tables$denominators)
  summary$estimand <- if (is_ratio) "ratios" else "differences"
  summary$axis <- paste(if (is_ratio) "Ratio" else "Difference", "of relative effects")
  summary$log_axis <- FALSE
  summary$open_low <- -Inf
  summary$open_high <- Inf
  summary$pairs_refusal <- too_old("table of pairs")
  p <- record$tables$table$p_adjusted
  record$tables$summary <- summary
  record$tables$decisions <- data.frame(significant = !is.na(p) & p <= 1 - summary$level + 1e-12)
  record
}
