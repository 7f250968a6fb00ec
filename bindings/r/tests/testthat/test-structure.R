test_that("the bundled data are Potthoff and Roy's", {
  skip_if_not_installed("nlme")
  source <- as.data.frame(nlme::Orthodont)
  expect_identical(dental$distance, source$distance)
  expect_identical(dental$subject, as.character(source$Subject))
  expect_identical(dental$sex, as.character(source$Sex))
  expect_equal(dental$age, source$age)
})

test_that("effects are the mean chances of exceeding each cell", {
  cells <- split(dental$distance, dental[c("age", "sex")])
  exceeds <- function(x, y) mean(outer(x, y, ">") + outer(x, y, "==") / 2)
  expected <- vapply(cells, function(x) mean(vapply(cells, exceeds, 0, x = x)), 0)
  expect_within(rank_effects(fit_dental())$estimate, unname(expected), 1e-14)
})

test_that("the order of rows changes no bit", {
  withr::local_seed(1)
  expect_same(fit_dental(dental[sample(nrow(dental)), ]))
})

test_that("a missed visit may be an absent row or NA, and is counted", {
  absent <- fit_dental(dental[-c(3, 50), ])
  blank <- fit_dental(dental_with(distance = replace(distance, c(3, 50), NA)))
  expect_same(absent, blank)
  expect_equal(c(glance(absent)$missing, glance(blank)$missing), c(2, 2))
  expect_match(printed(absent), "completely at random")
})

test_that("ids that restart in each group are refused with both cures", {
  data <- dental_with(subject = substring(subject, 2))
  expect_refusal(fit_dental(data), "c(\"sex\", \"subject\")", "within")
  expect_same(rank_fit(distance ~ sex * age, data, subject = c("sex", "subject"), within = "age"))
})

test_that("two values for a subject and cell need `replicates`", {
  twice <- dental[c(seq_len(nrow(dental)), 7), ]
  expect_refusal(fit_dental(twice), "M02", "factor", "replicates")
  expect_equal(coef(fit_dental(twice, replicates = "subjects")), coef(fit_dental()))
})

test_that("a within factor that never varies in a subject is refused", {
  expect_refusal(rank_fit(distance ~ sex * age, dental, "subject", within = c("sex", "age")),
                 "sex", "between")
})

test_that("repeated measures are never guessed", {
  expect_refusal(rank_fit(distance ~ sex * age, dental, subject = "subject"), "age", "within")
  expect_refusal(rank_fit(distance ~ sex * age, dental, within = "age"), "subject")
})

test_that("a wide table is the same as a long one", {
  wide <- wide_dental()
  visits <- cbind(distance_8, distance_10, distance_12, distance_14) ~ sex
  expect_same(fit_dental(wide, visits))
  expect_same(fit_dental(wide,
                         cbind(distance_8, distance_10, distance_12, distance_14) ~ sex * age))
  expect_same(fit_dental(wide, wide[3:6] ~ sex))
  expect_identical(coef(rank_fit(visits, wide, within = "age")), coef(fit_dental(wide, visits)))
  wide$all <- as.matrix(wide[3:6])
  expect_same(fit_dental(wide, all ~ sex))
  expect_refusal(rank_fit(visits, wide), "within")
})

test_that("names in cbind() become the levels, in the order given", {
  fit <- rank_fit(cbind(post = distance_14, pre = log(distance_8)) ~ 1, wide_dental(),
                  within = "visit")
  expect_equal(coef(fit), c(post = 0.75, pre = 0.25))
  expect_refusal(fit_dental(wide_dental(), cbind(sex = distance_8, distance_10) ~ sex), "sex")
})

test_that("wholly empty rows are dropped", {
  fit <- fit_dental(rbind(NA, dental, data.frame(subject = "", sex = " ", age = NA, distance = NA)))
  expect_same(fit)
  expect_equal(glance(fit)$dropped_rows, 2)
})

test_that("a value without its subject or factor is refused by row", {
  expect_refusal(fit_dental(dental_with(subject = replace(subject, 17, NA))), "subject", "17")
  expect_refusal(fit_dental(dental_with(age = replace(age, 33, NA))), "age", "33")
  expect_refusal(fit_dental(dental_with(sex = addNA(replace(sex, 21, NA)))), "sex", "21")
})

test_that("unused levels are dropped", {
  expect_same(fit_dental(dental_with(sex = factor(sex, c("Female", "Other", "Male")))))
  expect_same(fit_dental(dental_with(sex = addNA(sex))))
})

test_that("a cell with fewer than two subjects is refused by name", {
  cell <- dental$sex == "Female" & dental$age == 12
  expect_refusal(fit_dental(dental[!cell, ]), "Female", "12")
  expect_refusal(fit_dental(dental[!cell | dental$subject == "F01", ]), "Female", "12")
  expect_refusal(fit_dental(dental[dental$sex == "Male" | dental$subject == "F01", ]), "Female")
})

test_that("a misspelt name is refused with the valid ones", {
  fit <- fit_dental()
  expect_refusal(fit_dental(formula = distnce ~ sex * age), "distnce", "distance")
  expect_refusal(fit_dental(formula = log(distnce) ~ sex * age), "distnce", "distance")
  expect_refusal(fit_dental(formula = distance ~ gender * age), "gender", "sex")
  expect_refusal(rank_compare(fit, "agee"), "agee", "sex", "age")
  expect_refusal(rank_compare(fit, "sex", "dunnett", control = "Mle"), "Mle", "Female", "Male")
  expect_refusal(rank_compare(fit, "sex", "tuky"), "tuky", "tukey", "dunnett")
  expect_refusal(rank_compare(fit, "sex", method = "boot"), "boot", "wild", "normal")
})

test_that("a continuous covariate as a factor is refused", {
  withr::local_seed(1)
  data <- data.frame(y = rnorm(1e5), weight = rnorm(1e5), height = rnorm(1e5))
  expect_refusal(rank_fit(y ~ weight * height, data), "weight")
})

test_that("an empty table is refused", {
  expect_refusal(fit_dental(dental[0, ]))
  expect_refusal(fit_dental(data.frame()))
})
