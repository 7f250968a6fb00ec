test_that("tibbles, grouped tibbles and lists are the same as data frames", {
  expect_same(fit_dental(as.list(dental)))
  skip_if_not_installed("dplyr")
  expect_same(fit_dental(tibble::as_tibble(dental)))
  expect_same(fit_dental(dplyr::group_by(dental, sex)))
})

test_that("the print-out says that a tibble's grouping is not used", {
  skip_if_not_installed("dplyr")
  grouped <- dplyr::group_by(dental, sex)
  expect_match(printed(expect_silent(fit_dental(grouped))), "grouping is not used")
  expect_false(grepl("grouping", printed(fit_dental(dplyr::ungroup(grouped)))))
  for (screen in list(rank_compare_many, rank_anova_many)) {
    result <- quietly(screen(grouped, "sex", responses = "distance", subject = "subject",
                             between = "sex", within = "age", resamples = 99))
    expect_match(printed(result), "grouping is not used")
  }
})

test_that("a fit does not follow a data.table that is changed by reference", {
  skip_if_not_installed("data.table")
  table <- data.table::as.data.table(dental_with(sex = factor(sex)))
  fit <- fit_dental(table)
  before <- serialize(fit, NULL)
  data.table::set(table, 1:50, c("distance", "age", "subject", "sex"), list(0, 1L, "x", "Female"))
  data.table::setattr(table$sex, "levels", c("a", "b"))
  data.table::setorderv(table, "distance")
  data.table::setnames(table, toupper(names(table)))
  expect_identical(serialize(fit, NULL), before)
  expect_same(fit)
})

test_that("labelled factors show their labels in the order of their codes", {
  skip_if_not_installed("haven")
  fit <- fit_dental(dental_with(
    sex = haven::labelled(1 + (sex == "Male"), c(girl = 1, boy = 2, unknown = 9)),
    age = haven::labelled(age, c(start = 8L, end = 14L)),
    distance = haven::labelled(distance, c(typical = 24), label = "Distance")
  ))
  expect_same(fit)
  expect_identical(level_order(fit, "sex"), c("girl", "boy"))
  expect_identical(level_order(fit, "age"), c("start", "10", "12", "end"))
  expect_identical(rank_compare(fit, "age", "dunnett", control = 14, method = "t"),
                   rank_compare(fit, "age", "dunnett", control = "end", method = "t"))
  expect_same(fit_dental(dental_with(sex = haven::labelled(sex, c(z = "Female", a = "Male")))))
})

test_that("codes that share a label stay apart", {
  skip_if_not_installed("haven")
  fit <- fit_dental(dental_with(age = haven::labelled(age, c(early = 8L, early = 10L, `14` = 12L))))
  expect_identical(level_order(fit, "age"), c("early (8)", "early (10)", "14 (12)", "14 (14)"))
})

test_that("user-defined missing values are missing, also under a transform", {
  skip_if_not_installed("haven")
  rows <- c(2, 40, 77)
  clean <- fit_dental(dental[-rows, ])
  data <- dental_with(distance = haven::labelled_spss(
    replace(distance, rows, c(99, 901, haven::tagged_na("a"))), c(refused = 99),
    na_values = 99, na_range = c(900, Inf)
  ))
  expect_same(fit_dental(data), clean)
  expect_same(fit_dental(data, log(distance) ~ sex * age), clean)
  no_age <- dental_with(age = haven::labelled_spss(replace(age, 5, -1L), na_values = -1L))
  expect_refusal(fit_dental(no_age), "age", "5")
})

test_that("saved labelled and integer64 columns are read before their packages are loaded", {
  skip_if_not_installed("haven")
  skip_if_not_installed("bit64")
  file <- withr::local_tempfile()
  saveRDS(dental_with(labelled = haven::labelled_spss(distance, na_values = 46),
                      long = bit64::as.integer64(2 * distance - 48)), file)
  effects <- in_new_process(function(file) {
    data <- readRDS(file)
    lapply(c(labelled * 2 ~ sex, long + 1L ~ sex), function(formula) {
      coef(rank_fit(formula, data, "subject", "age"))
    })
  }, file)
  expect_identical(effects, rep(list(coef(fit_dental())), 2))
})

test_that("an ordered or logical response is ranked by its order", {
  words <- c("small", "medium", "large")
  graded <- dental_with(distance = cut(distance, c(0, 22, 25, 99), words, ordered_result = TRUE))
  scores <- fit_dental(dental_with(distance = as.integer(graded$distance)))
  expect_same(fit_dental(graded), scores)
  graded$distance <- addNA(graded$distance)
  expect_same(fit_dental(graded), scores)
  quietly(expect_same(fit_dental(dental_with(distance = distance > 23)),
                      fit_dental(dental_with(distance = as.double(distance > 23)))))
})

test_that("words and unordered factors are never ranked alphabetically", {
  words <- dental_with(distance = ifelse(distance > 23, "high", "low"))
  expect_refusal(fit_dental(words), "distance", "levels = list(")
  expect_refusal(fit_dental(words, factor(distance) ~ sex * age), "levels = list(")
  expect_s3_class(fit_dental(words, ordered(distance, c("low", "high")) ~ sex * age), "rank_fit")
})

test_that("numbers written as text are read, unless they are ambiguous", {
  expect_same(fit_dental(dental_with(distance = paste0(" ", distance))))
  expect_same(fit_dental(dental_with(distance = chartr(".", ",", distance))))
  expect_same(fit_dental(dental_with(distance = replace(distance, 4, ""))),
              fit_dental(dental[-4, ]))
  expect_refusal(fit_dental(dental_with(distance = replace(round(distance), 9, "1,234"))), "1,234")
})

test_that("one word among numbers is refused by value and row", {
  for (word in c("n.d.", "<LOD")) {
    expect_refusal(fit_dental(dental_with(distance = replace(distance, 42, word))), word, "42")
  }
})

test_that("infinities are extremes and the two zeros tie", {
  ends <- c(which.min(dental$distance), which.max(dental$distance))
  expect_same(fit_dental(dental_with(distance = replace(distance, ends, c(-Inf, Inf)))))
  zeros <- dental_with(distance = ifelse(distance == 23, c(0, -1) * 0, distance - 23))
  expect_setequal(1 / zeros$distance[zeros$distance == 0], c(-Inf, Inf))
  expect_same(fit_dental(zeros))
})

test_that("a custom order of levels is kept", {
  fit <- fit_dental(dental_with(age = factor(age, c(10, 14, 8, 12))))
  expect_identical(level_order(fit, "age"), c("10", "14", "8", "12"))
  expect_identical(as.character(rank_compare(fit, "age", "sequen", method = "t")$contrast),
                   c("14 - 10", "8 - 14", "12 - 8"))
})

test_that("plain levels are in ascending and natural order, whatever the rows' order", {
  backwards <- dental[rev(seq_len(nrow(dental))), ]
  expect_identical(level_order(fit_dental(backwards), "age"), c("8", "10", "12", "14"))
  backwards$age <- paste0("T", backwards$age)
  expect_identical(level_order(fit_dental(backwards), "age"), c("T8", "T10", "T12", "T14"))
})

test_that("dates and times serve as levels, controls and responses", {
  start <- as.Date("2019-12-20")
  fit <- fit_dental(dental_with(age = start + age))
  expect_same(fit)
  expect_identical(level_order(fit, "age"), format(start + c(8, 10, 12, 14)))
  expect_match(rank_compare(fit, "age", "dunnett", control = start + 12, method = "t")$contrast,
               " - 2020-01-01$")

  midnight <- as.POSIXct("2020-01-01", tz = "UTC")
  fit <- fit_dental(dental_with(age = midnight + 3600 * (age - 8)))
  expect_match(rank_compare(fit, "age", "dunnett", control = midnight, method = "t")$contrast,
               " - 2020-01-01 00:00:00$")
  expect_same(fit_dental(dental_with(age = midnight + age / 100)))
  expect_same(fit_dental(dental_with(age = as.POSIXlt(midnight + age))))
  weeks <- fit_dental(dental_with(age = as.difftime(age, units = "weeks")))
  expect_same(weeks)
  expect_refusal(rank_compare(weeks, "age", "dunnett", control = as.difftime(14, units = "days")),
                 "14 days", "14 weeks")
  expect_same(fit_dental(dental_with(distance = midnight + distance)))
})

test_that("durations in different units are compared as durations", {
  wide <- data.frame(a = as.difftime(1:4, units = "hours"), b = as.difftime(5:8, units = "mins"))
  expect_equal(coef(rank_fit(cbind(a, b) ~ 1, wide, within = "task")), c(a = 0.75, b = 0.25))
})

test_that("shifts and quartiles of durations are in their own unit", {
  stays <- data.frame(ward = rep(c("a", "b"), each = 10),
                      stay = as.difftime(c(1:10, 3:12), units = "days"))
  fit <- rank_fit(stay ~ ward, stays)
  expect_equal(rank_shifts(fit)$estimate, 2)
  expect_equal(rank_describe(fit)$median, c(5.5, 7.5))
})

test_that("integer64 columns keep every digit", {
  skip_if_not_installed("bit64")
  huge <- bit64::as.integer64("9007199254740992000")
  expect_same(fit_dental(dental_with(distance = bit64::as.integer64(2 * distance - 48),
                                     age = bit64::as.integer64(age))))
  expect_same(fit_dental(dental_with(distance = huge + as.integer(2 * distance), age = huge + age,
                                     subject = huge + as.integer(factor(subject)))))
})

test_that("levels that differ only in case or spaces get one warning that names both", {
  data <- data.frame(y = c(1, 4, 2, 6, 3, 5), arm = rep(c("Placebo", "placebo "), each = 3))
  expect_warning(fit <- rank_fit(y ~ arm, data), "Placebo.*placebo |placebo .*Placebo",
                 class = "rankmctp_warning")
  expect_silent(rank_effects(fit))
})

test_that("labels come back as typed", {
  withr::local_seed(1)
  data <- data.frame(y = rnorm(80), arm = factor(awkward_labels, awkward_labels))
  fit <- rank_fit(y ~ arm, data)
  expect_identical(level_order(fit, "arm"), awkward_labels)
  result <- quietly(rank_compare(fit, "arm", "dunnett", control = "%s", resamples = 99))
  expect_refusal(rank_compare(fit, "arm", "dunnett", control = "%n%d"), "%n%d")
  skip_if_not(in_utf8(), "The locale is not UTF-8")
  for (label in awkward_labels) {
    expect_match(printed(fit), label, fixed = TRUE)
    expect_match(printed(result), label, fixed = TRUE)
  }
})

test_that("latin1 text is the same as UTF-8, also when mixed in a column", {
  utf8 <- dental_with(sex = ifelse(sex == "Male", "m\u00e4nnlich", "f\u00e9minin"))
  names(utf8)[[3]] <- "\u00e2ge"
  mixed <- utf8
  mixed$sex[c(TRUE, FALSE)] <- iconv(mixed$sex[c(TRUE, FALSE)], "UTF-8", "latin1")
  names(mixed) <- iconv(names(mixed), "UTF-8", "latin1")
  expect_identical(rank_effects(rank_fit(distance ~ sex, mixed, "subject", names(utf8)[[3]])),
                   rank_effects(rank_fit(distance ~ sex, utf8, "subject", names(mixed)[[3]])))
})

test_that("text in an undeclared legacy encoding is refused, unless it has no role", {
  skip_if_not(in_utf8(), "The locale is not UTF-8")
  legacy <- rawToChar(as.raw(c(0x6d, 0xe4)))
  expect_refusal(fit_dental(dental_with(sex = ifelse(sex == "Male", legacy, sex))), "sex", "UTF-8")
  expect_same(fit_dental(setNames(dental_with(remark = legacy), c(names(dental), legacy))))
})

test_that("a factor may be named like a column of the result", {
  for (name in c("estimate", "n", "contrast", "std.error")) {
    data <- setNames(dental, c("subject", name, "age", "distance"))
    fit <- fit_dental(data, reformulate(name, "distance"))
    result <- rank_compare(fit, "age", by = name, method = "t")
    clean <- rank_compare(fit_dental(), "age", by = "sex", method = "t")
    expect_identical(as.data.frame(result)[-1], as.data.frame(clean)[-1])
    expect_identical(result[[1]], clean$sex)
    expect_identical(confint(result), confint(clean))
    expect_identical(tidy(result)[-1], tidy(clean)[-1])
    expect_identical(unname(as.list(rank_effects(fit))[1:7]),
                     unname(as.list(rank_effects(fit_dental()))[1:7]))
  }
})

test_that("a column that holds no single values is refused, unless it has no role", {
  expect_refusal(fit_dental(dental_with(distance = as.list(distance))), "distance", "list")
  expect_refusal(fit_dental(dental_with(distance = as.complex(distance))), "distance", "complex")
  expect_refusal(fit_dental(dental_with(age = cbind(age, age))), "age", "matrix")
  expect_refusal(fit_dental(as.matrix(dental)), "data frame")
  expect_refusal(fit_dental(replace(as.list(dental), "age", list(1:4))), "age")
  expect_refusal(fit_dental(cbind(dental, distance = 1)), "distance")
  expect_refusal(fit_dental(cbind(dental, distance = 1), log(distance) ~ sex), "several columns")
  expect_same(fit_dental(dental_with(extra = as.list(distance), distance = I(distance))))
})
