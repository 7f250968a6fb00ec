# What a comparison says about the cells of a fit, or NULL without one.
read_comparison <- function(fit, options) {
  labels <- one_of(options$labels, "labels", c("stars", "p", "letters"))
  hide_ns <- as_flag(options$hide_ns, "hide_ns")
  result <- options$comparison
  if (is.null(result)) {
    if (labels != "stars" || hide_ns) {
      refuse("`labels` and `hide_ns` need a `comparison`.")
    }
    return(NULL)
  }
  if (!inherits(result, "rank_comparison")) {
    refuse_argument("comparison", "the result of a comparison", result)
  }
  tables <- (if (labels == "letters") whole_record(result) else rows_record(result))$tables
  needed <- if (labels == "letters") "letters" else "pairs"
  if (is.null(tables[[needed]])) {
    refuse(tables$summary[[paste0(needed, "_refusal")]])
  }
  levels <- fit$tables$levels
  by <- name_in_fit(utils::head(names(label_columns(tables$table)), -1L), levels)
  term <- split_term(as.character(tables$summary$term), unique(as.character(levels$factor)))
  check_same_design(tables, fit$tables, c(by, term))
  shown <- seq_len(nrow(tables$table)) %in% chosen_rows(result)
  list(tables = tables, levels = levels, labels = labels, by = as.character(by), term = term,
       shown = shown & (!hide_ns | tables$decisions$significant),
       caption = comparison_caption(tables$summary, labels, hide_ns, by))
}

# The fit may have further levels, such as a baseline, unless they would be pooled. A result that
# was stored without its levels has only its response to show.
check_same_design <- function(tables, fit_tables, placed) {
  drawn <- fit_tables$levels
  own <- if (is.null(tables$levels)) drawn else tables$levels
  keys <- function(levels) row_keys(levels[levels$factor %in% placed, c("factor", "level")])
  same_response <- is_wide(fit_tables) || tables$summary$response == fit_tables$summary$response
  if (!all(same_response, setequal(own$factor, drawn$factor), keys(own) %in% keys(drawn))) {
    refuse("`comparison` comes from a fit with another response or design.")
  }
  for (name in setdiff(own$factor, placed)) {
    covered <- covered_levels(tables, own, name)
    if (length(covered) > 0L && !setequal(covered, drawn$level[drawn$factor == name])) {
      refuse("The comparison covers only ", quote_all(covered), " of ", quote_all(name),
             ", so it does not describe the values drawn. Compare with by = ", quote_all(name),
             ", or plot a fit of just those levels.")
    }
  }
}

# The levels of a factor that have a weight in some row.
covered_levels <- function(tables, levels, name) {
  grid <- level_grid(levels, unique(as.character(levels$factor)))
  used <- tables$cells$cell[c(tables$coefficients$cell, tables$denominators$cell) + 1L]
  unique(as.character(grid[[name]][cell_labels(grid) %in% used]))
}

cell_labels <- function(factors) {
  do.call(paste, c(unname(factors), sep = ":"))
}

# The factors whose names, joined by ":", are `name`. A name may hold a colon itself.
split_term <- function(name, factors) {
  if (name %in% factors) {
    return(name)
  }
  for (first in factors[startsWith(name, paste0(factors, ":"))]) {
    rest <- split_term(substring(name, nchar(first) + 2L), setdiff(factors, first))
    if (length(rest) > 0L) {
      return(c(first, rest))
    }
  }
  character()
}

comparison_caption <- function(settings, labels, hide_ns, by) {
  slices <- paste(by, collapse = " and ")
  if (labels == "letters") {
    return(paste0(if (length(by) > 0L) paste0("Within each ", slices, ", levels") else "Levels",
                  " that share a letter do not differ significantly (adjusted p > ",
                  format(1 - settings$level, digits = 10L), ")"))
  }
  c(paste0(if (settings$alternative == "two-sided") "Adjusted" else "One-sided adjusted",
           " p-values", if (labels == "stars") paste(":", settings$stars_legend),
           if (hide_ns) "; significant pairs only"),
    if (length(by) > 0L && settings$family == "each") paste("Adjusted within each", slices),
    if (settings$estimand == "ratios") {
      paste("Ratios are tested against the margin,", format(settings$null_value))
    })
}

# Brackets, or letters, which have no width: panel, left, right, tier and label.
comparison_marks <- function(compared, layout, step) {
  check_places(compared, layout)
  tables <- compared$tables
  if (compared$labels == "letters") {
    factors <- label_columns(tables$letters)
    names(factors) <- name_in_fit(names(factors), compared$levels)
    cells <- place(layout, factors, step)
    return(data.frame(panel = cells$panel, left = cells$x, right = cells$x, tier = 1L,
                      label = as.character(tables$letters$letters)))
  }
  first <- place(layout, pair_cells(compared, "group1"), step)
  second <- place(layout, pair_cells(compared, "group2"), step)
  rows <- tables$pair_rows$row + 1L
  texts <- tables$decisions[[if (compared$labels == "stars") "stars" else "p_text"]]
  marks <- data.frame(panel = first$panel, left = pmin(first$x, second$x),
                      right = pmax(first$x, second$x), label = as.character(texts[rows]))
  marks <- marks[compared$shown[rows], ]
  marks$tier <- bracket_tiers(marks$left, marks$right, marks$panel)
  marks
}

check_places <- function(compared, layout) {
  placed <- c(layout$x_axis, layout$colour[layout$is_dodged])
  if (compared$labels != "letters" && !all(compared$term %in% placed)) {
    refuse("The compared factors, ", quote_all(compared$term), ", must be on the x axis or set ",
           "the colour, so that each pair is in one panel.")
  }
  for (name in setdiff(c(layout$x_axis, layout$panels), c(compared$by, compared$term))) {
    refuse("The comparison averages over \"", name, "\", so it has no place along that factor. ",
           "Compare with by = \"", name, "\", or leave it out.")
  }
}

# The levels of one side of each pair.
pair_cells <- function(compared, group) {
  pairs <- compared$tables$pairs
  grid <- level_grid(compared$levels, compared$term)
  labels <- cell_labels(grid)
  if (anyDuplicated(labels)) {
    refuse("Two cells of ", quote_all(compared$term), " have the same label, so their brackets ",
           "cannot be told apart. Rename the levels that hold \":\".")
  }
  c(stats::setNames(.subset(pairs, seq_along(compared$by)), compared$by),
    lapply(grid, `[`, match(pairs[[group]], labels)))
}
