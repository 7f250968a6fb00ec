/* The order of levels, chosen levels, covariates and empty cells. */
#include "studies.h"

static struct study study;

static mctp_options comparing(mctp_names term, mctp_names by) {
    mctp_options options = default_options();
    options.term = term;
    options.by = by;
    options.method = "normal";
    return options;
}

static void check_same_row(const mctp_result *a, int row_a, const mctp_result *b, int row_b) {
    CHECK_NEAR(number(a, "table", "estimate", row_a), number(b, "table", "estimate", row_b), 1e-12);
    CHECK_NEAR(number(a, "table", "std_error", row_a), number(b, "table", "std_error", row_b), 1e-12);
}

TEST(levels_order_a_factor) {
    make_study(&study, 2, 8, 3);
    mctp_options options = comparing(MCTP_NAMES("time"), NULL);
    const mctp_result *natural = run(mctp_effects, &study.data, &options);
    const mctp_levels order = mctp_levels_of("time", MCTP_NAMES("3", "1", "2"));
    study.data.levels = &order, study.data.level_count = 1;
    const mctp_result *chosen = run(mctp_effects, &study.data, &options);
    CHECK_TEXT(text(chosen, "table", "time", 0), "3");
    check_same_row(chosen, 0, natural, 2);
    CHECK(number(run(mctp_fit, &study.data, NULL), "levels", "position", 2) == 3);
}

TEST(levels_rank_a_response_of_words) {
    static const char *const words[] = {"none", "mild", "bad", NULL};
    make_study(&study, 2, 12, 1);
    const char *texts[MOST_ROWS];
    for (int row = 0; row < study.rows; row++) {
        study.score[row] = (int)study.score[row] / 5;
        texts[row] = words[(int)study.score[row]];
    }
    const mctp_result *numbers = run(mctp_effects, &study.data, NULL);
    study.columns[SCORE] = mctp_text_column("score", texts, study.rows);
    const mctp_levels order = mctp_levels_of("score", words);
    study.data.levels = &order, study.data.level_count = 1;
    check_same_row(run(mctp_effects, &study.data, NULL), 1, numbers, 1);
}

TEST(at_keeps_the_ranks_and_shrinks_the_family) {
    make_study(&study, 2, 10, 3);
    mctp_options options = comparing(MCTP_NAMES("group"), MCTP_NAMES("time"));
    const mctp_result *all = run(mctp_compare, &study.data, &options);
    const mctp_levels last = mctp_levels_of("time", MCTP_NAMES("3"));
    options.at = &last, options.at_count = 1;
    const mctp_result *one = run(mctp_compare, &study.data, &options);
    CHECK(rows(one, "table") == 1);
    check_same_row(one, 0, all, 2);
    CHECK_NEAR(number(one, "table", "p_adjusted", 0), number(all, "table", "p_unadjusted", 2), 1e-9);
}

TEST(a_matrix_may_name_some_levels) {
    make_study(&study, 3, 10, 1);
    mctp_options options = comparing(NULL, NULL);
    options.contrast = MCTP_NAMES("pairwise");
    const mctp_result *pairs = run(mctp_compare, &study.data, &options);
    mctp_matrix matrix = mctp_row_matrix((const double[]){1, -1}, 1, 2);
    matrix.column_labels = MCTP_NAMES("C", "A");
    options.contrast = NULL, options.contrast_matrix = &matrix;
    check_same_row(run(mctp_compare, &study.data, &options), 0, pairs, 1);
}

TEST(a_baseline_equals_a_covariate_of_its_values) {
    make_study(&study, 2, 20, 3);
    for (int row = 0; row < study.rows; row++) {
        study.score[row] += study.other_score[row - row % 3] / 4;
    }
    for (int row = 0; row < study.rows; row++) {
        study.other_score[row] = study.score[row - row % 3];
    }
    mctp_options options = comparing(MCTP_NAMES("group"), MCTP_NAMES("time"));
    study.data.baseline = "1";
    const mctp_result *by_baseline = run(mctp_compare, &study.data, &options);

    study.data.baseline = NULL;
    for (int row = 0; row < study.rows; row += 3) {
        study.score[row] = NAN;
    }
    const mctp_result *unadjusted = run(mctp_compare, &study.data, &options);
    study.data.covariates = MCTP_NAMES("other");
    const mctp_result *by_covariate = run(mctp_compare, &study.data, &options);
    CHECK(rows(by_baseline, "table") == 2);
    for (int row = 0; row < 2; row++) {
        check_same_row(by_baseline, row, by_covariate, row);
        CHECK(number(by_covariate, "table", "std_error", row) <
              0.8 * number(unadjusted, "table", "std_error", row));
    }
}

TEST(omitted_cells_equal_one_factor_of_the_cells_that_exist) {
    make_study(&study, 2, 10, 3);
    for (int row = 2; row < study.rows / 2; row += 3) {
        study.score[row] = NAN;
    }
    study.data.empty_cells = "omit";
    const mctp_result *effects = run(mctp_effects, &study.data, NULL);
    mctp_options options = comparing(MCTP_NAMES("time"), NULL);
    const mctp_result *times = run(mctp_compare, &study.data, &options);
    CHECK(rows(effects, "table") == 5 && rows(times, "table") == 3 && rows(times, "pairs") == 1);
    CHECK(isfinite(number(times, "table", "p_adjusted", 0)));
    CHECK(isnan(number(times, "table", "estimate", 1)) && *text(times, "table", "note", 1));

    for (int row = 0; row < study.rows; row++) {
        study.time[row] += 3 * study.group[row];
    }
    study.data.between = MCTP_NAMES("time");
    study.data.subject = study.data.within = NULL;
    study.data.empty_cells = NULL;
    const mctp_result *combined = run(mctp_effects, &study.data, NULL);
    for (int cell = 0; cell < 5; cell++) {
        CHECK_NEAR(number(effects, "table", "estimate", cell),
                   number(combined, "table", "estimate", cell), 1e-12);
    }
}
