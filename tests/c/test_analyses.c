/* Each analysis of one response, against its definition or a published value. */
#include "studies.h"

static struct study study;

static int cell_of(int row) { return study.group[row] * study.times + study.time[row] - 1; }

/* In a balanced design, the share of all values that lie below a value of the cell. */
static double effect_by_counting(int cell) {
    double below = 0;
    for (int i = 0; i < study.rows; i++) {
        for (int j = 0; cell_of(i) == cell && j < study.rows; j++) {
            below += (study.score[j] < study.score[i]) + 0.5 * (study.score[j] == study.score[i]);
        }
    }
    return below / study.per_group / study.rows;
}

/* The pain scores of Brunner and Munzel (2000), and what scipy.stats.brunnermunzel gives. */
static const double brunner_munzel_statistic = 3.1374674823029505;
static const double brunner_munzel_p = 0.0057862086661515377;

static void make_pain_study(void) {
    static const double pain[] = {1, 2, 1, 1, 1, 1, 1, 1, 1, 1, 2, 4, 1,
                                  1, 3, 3, 4, 3, 1, 2, 3, 1, 1, 5, 4};
    make_study(&study, 2, 13, 1);
    for (size_t row = 0; row < COUNT(pain); row++) {
        study.score[row] = pain[row];
        study.group[row] = row >= 14;
    }
    for (size_t i = 0; i < COUNT(study.columns); i++) {
        study.columns[i].length = COUNT(pain);
    }
}

TEST(about_names_the_abi_and_the_limits) {
    mctp_result *result;
    const mctp_result *about = expect(MCTP_OK, mctp_about(&result), &result);
    CHECK(mctp_abi_version() == MCTP_ABI_VERSION);
    CHECK(number(about, "summary", "abi_version", 0) == MCTP_ABI_VERSION);
    CHECK_CONTAINS(text(about, "summary", "citation", 0), "Umlauft");
    CHECK(rows(about, "table") >= 4 && number(about, "table", "maximum", 0) > 0);
}

TEST(init_gives_the_defaults_of_the_header) {
    mctp_options options = default_options();
    CHECK(options.size == sizeof options && options.level == 0.95 && isnan(options.df));
    CHECK(options.margin == 1 && options.resamples == 100000 && options.seed == 1);
    CHECK(options.threads == 0 && !options.stepdown && !options.progress && !options.term);
    mctp_simulation model = default_simulation();
    CHECK(model.times == 1 && model.subject_scale == 1 && model.correlation == 0.6);
    CHECK(model.categories == 5 && model.runs == 1000 && model.resamples == 999);
    CHECK(model.power == 0.8 && model.max_size == 1000 && model.missing == 0 && !model.pilot);
    CHECK(model.groups == 0 && isnan(model.baseline_correlation) && model.dropout == 0);
    CHECK(model.pilot_draws == 20 && !model.analysis && !options.at && !options.scale);

    make_study(&study, 3, 10, 1);
    check_same_table(run(mctp_compare, &study.data, NULL), run(mctp_compare, &study.data, &options));
}

TEST(fit_counts_the_design) {
    make_study(&study, 3, 7, 4);
    study.score[5] = NAN;
    const mctp_result *fit = run(mctp_fit, &study.data, NULL);
    CHECK(number(fit, "summary", "subjects", 0) == 21 && number(fit, "summary", "cells", 0) == 12);
    CHECK(number(fit, "summary", "missing", 0) == 1);
    CHECK(rows(fit, "table") == 3 && number(fit, "table", "n", 2) == 7);
    CHECK(rows(fit, "levels") == 7);
    CHECK_TEXT(text(fit, "levels", "role", 6), "within");
}

TEST(effects_equal_their_definition) {
    make_study(&study, 2, 9, 3);
    const mctp_result *effects = run(mctp_effects, &study.data, NULL);
    const mctp_result *covariance = run(mctp_covariance, &study.data, NULL);
    CHECK(rows(effects, "table") == 6 && rows(covariance, "matrix") == 36);
    for (int cell = 0; cell < 6; cell++) {
        CHECK_NEAR(number(effects, "table", "estimate", cell), effect_by_counting(cell), 1e-12);
        CHECK_NEAR(number(effects, "table", "std_error", cell),
                   sqrt(number(covariance, "matrix", "value", 7 * cell)), 1e-12);
    }
}

TEST(every_kind_of_column_gives_the_same_effects) {
    make_study(&study, 2, 9, 3);
    const mctp_result *expected = run(mctp_effects, &study.data, NULL);

    static const char *const reversed[] = {"B", "A"};
    const char *texts[MOST_ROWS];
    int32_t codes[MOST_ROWS], scores[MOST_ROWS];
    for (int row = 0; row < study.rows; row++) {
        codes[row] = 1 - study.group[row];
        texts[row] = reversed[codes[row]];
        scores[row] = (int32_t)study.score[row];
    }
    study.columns[SCORE] = mctp_integer_column("score", scores, study.rows);
    study.columns[OTHER_SCORE] = (mctp_column){.size = sizeof(mctp_column), .name = "unread"};
    study.columns[GROUP] = mctp_text_column("group", texts, study.rows);
    check_same_table(expected, run(mctp_effects, &study.data, NULL));

    study.columns[GROUP] = mctp_factor_column("group", codes, study.rows, reversed, 2);
    CHECK_TEXT(text(run(mctp_effects, &study.data, NULL), "table", "group", 0), "B");
    study.columns[GROUP].kind = MCTP_CODED_TEXTS;
    check_same_table(expected, run(mctp_effects, &study.data, NULL));
}

TEST(two_groups_give_the_brunner_munzel_test) {
    make_pain_study();
    mctp_options options = default_options();
    options.method = "t";
    options.transform = "none";
    const mctp_result *result = run(mctp_compare, &study.data, &options);
    CHECK_TEXT(text(result, "table", "contrast", 0), "B - A");
    CHECK_NEAR(number(result, "table", "statistic", 0), brunner_munzel_statistic, 1e-9);
    CHECK_NEAR(number(result, "table", "p_adjusted", 0), brunner_munzel_p, 1e-9);

    options.method = "NORMAL";
    options.alternative = "greater";
    CHECK_NEAR(number(run(mctp_compare, &study.data, &options), "table", "p_adjusted", 0),
               erfc(brunner_munzel_statistic / sqrt(2)) / 2, 1e-9);
}

TEST(anova_of_two_groups_squares_that_statistic) {
    make_pain_study();
    const mctp_result *result = run(mctp_anova, &study.data, NULL);
    CHECK_NEAR(number(result, "table", "statistic", 0), pow(brunner_munzel_statistic, 2), 1e-9);
    CHECK_NEAR(number(result, "table", "df", 0), 1, 1e-9);
    CHECK_NEAR(number(result, "table", "p_value", 0), erfc(brunner_munzel_statistic / sqrt(2)), 1e-9);
}

TEST(classical_effects_are_mean_ranks) {
    make_study(&study, 2, 9, 3);
    mctp_options options = default_options();
    options.hypothesis = "distributions";
    CHECK_NEAR(number(run(mctp_effects, &study.data, &options), "table", "mean_rank", 4),
               study.rows * effect_by_counting(4) + 0.5, 1e-9);
    const mctp_result *anova = run(mctp_anova, &study.data, &options);
    CHECK(rows(anova, "table") == 3 && number(anova, "table", "df_denominator", 0) <= 16);
}

TEST(wild_intervals_exclude_zero_exactly_when_p_is_small) {
    make_study(&study, 2, 20, 6);
    mctp_options options = default_options();
    options.term = MCTP_NAMES("time");
    const mctp_result *single = run(mctp_compare, &study.data, &options);
    options.stepdown = 1;
    const mctp_result *stepdown = run(mctp_compare, &study.data, &options);
    int rejected = 0;
    for (int row = 0; row < 15; row++) {
        double p = number(single, "table", "p_adjusted", row);
        bool excludes = number(single, "table", "conf_low", row) > 0 ||
                        number(single, "table", "conf_high", row) < 0;
        CHECK(excludes == (p <= 0.05));
        CHECK(number(stepdown, "table", "p_adjusted", row) <= p);
        rejected += excludes;
    }
    CHECK(rejected > 0 && rejected < 15 && rows(single, "letters") == 6);
}

TEST(a_matrix_is_used_as_given) {
    make_study(&study, 3, 10, 1);
    mctp_matrix matrix = mctp_row_matrix((const double[]){2, -1, -1}, 1, 3);
    matrix.row_labels = MCTP_NAMES("C against the rest");
    matrix.column_labels = MCTP_NAMES("C", "A", "B");
    mctp_options options = default_options();
    options.contrast_matrix = &matrix;
    const mctp_result *result = run(mctp_compare, &study.data, &options);
    CHECK_TEXT(text(result, "table", "contrast", 0), "C against the rest");
    CHECK_NEAR(number(result, "table", "estimate", 0),
               2 * effect_by_counting(2) - effect_by_counting(0) - effect_by_counting(1), 1e-12);
}

TEST(ratios_divide_by_the_control_within_each_slice) {
    make_study(&study, 2, 20, 2);
    mctp_options options = default_options();
    options.term = MCTP_NAMES("group");
    options.by = MCTP_NAMES("time");
    options.control = MCTP_NAMES("B");
    const mctp_result *result = run(mctp_ratios, &study.data, &options);
    for (int time = 0; time < 2; time++) {
        double ratio = effect_by_counting(time) / effect_by_counting(2 + time);
        CHECK_TEXT(text(result, "table", "contrast", time), "A / B");
        CHECK_NEAR(number(result, "table", "estimate", time), ratio, 1e-12);
        CHECK(number(result, "table", "conf_low", time) < ratio);
        CHECK(number(result, "table", "conf_high", time) > ratio);
    }
}
