# Lints the files named on the command line, all by the R package's settings.
options(lintr.linter_file = normalizePath("bindings/r/.lintr"))
lints <- unlist(lapply(commandArgs(trailingOnly = TRUE), lintr::lint), recursive = FALSE)
for (lint in lints) {
  print(lint)
}
quit(status = as.integer(length(lints) > 0))
