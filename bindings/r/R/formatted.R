#' The table for a manuscript
#'
#' Gives a result as text: estimates with their intervals, and p-values such as `<0.001`. For many
#' responses, it holds the strongest findings.
#'
#' In R Markdown, Quarto and Jupyter, this table renders with its title and footer in HTML, LaTeX
#' and Word, and labels stay text whatever characters they hold. So does a whole result that ends a
#' chunk; `print()` gives the console's text there.
#'
#' To style the table yourself, pass it to `knitr::kable()`, gt or flextable. Given the result
#' itself, they round its raw numbers, and a small p-value reads 0.000. With labels such as `<x>` or
#' `*a*`, give `kable()` the format `"html"` or `"latex"`: its Markdown escapes nothing.
#'
#' @param x The result of [rank_describe()], [rank_effects()], [anova()][anova.rank_fit], a
#'   comparison or a screen. Chosen rows will do, but for a screen.
#' @param columns The columns that follow the rows' labels, by their names in `x`. `"estimate"`
#'   comes with its interval, and `"p"` is the p-value to decide by. A comparison also has each
#'   side's `"n"` and `"median"`, and superiority its `"wins"`, `"losses"` and `"ties"`.
#' @param digits The decimals of estimates, limits and statistics, and the most that a median
#'   keeps. P-values keep their own.
#' @return A data frame of text, with the attributes `title` and `footer`.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' table <- rank_formatted(rank_compare(fit, "sex", by = "age"))
#' table
#' attr(table, "footer")
#'
#' rank_formatted(rank_superiority(fit, "sex", by = "age"), c("n", "median", "estimate", "p"), 2)
#' rank_formatted(anova(fit), c("eta_squared", "p"))
#' @examplesIf requireNamespace("knitr", quietly = TRUE)
#' knitr::kable(table, caption = attr(table, "title"))
#' @export
rank_formatted <- function(x, columns = NULL, digits = NULL) {
  if (!inherits(x, "rank_result")) {
    refuse_argument("x", "the result of an analysis such as rank_compare()", x)
  }
  is_screen <- inherits(x, c("rank_many", "rank_anova_many"))
  record <- if (is_screen) whole_record(x) else rows_record(x)
  table <- record$tables$formatted
  if (is.null(table)) {
    refuse(if (record$format_version == 1L) too_old("formatted table") else
      "This result has no formatted table. Use as.data.frame(x).")
  }
  footer <- record$footer
  if (!is.null(columns) || !is.null(digits)) {
    chosen <- chosen_columns(x, record, columns, digits)
    table <- chosen$tables$formatted
    footer <- chosen$footer
  }
  if (!is_screen) {
    table <- list2DF(lapply(table, `[`, chosen_rows(x)))
  }
  structure(user_copy(table, record), title = own_text(record$title, record$spelling),
            footer = own_text(footer, record$spelling),
            class = c("rank_formatted", "data.frame"))
}

chosen_columns <- function(x, record, columns, digits) {
  if (!is.null(digits) && as_count(digits, "digits") < 0) {
    refuse_argument("digits", "a number of decimals", digits)
  }
  analyse("formatted", list(results = list(kept_result(x, record)),
                            shown = as_names(columns, "columns"), digits = digits))
}

#' @export
print.rank_formatted <- function(x, ...) {
  refuse_dots(..., .allowed = print_arguments)
  write_text(sprintf("%s\n\n", attr(x, "title")))
  settings <- utils::modifyList(list(row.names = FALSE), list(...))
  do.call(print.data.frame, c(list(x), settings))
  write_text(sprintf("\n%s\n", attr(x, "footer")))
  invisible(x)
}
