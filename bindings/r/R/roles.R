# The roles that rank_fit() and the screens take alike. `given` is the frame of such a function.
read_roles <- function(given, columns) {
  roles <- list(
    subject = as_names(given$subject, "subject"),
    within = as_names(given$within, "within"),
    replicates = if (!is.null(given$replicates)) as_text(given$replicates, "replicates"),
    baseline = given$baseline,
    levels = given$levels,
    empty_cells = as_text(given$empty_cells, "empty_cells"),
    strata = as_names(given$strata, "strata"),
    missing = as_text(given$missing, "missing"),
    time = if (!is.null(given$time)) as_utf8(as_text(given$time, "time")),
    events = as_names(given$events, "events"),
    better = if (!is.null(given$better)) as_text(given$better, "better")
  )
  roles <- split_baseline(roles)
  if (is.null(given$covariates)) roles else c(roles, read_covariates(given$covariates, columns))
}

# The roles that only rank_fit() takes.
read_fit_roles <- function(given) {
  shares <- given$worst_share
  if (length(dim(shares)) > 1L || (!is.null(names(shares)) && !has_all_names(shares))) {
    refuse("`worst_share` must be a vector that names all of its groups or none, ",
           "like c(Drug = 0.3, Placebo = 0).")
  }
  if (is_bare_list(shares) && all(lengths(shares) == 1L)) {
    shares <- unlist(lapply(shares, unname))
  }
  text <- function(name) if (!is.null(given[[name]])) as_utf8(as_text(given[[name]], name))
  list(
    response_name = text("response_name"),
    imputation = text("imputation"),
    subgroups = as_names(given$subgroups, "subgroups"),
    worst_share = if (!is.null(given$worst_share)) as_numbers(shares, "worst_share"),
    worst_share_groups = as_names(names(shares), "worst_share")
  )
}

# list(visit = 1) names the baseline's factor. So does c(visit = 1), but a name that is no within
# factor's is one that indexing left behind.
split_baseline <- function(roles) {
  baseline <- roles[["baseline"]]
  factor <- as_utf8(as.character(names(baseline)))
  if (!is_bare_list(baseline) && !any(factor %in% roles$within)) {
    return(roles)
  }
  if (length(baseline) != 1L || !has_all_names(baseline) || is.null(baseline[[1L]])) {
    refuse_argument("baseline", "one level of one factor, like list(visit = 1)", baseline)
  }
  roles$baseline <- if (is.list(baseline)) baseline[[1L]] else baseline
  roles$baseline_factor <- factor
  roles
}

is_bare_list <- function(value) {
  is.list(value) && !is.object(value)
}

design_names <- function(roles) {
  c(roles$subject, roles$between, roles$within, roles$covariates, roles$names_from,
    side_names(roles))
}

# The columns that are read like factors, though they make no cells.
side_names <- function(roles) {
  c(roles$strata, roles$events, roles$subgroups, roles$imputation)
}

# The covariates' names, and the values of those that a formula computes.
read_covariates <- function(covariates, columns) {
  if (is.character(covariates) && !anyNA(covariates)) {
    return(list(covariates = as_utf8(covariates)))
  }
  if (!inherits(covariates, "formula") || length(covariates) != 2L) {
    refuse_argument("covariates", "names in quotes, or a formula like ~ baseline + centre",
                    covariates)
  }
  parts <- unique(split_operands(covariates[[2L]], "+"))
  parts <- parts[!vapply(parts, identical, NA, 1)]
  if (!all(vapply(parts, is_variable, NA))) {
    refuse("`covariates` can only join columns with `+`, like ~ baseline + centre. ",
           "For the combinations of two columns, write interaction(a, b).")
  }
  values <- evaluate_expressions(name_expressions(parts, factor_name), columns,
                                 environment(covariates))
  list(covariates = names(values), computed = values[lengths(values) > 0L])
}

# What the glue reads as mctp_data: the roles, every column's name, and copies of those with a role.
# `typed_names` are the columns' names as the user has them.
describe_data <- function(columns, roles, typed_names, rows = NULL) {
  if (!is.null(roles$computed)) {
    columns <- set_columns(columns, roles$computed)
    roles$computed <- NULL
  }
  is_factor <- names(columns) %in% c(roles$between, roles$within, roles$names_from)
  others <- c(roles$response, roles$subject, roles$covariates, side_names(roles),
              if (is.character(roles$baseline)) as_utf8(roles$baseline))
  used <- which(is_factor | names(columns) %in% others)
  if (!is.null(rows)) {
    columns[used] <- Map(take_rows, columns[used], names(columns)[used], list(rows))
  }
  responses <- which(names(columns) %in% roles$response)
  columns[responses] <- in_one_unit(columns[responses])
  copies <- vector("list", length(columns))
  names(copies) <- names(columns)
  copies[used] <- .Call(C_copy_columns, columns[used])
  for (i in used[lengths(copies[used]) == 0L]) {
    name <- names(columns)[[i]]
    role <- if (is_factor[[i]]) "factor" else role_of(name, roles)
    plain <- simplify_column(columns[[i]], name, role)
    copies[[i]] <- .Call(C_copy_columns, list(plain))[[1L]]
    attr(copies[[i]], "values") <- attr(plain, "values")
  }
  if (!is.null(roles$levels)) {
    roles$levels <- named_levels(roles$levels, "levels", copies)
  }
  if (!is.null(roles$baseline)) {
    factor <- c(roles$baseline_factor, roles$within)[1L]
    roles$baseline <- level_label(roles$baseline, copies[factor][[1L]], "baseline")
  }
  if (in_c_locale()) {
    roles$spelling <- table_spelling(columns, copies, typed_names, roles)
  }
  c(list(columns = copies), roles)
}

role_of <- function(name, roles) {
  if (name %in% roles$subject) {
    "subject"
  } else if (name %in% roles$covariates) {
    "covariate"
  } else if (name %in% side_names(roles) && !identical(name, roles$baseline)) {
    "factor"
  } else {
    "response"
  }
}

# The copies tell cheaply whether any text that a result can show goes beyond ASCII.
table_spelling <- function(columns, copies, typed_names, roles) {
  names <- c(roles$between, roles$within, roles$names_from, roles$response, roles$response_name,
             side_names(roles))
  shown <- names(copies) %in% names
  labels <- unlist(lapply(copies[shown], attr, "labels"), use.names = FALSE)
  if (!any(Encoding(c(names, labels)) == "UTF-8")) {
    return(NULL)
  }
  own_labels <- lapply(columns[shown], function(column) {
    c(levels(column), names(attr(column, "labels")), if (is.character(column)) unique(bare(column)))
  })
  # A name that is not the table's was typed in the script, and so is unmarked.
  new_names <- own_text(setdiff(names, as_utf8(typed_names)), list())
  read_spelling(c(typed_names[as_utf8(typed_names) %in% names], new_names,
                  unlist(own_labels, use.names = FALSE)))
}

note_grouping <- function(outcome, data) {
  if (inherits(data, "grouped_df")) {
    note <- "The tibble's grouping is not used: all its rows are analysed together."
    outcome$text <- paste0(outcome$text, note, "\n")
    outcome$footer <- paste0(outcome$footer, "\n", note)
  }
  outcome
}
