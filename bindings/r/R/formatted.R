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
#' @return A data frame of text, with the attributes `title` and `footer`.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' table <- rank_formatted(rank_compare(fit, "sex", by = "age"))
#' table
#' attr(table, "footer")
#' @examplesIf requireNamespace("knitr", quietly = TRUE)
#' knitr::kable(table, caption = attr(table, "title"))
#' @export
rank_formatted <- function(x) {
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
  if (!is_screen) {
    table <- list2DF(lapply(table, `[`, chosen_rows(x)))
  }
  structure(user_copy(table, record), title = own_text(record$title, record$spelling),
            footer = own_text(record$footer, record$spelling),
            class = c("rank_formatted", "data.frame"))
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
