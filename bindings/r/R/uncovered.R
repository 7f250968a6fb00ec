# What other models take and this one does not, each with the nearest recipe.

refuse_weights <- function(...) {
  given <- substitute(...())
  name <- intersect(names(given), c("weights", "weight", "freq", "counts", "count"))
  if (length(name) == 0L) {
    return(invisible())
  }
  column <- given[[name[[1L]]]]
  is_named <- is.name(column) || (is.character(column) && length(column) == 1L)
  refuse("There is no argument `", name[[1L]], "`: weights are not covered. If a column counts ",
         "subjects with the same values, give each a row of its own, and any id of its own: ",
         "data[rep(seq_len(nrow(data)), data[[",
         deparse1(if (is_named) as.character(column) else "n"), "]]), ]. ",
         "Sampling weights cannot be used.")
}

refuse_survival <- function(name) {
  refuse("`", name, "` holds censored times, and survival analysis is not covered. If all ",
         "subjects without the event were followed equally long, use the response ",
         "paste0(ifelse(event, \"\", \">\"), time), which ties them as the latest. ",
         "Otherwise use survival::survdiff() or survival::coxph().")
}
