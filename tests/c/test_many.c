/* The calls for many responses, against one call for each. */
#include "studies.h"

static struct study study;
static mctp_options options;

static mctp_status compare_many(const mctp_data *data, const mctp_options *given,
                                mctp_result **result) {
    return mctp_compare_many(data, given, NULL, result);
}

static mctp_status anova_many(const mctp_data *data, const mctp_options *given,
                              mctp_result **result) {
    return mctp_anova_many(data, given, NULL, result);
}

static void start(int groups, int per_group, int times) {
    static const char *const both[] = {"score", "other", NULL};
    make_study(&study, groups, per_group, times);
    study.data.response = both;
    options = default_options();
    options.resamples = 2000;
}

static const mctp_result *second_alone(analysis function) {
    mctp_data data = study.data;
    data.response = MCTP_NAMES("other");
    return run(function, &data, &options);
}

TEST(many_responses_equal_separate_comparisons) {
    start(3, 10, 1);
    options.method = "wild";
    const mctp_result *alone = second_alone(mctp_compare);
    const mctp_result *many = run(compare_many, &study.data, &options);
    CHECK(rows(many, "table") == 6 && rows(many, "responses") == 2);
    for (int row = 0; row < 3; row++) {
        double p = number(alone, "table", "p_adjusted", row);
        CHECK_TEXT(text(many, "table", "response", 3 + row), "other");
        CHECK(number(many, "table", "p_adjusted", 3 + row) == p);
        CHECK(number(many, "table", "p_overall", 3 + row) >= p);
    }
}

TEST(many_responses_are_permuted_below_fifty_subjects_a_cell) {
    start(2, 49, 1);
    CHECK_TEXT(text(run(compare_many, &study.data, &options), "summary", "method", 0), "permutation");
    start(2, 50, 1);
    CHECK_TEXT(text(run(compare_many, &study.data, &options), "summary", "method", 0), "wild");
}

TEST(the_strongest_finding_comes_first) {
    start(2, 12, 1);
    for (int row = 0; row < study.rows; row++) {
        study.other_score[row] += 80 * study.group[row];
    }
    const mctp_result *many = run(compare_many, &study.data, &options);
    CHECK(number(many, "strongest", "row", 0) == 1);
    CHECK(!number(many, "decisions", "significant", 0));
    CHECK(number(many, "decisions", "significant", 1));
}

TEST(many_anovas_equal_separate_ones_and_adjust_over_the_responses) {
    start(2, 10, 3);
    options.method = "wild";
    const mctp_result *alone = second_alone(mctp_anova);
    const mctp_result *many = run(anova_many, &study.data, &options);
    CHECK(rows(many, "table") == 6);
    for (int term = 0; term < 3; term++) {
        CHECK_TEXT(text(many, "table", "term", 3 + term), text(alone, "table", "term", term));
        CHECK(number(many, "table", "statistic", 3 + term) ==
              number(alone, "table", "statistic", term));
        double p = number(many, "table", "p_wild", 3 + term);
        double first = number(many, "table", "p_wild", term);
        CHECK(p == number(alone, "table", "p_wild", term));
        /* Benjamini and Hochberg's rule for two p-values. */
        CHECK_NEAR(number(many, "table", "p_fdr", 3 + term),
                   p > first ? p : fmin(2 * p, first), 1e-12);
    }
    options.term = MCTP_NAMES("time");
    CHECK(rows(run(anova_many, &study.data, &options), "table") == 2);
}

TEST(a_long_table_names_its_responses_in_a_column) {
    start(2, 10, 2);
    study.data.response = MCTP_NAMES("score");
    study.data.within = NULL;
    study.data.names_from = "time";
    const mctp_result *tall = run(compare_many, &study.data, &options);

    double first[20], second[20];
    int32_t id[20], group[20];
    for (int subject = 0; subject < 20; subject++) {
        first[subject] = study.score[2 * subject], second[subject] = study.score[2 * subject + 1];
        id[subject] = subject, group[subject] = study.group[2 * subject];
    }
    study.columns[ID] = mctp_integer_column("id", id, 20);
    study.columns[SCORE] = mctp_number_column("1", first, 20);
    study.columns[OTHER_SCORE] = mctp_number_column("2", second, 20);
    study.columns[GROUP].integers = group, study.columns[GROUP].length = 20;
    study.data.response = MCTP_NAMES("1", "2");
    study.data.names_from = NULL;
    check_same_table(tall, run(compare_many, &study.data, &options));
}
