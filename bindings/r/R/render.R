# Results in documents and notebooks. One Markdown table serves every format that pandoc writes.

#' @exportS3Method knitr::knit_print
knit_print.rank_result <- function(x, ...) { # nolint: object_name.
  if (!is_whole(x, stored_record(x))) {
    return(knitr::knit_print(as.data.frame(x), ...))
  }
  knit_table(x)
}

#' @exportS3Method knitr::knit_print
knit_print.rank_formatted <- function(x, ...) { # nolint: object_name.
  knit_table(x)
}

knit_table <- function(x) {
  markdown <- if (identical(knitr::opts_knit$get("out.format"), "markdown")) as_markdown(x)
  if (is.null(markdown)) knitr::normal_print(x) else knitr::asis_output(markdown)
}

# Jupyter shows the richest form that it is offered, so the data frame's own forms are withheld.

#' @exportS3Method repr::repr_markdown
repr_markdown.rank_result <- function(obj, ...) { # nolint: object_name.
  if (is_edited(obj)) NextMethod() else as_markdown(obj, caption = "")
}

#' @exportS3Method repr::repr_html
repr_html.rank_result <- function(obj, ...) { # nolint: object_name.
  if (is_edited(obj)) NextMethod()
}

#' @exportS3Method repr::repr_latex
repr_latex.rank_result <- repr_html.rank_result # nolint: object_name.

#' @exportS3Method repr::repr_text
repr_text.rank_result <- function(obj, ...) { # nolint: object_name.
  paste(utils::capture.output(print(obj)), collapse = "\n")
}

#' @exportS3Method repr::repr_markdown
repr_markdown.rank_formatted <- repr_markdown.rank_result # nolint: object_name.

#' @exportS3Method repr::repr_html
repr_html.rank_formatted <- repr_html.rank_result # nolint: object_name.

#' @exportS3Method repr::repr_latex
repr_latex.rank_formatted <- repr_html.rank_result # nolint: object_name.

#' @exportS3Method repr::repr_text
repr_text.rank_formatted <- repr_text.rank_result # nolint: object_name.

is_edited <- function(x) {
  inherits(x, "rank_result") && !is_whole(x, stored_record(x))
}

# NULL for a result that has no formatted table. `caption` marks the title as the table's.
as_markdown <- function(x, caption = "Table: ") {
  if (inherits(x, "rank_result")) {
    if (is.null(stored_record(x)$tables$formatted)) {
      return(NULL)
    }
    x <- rank_formatted(x)
  }
  blocks <- c(sprintf("%s%s", caption, escape_markdown(attr(x, "title"))), markdown_table(x),
              escape_markdown(attr(x, "footer")))
  paste0("\n\n", paste(blocks, collapse = "\n\n"), "\n\n")
}

# Pandoc sets the columns' widths by the number of dashes.
markdown_table <- function(table) {
  columns <- Map(function(name, cells) as_utf8(c(name, as.character(cells))), names(table), table)
  widths <- vapply(columns, function(cells) max(nchar(cells, "width"), 1L, na.rm = TRUE), 0L)
  cells <- lapply(columns, escape_markdown)
  lines <- paste0("| ", do.call(paste, c(unname(cells), sep = " | ")), " |")
  rule <- paste0("|", paste0(":", strrep("-", pmin(widths, 40L) + 2L), collapse = "|"), "|")
  paste(append(lines, rule, 1L), collapse = "\n")
}

# R Markdown reads \( and \[ as the start of mathematics, so brackets are written as entities. So
# is the one parenthesis that means something alone: that of a leading "(1)", which starts a list.
escape_markdown <- function(texts) {
  texts <- gsub("\\s*\n\\s*", " ", as_utf8(as.character(texts)), perl = TRUE)
  texts <- gsub("([!\"#$%&'*+\\-./:<=>?@\\\\^_`{|}~])", "\\\\\\1", texts, perl = TRUE)
  texts <- gsub("]", "&#93;", gsub("[", "&#91;", texts, fixed = TRUE), fixed = TRUE)
  sub("^(\\(?\\w+)\\)", "\\1&#41;", texts, perl = TRUE)
}
