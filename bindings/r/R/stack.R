#' Several results in one table
#'
#' Stacks comparisons of separate fits, such as several endpoints, for one table and one forest
#' plot. Every figure stays as it is: the results are not adjusted for each other, and the footer
#' says so. It also keeps each result's notes and warnings. All must have the same kind of
#' estimate, on the same scale and at the same level. To adjust over endpoints, use
#' [rank_compare_many()].
#'
#' @param ... Named comparisons, or one named list of them. Chosen rows will do.
#' @return A [result][rank_result] whose first column, `result`, has the names.
#' @examples
#' economy <- rank_superiority(rank_fit(mpg ~ am, mtcars, better = "higher"))
#' speed <- rank_superiority(rank_fit(qsec ~ am, mtcars, better = "lower"))
#' rank_stack(Economy = economy, Speed = speed)
#' @export
rank_stack <- function(...) {
  results <- list(...)
  if (length(results) == 1L && is.list(results[[1L]]) && !is.object(results[[1L]])) {
    results <- results[[1L]]
  }
  labels <- if (is.null(names(results))) character(length(results)) else names(results)
  if (anyNA(labels) || !all(nzchar(labels))) {
    refuse("Give each result a name, as in rank_stack(Pain = pain, Sleep = sleep).")
  }
  for (i in which(!vapply(results, inherits, NA, "rank_comparison"))) {
    refuse_argument(labels[[i]], "a comparison, as rank_superiority() gives", results[[i]])
  }
  records <- lapply(results, rows_record)
  outcome <- call_library("stack", list(results = Map(kept_result, results, records),
                                        names = as_utf8(labels)))
  # Each result has signalled its own.
  outcome$warnings <- NULL
  spellings <- c(lapply(records, `[[`, "spelling"), list(read_spelling(labels)))
  spelling <- if (any(lengths(spellings) > 0L)) list(marked = unlist(spellings, use.names = FALSE))
  new_result(signal_outcome(outcome), c("rank_stack", "rank_comparison"), list(spelling = spelling))
}

# A result as the library takes it back.
kept_result <- function(x, record) {
  c(record[c("title", "footer", "methods")], list(tables = result_tables(x, record)))
}
