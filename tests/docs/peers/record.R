# Writes nparcomp.csv: what nparcomp 3.0 gives for the calls that docs/migrating.md shows.
# Run it from the repository's root, with nparcomp installed.
set.seed(1)
chicks <- subset(read.csv("docs/data/chicks.csv", stringsAsFactors = TRUE), day == 10)
two_diets <- droplevels(subset(chicks, diet %in% c("Diet 1", "Diet 2")))
dental <- read.csv("examples/data/dental.csv")

figures <- function(call, type, method, result) {
  analysis <- result$Analysis
  df <- regmatches(result$AsyMethod, regexpr("[0-9.]+(?= DF)", result$AsyMethod, perl = TRUE))
  columns <- c(estimate = "Estimator", statistic = "Statistic|T", conf_low = "Lower",
               conf_high = "Upper", p_adjusted = "p.Value")
  data.frame(call, type, method, df = c(df, NA)[[1L]], lapply(columns, function(name) {
    as.vector(analysis[[grep(paste0("^(", name, ")$"), names(analysis))]])
  }))
}

rows <- list()
for (type in c("Tukey", "Dunnett", "Williams", "Changepoint")) {
  for (method in c("fisher", "mult.t", "normal")) {
    run <- function(name, formula, data) {
      result <- getExportedValue("nparcomp", name)(formula, data, type, asy.method = method,
                                                   rounds = 10, info = FALSE)
      list(figures(name, type, method, result))
    }
    rows <- c(rows, run("mctp", weight ~ diet, chicks), run("mctp.rm", distance ~ age, dental),
              if (method != "fisher") run("nparcomp", weight ~ diet, chicks))
  }
}
pair <- nparcomp::npar.t.test(weight ~ diet, two_diets, method = "t.app", rounds = 10, info = FALSE)
pair$AsyMethod <- ""  # It prints a rounded df, but does not use it.
rows <- c(rows, list(figures("npar.t.test", "Tukey", "t.app", pair)))
write.csv(do.call(rbind, rows), "tests/docs/peers/nparcomp.csv", row.names = FALSE, quote = FALSE)
