unmarked <- function(texts) {
  Encoding(texts) <- "unknown"
  texts
}

french_dental <- function(spell) {
  data <- rankmctp::dental
  data$sex <- spell(ifelse(data$sex == "Male", "gar\u00e7on", "fille"))
  data$age <- factor(data$age, labels = spell(paste(c(8, 10, 12, 14), "\u00e9t\u00e9s")))
  stats::setNames(data, spell(c("subject", "sex", "\u00e2ge", "distance")))
}

test_that("in the C locale, results hold the user's own strings, marked or not", {
  withr::local_locale(c(LC_CTYPE = "C"))
  for (spell in list(unmarked, identity)) {
    data <- french_dental(spell)
    age <- names(data)[[3]]
    fit <- rank_fit(distance ~ sex, data, "subject", age)
    result <- rank_compare(fit, age, by = "sex", method = "t")
    for (table in list(rank_effects(fit), tidy(fit), rank_describe(fit), rank_letters(result))) {
      expect_identical(nrow(merge(data, as.data.frame(table), by = c("sex", age))), 108L)
    }
    families <- summary(rank_compare(fit, age, by = "sex", family = "each", method = "t"))$families
    for (table in list(result, families, rank_pairs(result), rank_formatted(result))) {
      expect_true(all(table[[1]] %in% data$sex))
    }
    expect_true(all(rank_pairs(result)$group1 %in% data[[age]]))
    expect_true(all(c(names(coef(fit, "sex")), rownames(vcov(fit, "sex"))) %in% data$sex))
  }
})

test_that("such a result is still whole, and its rows can be chosen", {
  withr::local_locale(c(LC_CTYPE = "C"))
  data <- french_dental(unmarked)
  boy <- data$sex[[1]]
  fit <- rank_fit(distance ~ sex, data, "subject", names(data)[[3]])
  result <- rank_compare(fit, "sex", "dunnett", by = names(data)[[3]], control = boy, method = "t")
  expect_length(grepRaw(charToRaw(paste("fille -", boy)), charToRaw(printed(result))), 1)
  expect_identical(glance(result)$contrasts, 4L)
  expect_identical(confint(result[2, ]), confint(result, rownames(confint(result))[[2]]))
  levels(result[[1]])[[1]] <- "other"
  expect_refusal(glance(result), "edited")
})

test_that("marked and unmarked columns in one table each come back as they are", {
  withr::local_locale(c(LC_CTYPE = "C"))
  data <- setNames(french_dental(identity), names(dental))
  data$sex <- unmarked(data$sex)
  expect_identical(nrow(merge(data, as.data.frame(fit_dental(data)))), 108L)
})

test_that("a screen's responses come back as the user's own strings", {
  withr::local_locale(c(LC_CTYPE = "C"))
  names <- unmarked(c("\u03b1", "\u03b2"))
  data <- setNames(iris[c(1, 2, 5)], c(names, "Species"))
  for (responses in list(names, as.matrix(data[1:2]))) {
    result <- rank_compare_many(data, responses = responses, between = "Species", method = "t")
    expect_true(all(result$response %in% names))
  }
})

test_that("a table read from a file under LC_ALL=C merges with its effects", {
  file <- withr::local_tempfile()
  writeLines(c("subject,sex,age,distance", do.call(paste, c(unname(french_dental(unmarked)),
                                                            sep = ","))), file, useBytes = TRUE)
  rows <- in_new_process(function(file) {
    data <- read.csv(file)
    nrow(merge(data, as.data.frame(rank_fit(distance ~ sex * age, data, "subject", "age"))))
  }, file, env = c(LC_ALL = "C"))
  expect_identical(rows, 108L)
})
