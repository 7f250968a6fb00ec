# Gives each worker one part of a call, and merges their parts here.
analyse_on <- function(cluster, analysis, input, options, progress, data_warnings = FALSE) {
  if (is.null(cluster)) {
    return(analyse(analysis, input, options, progress, data_warnings))
  }
  if (!inherits(cluster, "cluster") || length(cluster) == 0L) {
    refuse_argument("cluster", "the result of parallel::makeCluster()", cluster)
  }
  namespace <- topenv()
  # Workers often share a machine, and would each take all of its cores.
  task_options <- options
  if (is.null(options[["threads"]])) {
    task_options$threads <- 1
  }
  job <- list(
    id = tempfile(), analysis = analysis, input = input, options = task_options,
    part_count = length(cluster), version = getNamespaceVersion(namespace),
    library = dirname(getNamespaceInfo(namespace, "path"))
  )
  # In the base environment, the function reaches a worker that lacks the package, and can say so.
  task <- compute_part
  environment(task) <- baseenv()
  replies <- parallel::clusterApply(cluster, seq_along(cluster) - 1L, task, job)
  parts <- lapply(replies, read_reply, job)
  signal_outcome(call_library(analysis, input, options, list(parts = parts)), data_warnings)
}

compute_part <- function(part, job) {
  namespace <- tryCatch(loadNamespace("rankmctp", lib.loc = c(job$library, .libPaths())),
                        error = conditionMessage)
  reply <- list(id = job$id)
  if (is.character(namespace)) {
    reply$problem <- namespace
  } else if (getNamespaceVersion(namespace) != job$version) {
    reply$problem <- paste("it has version", getNamespaceVersion(namespace))
  } else {
    split <- list(part = part, part_count = job$part_count)
    reply$outcome <- namespace$call_library(job$analysis, job$input, job$options, split)
  }
  reply
}

read_reply <- function(reply, job) {
  if (!is.list(reply) || !identical(reply[["id"]], job$id)) {
    fail("A worker answered an earlier call, as happens after an interrupt. ",
         "Stop this cluster and make a new one.")
  }
  if (!is.null(reply$problem)) {
    fail("Every worker needs rankmctp ", job$version, ", and one cannot use it: ", reply$problem)
  }
  if (reply$outcome$status != 0L) {
    signal_outcome(reply$outcome)
  }
  reply$outcome$part
}
