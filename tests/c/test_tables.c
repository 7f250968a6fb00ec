/* The tables that describe the data, and those that serve plots and manuscripts. */
#include "studies.h"

static struct study study;

/* Quartiles of nine values are the third, fifth and seventh under the usual definitions. */
static void make_known_study(void) {
    static const double first_group[] = {9, 1, 40, NAN, 3, 5, 2, 7, 4, 6};
    make_study(&study, 2, 10, 1);
    memcpy(study.score, first_group, sizeof first_group);
}

TEST(describe_gives_the_five_numbers_of_each_cell) {
    make_known_study();
    const mctp_result *result = run(mctp_describe, &study.data, NULL);
    static const char *const columns[] = {"n", "missing", "min", "q1", "median", "q3", "max"};
    static const double expected[] = {9, 1, 1, 3, 5, 7, 40};
    CHECK(rows(result, "table") == 2);
    for (size_t i = 0; i < COUNT(columns); i++) {
        CHECK_NEAR(number(result, "table", columns[i], 0), expected[i], 0);
    }
}

TEST(values_hold_each_observation_and_whiskers_stop_before_an_outlier) {
    make_known_study();
    const mctp_result *result = run(mctp_values, &study.data, NULL);
    double sum = 0;
    for (int row = 0; row < rows(result, "table"); row++) {
        if (*text(result, "table", "group", row) == 'A') {
            sum += number(result, "table", "value", row);
        }
    }
    CHECK(rows(result, "table") == 19 && sum == 77);
    CHECK(number(result, "boxes", "whisker_low", 0) == 1);
    CHECK(number(result, "boxes", "median", 0) == 5);
    CHECK(number(result, "boxes", "whisker_high", 0) == 9);
}

TEST(an_ordered_response_has_shares_and_labels) {
    static const int32_t codes[] = {0, 0, 0, 1, 2, 1, 2, 2, 2, 2};
    make_study(&study, 2, 5, 1);
    study.columns[SCORE] =
        mctp_factor_column("score", codes, 10, MCTP_NAMES("none", "mild", "bad"), 3);
    study.columns[SCORE].kind = MCTP_ORDERED;
    const mctp_result *values = run(mctp_values, &study.data, NULL);
    CHECK(number(values, "summary", "is_score", 0) == 1);
    CHECK_TEXT(text(values, "shares", "category", 0), "none");
    CHECK(number(values, "shares", "count", 0) == 3 && number(values, "shares", "share", 0) == 0.6);
    CHECK_TEXT(text(run(mctp_describe, &study.data, NULL), "table", "median", 1), "bad");
}

TEST(decisions_pairs_and_formatted_follow_the_main_table) {
    make_study(&study, 2, 20, 6);
    mctp_options options = default_options();
    options.term = MCTP_NAMES("time");
    options.resamples = 9999;
    const analysis analyses[] = {mctp_compare, mctp_ratios, mctp_superiority, mctp_shifts};
    for (size_t i = 0; i < COUNT(analyses); i++) {
        const mctp_result *result = run(analyses[i], &study.data, &options);
        int64_t count = rows(result, "table"), significant = 0;
        CHECK(rows(result, "decisions") == count && rows(result, "formatted") == count);
        CHECK(rows(result, "pairs") == count && !*text(result, "summary", "pairs_refusal", 0));
        for (int64_t pair = 0; pair < count; pair++) {
            int64_t row = (int64_t)number(result, "pair_rows", "row", pair);
            double p = number(result, "table", "p_adjusted", row);
            CHECK(number(result, "pairs", "p_adjusted", pair) == p);
            CHECK(number(result, "pairs", "estimate", pair) ==
                  number(result, "table", "estimate", row));
            CHECK(*text(result, "pairs", "group2", pair) == *text(result, "table", "contrast", row));
            CHECK(number(result, "decisions", "significant", row) == (p <= 0.05));
            CHECK((*text(result, "decisions", "stars", row) == '*') == (p <= 0.05));
            significant += p <= 0.05;
        }
        CHECK(significant > 0 && significant < count);
    }
}

TEST(a_family_that_is_not_of_pairs_says_so) {
    make_study(&study, 3, 10, 1);
    mctp_options options = default_options();
    options.contrast = MCTP_NAMES("poly");
    const mctp_result *result = run(mctp_compare, &study.data, &options);
    CHECK(rows(result, "table") == 2 && !mctp_find_table(result, "pairs"));
    CHECK(*text(result, "summary", "pairs_refusal", 0));
}
