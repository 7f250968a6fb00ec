# Users' text on its way to the library and back. Inside the package, all text is marked as UTF-8.

as_utf8 <- function(texts) {
  .Call(C_as_utf8, texts)
}

in_c_locale <- function() {
  any(Sys.getlocale("LC_CTYPE") == c("C", "POSIX"))
}

# The C locale has no characters beyond ASCII. R would write <U+00E9> where the user typed bytes.
write_text <- function(text) {
  writeLines(text, sep = "", useBytes = in_c_locale())
}

# In the C locale, a label read from a file is unmarked, and R holds it different from the same
# bytes marked as UTF-8. If the user has such text, this lists the texts that are to stay marked.
read_spelling <- function(texts) {
  texts <- unique(texts[!is.na(texts)])
  marked <- Encoding(texts) != "unknown"
  if (any(Encoding(as_utf8(texts[!marked])) == "UTF-8")) list(marked = as_utf8(texts[marked]))
}

# Texts of the library as the user's own strings, so that a result merges with its data.
own_text <- function(texts, spelling) {
  if (is.null(spelling) || !in_c_locale()) {
    return(texts)
  }
  unmarked <- texts
  Encoding(unmarked) <- "unknown"
  replace(unmarked, texts %in% spelling$marked, texts[texts %in% spelling$marked])
}

own_table <- function(table, spelling) {
  if (is.null(spelling)) table else map_text(table, own_text, spelling)
}

# Converts a table's names, levels and text columns.
map_text <- function(table, convert, ...) {
  columns <- lapply(.subset(table, TRUE), function(column) {
    if (is.factor(column)) {
      attr(column, "levels") <- convert(levels(column), ...)
    }
    if (is.character(column)) convert(column, ...) else column
  })
  attributes(columns) <- replace(attributes(table), c("names", "row.names"),
                                 list(convert(names(table), ...), .row_names_info(table, 0L)))
  columns
}

# Escapes what would break a message's line or command the terminal, as the library does.
on_one_line <- function(text) {
  text <- as_utf8(text)
  if (!validUTF8(text)) {
    text <- iconv(text, "UTF-8", "UTF-8", sub = "byte")
  }
  codes <- utf8ToInt(text)
  shown <- intToUtf8(codes, multiple = TRUE)
  low <- codes %in% c(1:31, 127L)
  high <- codes %in% c(128:159, 0x2028:0x202e, 0x2066:0x2069)
  named <- codes %in% c(9L, 10L, 13L)
  shown[low] <- sprintf("\\x%02x", codes[low])
  shown[high] <- sprintf("\\u%04x", codes[high])
  shown[named] <- encodeString(intToUtf8(codes[named], multiple = TRUE))
  paste(shown, collapse = "")
}
