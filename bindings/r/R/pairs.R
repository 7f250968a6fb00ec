#' Pairs of levels, with positions for brackets
#'
#' Gives a comparison in the form that `ggpubr::stat_pvalue_manual()` draws. The brackets are
#' stacked above the response's largest value so that none collide. By default they suit a plot with
#' the compared levels on the x axis and a panel for each slice of `by`.
#'
#' @param x A comparison whose rows each compare two levels, or chosen rows of it. Rows that cannot
#'   be estimated are left out.
#' @param fit The [rank_fit()] that `x` came from. With it, each slice's brackets start above that
#'   slice's own values.
#' @param x_axis For a plot that has a `by` factor on the x axis and the compared levels side by
#'   side: the name of that factor. It needs `fit`. The positions count all levels of the fit's data
#'   in the fit's order, a baseline too, so the plot must show the same.
#' @param dodge With `x_axis`, the width that the compared levels share. It is 0.8 in ggpubr and
#'   0.75 in `ggplot2::geom_boxplot()`.
#' @return A data frame of the `by` factors, `group1`, `group2`, `estimate` (of `group2` against
#'   `group1`), `p_adjusted`, `stars`, `p_text` and `y.position`. `p.adj` and `p.adj.signif` repeat
#'   the p-value and the stars under ggpubr's names. `x_axis` adds `xmin` and `xmax`. The
#'   attribute `legend` explains the stars.
#' @seealso [plot()][plot.rank_fit] with `kind = "data"` draws such a figure by itself.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' pairs <- rank_pairs(rank_compare(fit, "sex", by = "age"))
#' pairs
#' @examplesIf requireNamespace("ggpubr", quietly = TRUE)
#' ggpubr::ggboxplot(dental, "sex", "distance", facet.by = "age") +
#'   ggpubr::stat_pvalue_manual(pairs, label = "p_text")
#' @export
rank_pairs <- function(x, fit = NULL, x_axis = NULL, dodge = 0.8) {
  if (!inherits(x, "rank_comparison")) {
    refuse_argument("x", "the result of a comparison such as rank_compare()", x)
  }
  record <- rows_record(x)
  tables <- record$tables
  heights <- analyse("plot", list(tables = result_tables(x), kind = "bracket_heights"))$tables
  axes <- record$axes
  if (!is.null(fit)) {
    check_origin(fit, tables$levels)
  }
  rows <- intersect(chosen_rows(x), heights$table$row + 1L)
  pairs <- tables$pairs[match(rows, tables$pair_rows$row + 1L), ]
  row.names(pairs) <- NULL
  slices <- stats::setNames(.subset(pairs, seq_along(axes$by)), axes$by)
  rise <- heights$table$rise[match(rows, heights$table$row + 1L)]

  added <- list(p_text = tables$decisions$p_text[rows], p.adj = pairs$p_adjusted,
                p.adj.signif = pairs$stars, y.position = bracket_heights(rise, slices, axes, fit))
  if (!is.null(x_axis)) {
    places <- box_places(as_utf8(as_text(x_axis, "x_axis")), axes$by, heights$term$factor, fit,
                         dodge)
    added$xmin <- unname(places[row_keys(c(slices, pairs["group1"]))])
    added$xmax <- unname(places[row_keys(c(slices, pairs["group2"]))])
  }
  clashes <- names(pairs) %in% names(added)
  names(pairs)[clashes] <- paste0(names(pairs)[clashes], "_factor")
  pairs[names(added)] <- added
  structure(user_copy(pairs, record), legend = tables$summary$stars_legend)
}

# What a comparison keeps of its fit to place brackets: no value but the smallest and the largest.
describe_axes <- function(fit, options) {
  summary <- fit$tables$summary
  list(by = options$by,
       range = c(.subset2(summary, "minimum"), .subset2(summary, "maximum")) + height_origin(fit))
}

# The library counts a response's categories from 0, and R draws them from 1.
height_origin <- function(fit) {
  data <- fit$data
  response <- data$response[[1L]]
  is_ordered <- identical(attr(data$columns[[response]], "kind"), column_kinds$ordered)
  is_ordered || any(names(data$levels) == response)
}

check_origin <- function(fit, levels) {
  fit_data(fit)
  if (!identical(fit$tables$levels[c("factor", "level")], levels[c("factor", "level")])) {
    refuse("`fit` has other factors or levels than the fit that this comparison came from.")
  }
}

row_keys <- function(columns) {
  do.call(paste, c(unname(as.list(columns)), sep = "\r"))
}

slice_keys <- function(slices, count) {
  row_keys(c(list(rep("slice", count)), slices))
}

# `rise` is each bracket's height above the data, as a share of their range.
bracket_heights <- function(rise, slices, axes, fit) {
  keys <- slice_keys(slices, length(rise))
  limits <- axes$range
  tops <- limits[2L]
  if (!is.null(fit)) {
    values <- analyse("values", fit$data, list(term = axes$by))$tables$table
    drawn <- is.finite(values$value)
    heights <- values$value[drawn] + height_origin(fit)
    slice <- slice_keys(.subset(values, seq_along(slices)), nrow(values))[drawn]
    limits <- range(heights)
    tops <- vapply(split(heights, slice), max, 0)[keys]
  } else if (length(limits) == 0L) {
    refuse("This comparison's fit was saved by an earlier rankmctp, so give it as `fit`.")
  }
  span <- if (diff(limits) > 0) diff(limits) else 1
  unname(tops) + span * rise
}

# The middle of each cell's box, by slice and label. ggplot2 shares the width among the boxes that
# a slice has, so an absent cell moves the others.
box_places <- function(name, by, term, fit, dodge) {
  if (!name %in% by) {
    refuse("`x_axis` must be one of the comparison's `by` factors, not \"", name, "\". ",
           "Leave it out if the compared levels are on the x axis.")
  }
  if (is.null(fit)) {
    refuse("`x_axis` needs `fit`, to count the levels on that axis.")
  }
  lapply(term, warn_if_sorted_otherwise, fit)
  data <- fit$data
  data[c("baseline", "covariates", "empty_cells")] <- list(NULL, NULL, "omit")
  boxes <- analyse("values", data, list(term = c(by, term)))$tables$boxes
  slices <- .subset(boxes, seq_along(by))
  offsets <- stats::ave(numeric(nrow(boxes)), row_keys(slices),
                        FUN = function(cells) (seq_along(cells) - 0.5) / length(cells) - 0.5)
  labels <- do.call(paste, c(unname(.subset(boxes, length(by) + seq_along(term))), sep = ":"))
  stats::setNames(as.integer(slices[[match(name, by)]]) + as_number(dodge, "dodge") * offsets,
                  row_keys(c(slices, list(labels))))
}

warn_if_sorted_otherwise <- function(name, fit) {
  levels <- fit$tables$levels$level[fit$tables$levels$factor == name]
  is_text <- identical(attr(fit$data$columns[[name]], "kind"), column_kinds$coded_texts)
  if (is_text && is.unsorted(levels)) {
    warn(on_one_line(paste0(
      "The brackets are placed for the order ", quote_all(levels), ", but ggplot2 sorts the text ",
      "of \"", name, "\" otherwise. Make that column a factor with these levels."
    )))
  }
}
