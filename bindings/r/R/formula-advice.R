# A formula that is not the full crossing is refused with the call that it most likely means.

# `factors` are the formula's expressions by name. `can_cross` says whether the library takes them.
refuse_formula <- function(formula, factors, input, columns, can_cross) {
  side <- without_strata(formula[[3L]])
  added <- factors[names(factors) %in% added_columns(side, factors, input)]
  kept <- factors[!names(factors) %in% names(added)]
  groupings <- random_groupings(side, names(columns))
  groupings <- Filter(function(names) !any(input$subject %in% names), groupings)
  if (length(groupings) > 0L && length(factors) > 0L) {
    refuse_random_terms(formula, if (can_cross) factors else kept, if (!can_cross) added, groupings,
                        input, columns)
  }
  is_block <- is_named_like_block(names(added))
  if (any(is_block)) {
    refuse("The model is always fully crossed, so a formula cannot add blocks with `+`. ",
           "To compare inside each ", quote_all(names(added)[is_block]), ", write ",
           written_call(formula, kept, added[is_block], added[!is_block]), ".")
  }
  refuse(
    "The model is always fully crossed, so the formula must join its factors with `*`",
    if (can_cross || length(added) == 0L) paste(", as in", written_call(formula, factors)), ". ",
    added_advice(formula, kept, added, columns),
    "Declare repeated measures with `subject` and `within`."
  )
}

added_advice <- function(formula, kept, added, columns) {
  if (length(added) == 0L) {
    return("")
  }
  is_label <- vapply(columns[names(added)], could_be_labels, NA)
  paste0(
    if (any(is_label)) {
      paste0("For blocks or sites in ", quote_all(names(added)[is_label]), ", write ",
             written_call(formula, kept, added[is_label], added[!is_label]), ". ")
    },
    "To adjust for ", quote_all(names(added)), " instead, write ",
    written_call(formula, kept, covariates = added), ". "
  )
}

# A formula with the arguments that it needs. All but `settings` are lists of expressions.
written_call <- function(formula, factors, strata = NULL, covariates = NULL, settings = NULL) {
  side <- if (length(factors) == 0L) quote(treatment * time) else join_by("*", factors)
  strata <- c(if (is_call_to(formula[[3L]], "|")) list(formula[[3L]][[3L]]), strata)
  if (length(strata) > 0L) {
    side <- call("|", side, join_by("+", strata))
  }
  settings <- Filter(length, settings)
  arguments <- c(
    sprintf("%s = %s", names(settings), vapply(settings, deparse1, "")),
    if (length(covariates) > 0L) {
      paste("covariates = ~", deparse1(join_by("+", covariates), backtick = TRUE))
    }
  )
  paste0(deparse1(call("~", formula[[2L]], side)), if (length(arguments) > 0L) " with ",
         paste(arguments, collapse = ", "))
}

# The between factors that the formula only adds. If that is all of them, the one with the fewest
# values stays a factor, unless its name says that it is none.
added_columns <- function(side, factors, input) {
  terms <- split_operands(side, "+")
  crossed <- lapply(Filter(Negate(is_variable), terms), split_operands, c("*", ":", "/", "^", "+"))
  is_added <- factors %in% terms & !factors %in% unlist(crossed)
  added <- intersect(names(factors)[is_added], input$between)
  if (length(added) == 0L || !all(input$between %in% added)) {
    return(added)
  }
  counts <- lengths(lapply(input$columns[added], unique))
  added[-order(is_named_like_block(added), counts)[[1L]]]
}

is_named_like_block <- function(names) {
  grepl("(^|[^a-z])(block|site|cent(re|er)|strat(um|a)|litter|batch|pair)(e?s)?([^a-z]|$)",
        tolower(names))
}

could_be_labels <- function(column) {
  values <- bare(column)
  2L * length(unique(values)) <= length(values) &&
    (!is.double(values) || all(values == trunc(values), na.rm = TRUE))
}

# The sets of columns that (1 | block) and Error(block / plot) group the rows by.
random_groupings <- function(side, known) {
  groupings <- lapply(split_operands(side, "+"), function(term) {
    if (is_call_to(term, c("|", "||", "Error"))) {
      nested <- split_operands(term[[length(term)]], "/")
      nested <- Filter(function(part) !is_call_to(part, c("*", "+")), nested)
      Reduce(union, lapply(nested, function(part) as_utf8(all.vars(part))), accumulate = TRUE)
    }
  })
  Filter(function(names) length(names) > 0L && all(names %in% known),
         do.call(c, lapply(groupings, as.list)))
}

# A grouping that every factor varies in is a stratum. One that some are constant in is a subject.
refuse_random_terms <- function(formula, factors, covariates, groupings, input, columns) {
  count <- function(names) sum(!duplicated(list2DF(lapply(columns[names], bare))))
  varying <- function(grouping) {
    Filter(function(name) count(c(grouping, name)) > count(grouping), unique(names(factors)))
  }
  rows <- NROW(columns[[groupings[[1L]][[1L]]]])
  groupings <- groupings[order(vapply(groupings, count, 0L))]
  lacks_subject <- length(input$within) > 0L && length(input$subject) == 0L
  is_stratum <- lengths(lapply(groupings, varying)) == length(factors) & !lacks_subject
  strata <- unlist(utils::tail(groupings[is_stratum], 1L))
  subject <- if (length(input$subject) == 0L) {
    Find(function(grouping) count(grouping) < rows, groupings[!is_stratum])
  }
  settings <- if (!is.null(subject)) {
    within <- varying(subject)
    list(subject = subject, within = union(input$within, within),
         replicates = if (count(c(subject, within)) < rows) "subjects")
  }
  refuse("The formula takes no random terms: blocks go after `|`, and repeated measures in ",
         "`subject` and `within`. Write ",
         written_call(formula, factors, lapply(own_text(as.character(strata), list()), as.name),
                      covariates, settings), ".")
}
