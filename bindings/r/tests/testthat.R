library(testthat)
library(rankmctp)

test_check("rankmctp")
