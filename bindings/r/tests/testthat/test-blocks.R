# Blocks differ far more than treatments do.
blocks <- data.frame(
  block = 1:4, trt = rep(c("A", "B", "C", "D"), each = 4),
  y = c(9.1, 1.2, 14.6, 2.9, 10.9, 2.1, 14.7, 4.8, 14, 2.9, 15.4, 7, 12.6, 3, 17.8, 4.7)
)

# The fit that a refusal's last advice describes.
advised_fit <- function(formula, data, ...) {
  error <- testthat::expect_error(rank_fit(formula, data, ...), class = "rankmctp_input_error")
  advice <- sub("^.*[Ww]rite (.*)\\.$", "\\1", conditionMessage(error))
  eval(str2lang(paste0("rank_fit(data = data, ", sub(" with ", ", ", advice), ")")))
}

roles_of <- function(fit) {
  Filter(length, fit$data[c("between", "within", "subject", "strata", "covariates", "replicates")])
}

test_that("a bar names the strata, and gives Friedman's mean ranks and W", {
  fit <- rank_fit(y ~ trt | block, blocks)
  expect_identical(fit$data, rank_fit(y ~ trt, blocks, strata = "block")$data)
  ranks <- tapply(ave(blocks$y, blocks$block, FUN = rank), blocks$trt, mean)
  expect_equal(quietly(rank_effects(fit))$mean_rank, as.vector(ranks))
  friedman <- friedman.test(y ~ trt | block, blocks)
  expect_equal(quietly(anova(fit))$eta_squared, friedman$statistic[[1]] / (4 * 3))
})

test_that("strata may be several columns or computed, and a dot leaves them out", {
  expected <- coef(rank_fit(y ~ trt | block, blocks))
  halves <- cbind(blocks, `the half` = blocks$block > 2, odd = blocks$block %% 2)
  for (formula in list(y ~ trt | `the half` + odd, y ~ trt | `the half` / odd,
                       y ~ trt | factor(block), log(y) ~ trt | interaction(`the half`, odd))) {
    expect_identical(coef(rank_fit(formula, halves)), expected, label = deparse1(formula))
  }
  expect_identical(coef(rank_fit(y ~ . | block, blocks)), expected)
  expect_identical(coef(rank_fit(y ~ ., blocks, strata = "block")), expected)
})

test_that("a bar inside a call is still R's or", {
  fit <- rank_fit(y ~ I(trt == "A" | trt == "B"), blocks)
  expect_length(fit$data$strata, 0)
  expect_identical(glance(fit)$cells, 2L)
})

test_that("a bar that cannot name strata is refused", {
  expect_refusal(rank_fit(y ~ trt | block, blocks, strata = "block"), "twice")
  expect_refusal(rank_fit(y ~ trt | 1, blocks), "After `|`")
  expect_refusal(rank_fit(y ~ trt | blok, blocks), "\"blok\"", "\"block\"")
  expect_refusal(rank_fit(yield ~ N + P | block, npk), "as in yield ~ N * P | block.")
})

test_that("update() changes the factors and the strata each on their own", {
  fit <- rank_fit(yield ~ N | block, npk)
  updated <- function(change) deparse1(update(fit, change, evaluate = FALSE)$formula)
  expect_identical(updated(. ~ . * P), "yield ~ N * P | block")
  expect_identical(updated(log(.) ~ P), "log(yield) ~ P | block")
  expect_identical(updated(. ~ . | . + K), "yield ~ N | block + K")
  expect_identical(updated(. ~ . | NULL), "yield ~ N")
  plain <- rank_fit(yield ~ N, npk)
  expect_identical(update(plain, . ~ . | block)$data, fit$data)
  expect_identical(update(plain, strata = "block")$data, fit$data)
})

test_that("the ways of lm, aov and lme4 to write blocks all lead to strata", {
  expected <- rank_fit(y ~ trt | block, blocks)$data
  for (formula in list(y ~ trt + block, y ~ block + trt, y ~ trt + (1 | block),
                       y ~ trt + Error(block), y ~ trt + Error(block / trt),
                       y ~ trt + Error(factor(block)), y ~ trt + (trt | block))) {
    expect_identical(advised_fit(formula, blocks)$data, expected, label = deparse1(formula))
  }
  expect_identical(roles_of(advised_fit(y ~ arm + before + centre, random_trial())),
                   list(between = "arm", strata = "centre", covariates = "before"))
  expect_identical(roles_of(advised_fit(y ~ arm + before + (1 | centre), random_trial())),
                   list(between = "arm", strata = "centre", covariates = "before"))
})

test_that("a random term that some factor is constant in leads to a subject", {
  for (formula in list(distance ~ sex * age + (1 | subject), distance ~ sex + age + (age | subject),
                       distance ~ sex * age + Error(subject / age))) {
    expect_identical(advised_fit(formula, dental)$data, fit_dental()$data)
  }
  expect_identical(roles_of(advised_fit(distance ~ sex + (1 | subject), dental)),
                   list(between = "sex", subject = "subject", replicates = "subjects"))
  expect_identical(roles_of(advised_fit(distance ~ age + (1 | subject), dental, within = "age")),
                   list(within = "age", subject = "subject"))
})

test_that("a split plot in blocks leads to both", {
  skip_if_not_installed("nlme")
  for (formula in list(yield ~ Variety * nitro + Error(Block / Variety),
                       yield ~ Variety * nitro + (1 | Block:Variety) + (1 | Block))) {
    expect_identical(roles_of(advised_fit(formula, as.data.frame(nlme::Oats))),
                     list(between = "Variety", within = "nitro", subject = c("Block", "Variety"),
                          strata = "Block"))
  }
})
