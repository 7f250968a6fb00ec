#' Print and summarise a fit
#'
#' @param x,object A [rank_fit()].
#' @param ... Not used. An unknown argument is an error, and in `tidy()` a warning.
#' @return `print()` shows the design. `summary()` returns a list of the `fit`, its `effects` and
#'   its `anova`. `glance()` returns one row of counts. `as.data.frame()` and `tidy()` return the
#'   relative effects of all cells.
#' @examples
#' fit <- rank_fit(distance ~ sex * age, dental, subject = "subject", within = "age")
#' summary(fit)
#' glance(fit)
#' @export
print.rank_fit <- function(x, ...) {
  refuse_dots(..., .allowed = print_arguments)
  write_text(check_format(x)$text)
  invisible(x)
}

#' @rdname print.rank_fit
#' @export
summary.rank_fit <- function(object, ...) {
  refuse_dots(...)
  structure(list(fit = object, effects = rank_effects(object), anova = anova(object)),
            class = "summary.rank_fit")
}

#' @export
print.summary.rank_fit <- function(x, ...) {
  for (name in names(x)) {
    if (name != names(x)[[1L]]) cat("\n")
    print(x[[name]], ...)
  }
  invisible(x)
}

#' @rdname print.rank_fit
#' @export
glance.rank_fit <- function(x, ...) {
  refuse_dots(...)
  own_table(check_format(x)$tables$summary, x$data$spelling)
}

#' @rdname print.rank_fit
#' @inheritParams base::as.data.frame
#' @export
as.data.frame.rank_fit <- function(x, row.names = NULL, # nolint: object_name.
                                   optional = FALSE, ...) {
  as.data.frame(rank_effects(x), row.names, optional, ...)
}

#' @rdname print.rank_fit
#' @inheritParams rank_effects
#' @param conf.int,conf.level Whether to give the limits, and their level.
#' @export
tidy.rank_fit <- function(x, term = NULL,
                          conf.int = TRUE, conf.level = 0.95, ...) { # nolint: object_name.
  warn_of_dots(...)
  tidy(rank_effects(x, term, level = conf.level), conf.int = conf.int)
}
