# Rewrites man/, NAMESPACE and data/ from their sources. Run it in bindings/r.
dental <- utils::read.csv(file.path("..", "..", "examples", "data", "dental.csv"))
save(dental, file = file.path("data", "dental.rda"), compress = "bzip2", version = 3L)
roxygen2::roxygenise()
