labels <- c("a_b & 5% <x>", "*c* | $d$ [e](f)", "\\g{h} #i ~j^ `k` @l -- \"m\"")
data <- withr::with_seed(1, data.frame(arm = factor(rep(labels, each = 20), labels),
                                       y = rnorm(60) + rep(c(0, 2, 0.3), each = 20)))
names(data)[[2]] <- "y_<b> & %"
result <- rank_compare(rank_fit(`y_<b> & %` ~ arm, data), resamples = 9999)

squeezed <- function(texts) trimws(gsub("[[:space:]\u00a0]+", " ", texts))

# Knits a document whose one chunk ends in `x`, and gives the file.
knitted <- function(x, format, frame = parent.frame()) {
  testthat::skip_if_not_installed("rmarkdown")
  testthat::skip_if_not_installed("xml2")
  testthat::skip_if_not(rmarkdown::pandoc_available(), "pandoc is not installed")
  source <- file.path(withr::local_tempdir(.local_envir = frame), "report.Rmd")
  writeLines(c("---", "title: Report", "---", "Before.", "```{r, echo = FALSE}", "x", "```",
               "After."), source)
  rmarkdown::render(source, format(), envir = list2env(list(x = x)), quiet = TRUE)
}

# Any format is read back through pandoc, so that what is checked is what a reader would see.
read_back <- function(file) {
  if (tools::file_ext(file) != "html") {
    page <- paste0(file, ".html")
    from <- if (tools::file_ext(file) == "tex") "latex-smart"
    rmarkdown::pandoc_convert(file, "html", from, page)
    file <- page
  }
  xml2::read_html(file, encoding = "UTF-8")
}

texts_at <- function(page, path) squeezed(xml2::xml_text(xml2::xml_find_all(page, path)))

expect_table <- function(page, table) {
  testthat::expect_identical(texts_at(page, "//th | //td"), squeezed(c(names(table), t(table))))
  for (words in c(attr(table, "title"), attr(table, "footer"), "After.")) {
    testthat::expect_match(texts_at(page, "//body"), squeezed(words), fixed = TRUE)
  }
}

html <- function() rmarkdown::html_document(theme = NULL, highlight = NULL, mathjax = NULL)

test_that("the formatted table is text, with intervals and bounded p-values", {
  table <- rank_formatted(result)
  expect_true(all(vapply(table, is.character, NA)))
  expect_identical(table[[1]], as.character(result$contrast))
  numbers <- regmatches(paste(table[3, -1], collapse = " "),
                        gregexpr("-?[0-9.]+", paste(table[3, -1], collapse = " ")))[[1]]
  expect_within(as.double(numbers[1:3]), c(result$estimate[[3]], confint(result)[3, ]), 0.005)
  expect_true("<0.001" %in% unlist(table[1, ]))
  expect_false(any(grepl("note", names(table), ignore.case = TRUE)))
  expect_identical(rank_formatted(result[3:2, ])[[2]], table[[2]][3:2])
  expect_match(printed(table), "<0.001.*ild bootstrap")
  expect_refusal(rank_formatted(replace(result, "estimate", 1)), "edited")
  at_8 <- stats::quantile(dental$distance[dental$age == 8])
  expect_identical(rank_formatted(rank_describe(fit_dental(), "age"))[["Median (Q1 to Q3)"]][[1]],
                   sprintf("%g (%g to %g)", at_8[["50%"]], at_8[["25%"]], at_8[["75%"]]))
  expect_refusal(rank_formatted(rank_simulate(rank_model(c(9, 9)), runs = 9)), "no formatted")
})

test_that("a result knits to HTML as its formatted table, with labels and footer intact", {
  expect_table(read_back(knitted(result, html)), rank_formatted(result))
})

test_that("a result knits to Word likewise", {
  expect_table(read_back(knitted(result, rmarkdown::word_document)), rank_formatted(result))
})

test_that("a result knits to LaTeX likewise", {
  file <- knitted(result, rmarkdown::latex_document)
  source <- squeezed(paste(readLines(file), collapse = " "))
  for (words in c("a\\_b \\& 5\\% \\textless x\\textgreater{}", "\\textless0.001", "\\$d\\$",
                  "\\textbar",
                  "\\textbackslash g\\{h\\} \\#i", "\\begin{longtable}", "95\\%")) {
    expect_match(source, words, fixed = TRUE)
  }
  unquoted <- function(text) gsub("[\"'\u201c\u201d\u2019|]", "", text)
  expect_match(squeezed(unquoted(texts_at(read_back(file), "//body"))),
               squeezed(unquoted(attr(rank_formatted(result), "footer"))), fixed = TRUE)
})

test_that("every punctuation mark stays text, wherever it stands in a cell", {
  marks <- strsplit("!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", "")[[1]]
  cells <- c(paste0(marks, "a", marks), strrep(marks, 3), paste0("\\", marks, "b\\", marks),
             "&amp;", "<!-- c -->", "http://example.org", "1. one")
  table <- structure(data.frame(`*` = cells, `|` = rev(cells), check.names = FALSE),
                     title = "# a: [b]", footer = "(1) a\n- b\n    c",
                     class = c("rank_formatted", "data.frame"))
  expect_table(read_back(knitted(table, html)), table)
})

test_that("effects and global tests knit as tables, and the rest as they print", {
  skip_if_not_installed("knitr")
  knit <- function(x) knitr::knit(text = c("```{r}", "x", "```"), quiet = TRUE)
  for (x in list(rank_effects(fit_dental()), anova(fit_dental(), resamples = 999))) {
    expect_match(knit(x), "Table: .*\\|:---")
  }
  for (x in list(result[1:2, ], fit_dental(), rank_simulate(rank_model(c(9, 9)), runs = 9))) {
    expect_match(knit(x), paste("##", capture.output(print(x))[[1]]), fixed = TRUE)
  }
})

test_that("kable takes the formatted table", {
  skip_if_not_installed("knitr")
  skip_if_not_installed("xml2")
  table <- rank_formatted(result)
  page <- xml2::read_html(as.character(knitr::kable(table, "html")), encoding = "UTF-8")
  expect_identical(texts_at(page, "//th | //td"), squeezed(c(names(table), t(table))))
})

test_that("Jupyter is offered the formatted table, and an edited result as a data frame", {
  skip_if_not_installed("repr")
  for (x in list(result, rank_formatted(result))) {
    expect_match(repr::repr_markdown(x), "a\\_b \\& 5\\% \\<x\\>", fixed = TRUE)
    expect_null(repr::repr_html(x))
    expect_null(repr::repr_latex(x))
    expect_identical(repr::repr_text(x), printed(x))
  }
  expect_match(repr::repr_html(result[1:2, ]), "std_error")
})
