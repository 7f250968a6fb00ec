/* Bad input gets a status and a message that names the cause. */
#include "studies.h"

static struct study study;
static mctp_options options;

static void start(void) {
    static const char *const term[] = {"time", NULL};
    make_study(&study, 2, 6, 3);
    options = default_options();
    options.term = term;
}

static void check_refusal(mctp_status status, const char *cause) {
    mctp_result *result;
    expect(status, mctp_compare(&study.data, &options, &result), &result);
    CHECK_CONTAINS(result->message, cause);
    CHECK(result->table_count == 0 && *result->text == '\0');
    start();
}

TEST(null_pointers_are_refused) {
    start();
    mctp_result *result;
    expect(MCTP_INVALID_INPUT, mctp_compare(NULL, NULL, &result), &result);
    expect(MCTP_INVALID_INPUT, mctp_simulate(NULL, NULL, NULL, &result), &result);
    CHECK(mctp_compare(&study.data, &options, NULL) == MCTP_INVALID_INPUT);
    CHECK(mctp_about(NULL) == MCTP_INVALID_INPUT);
    CHECK(mctp_options_init(NULL, sizeof options) == MCTP_INVALID_INPUT);
    mctp_result_free(NULL);

    study.columns[SCORE].numbers = NULL;
    check_refusal(MCTP_INVALID_INPUT, "score");
    study.data.columns = NULL;
    check_refusal(MCTP_INVALID_INPUT, "columns");
}

TEST(faulty_columns_are_named) {
    start();
    study.columns[TIME].length--;
    check_refusal(MCTP_INVALID_INPUT, "time");
    study.group[3] = 2;
    check_refusal(MCTP_INVALID_INPUT, "group");
    study.columns[ID].kind = 99;
    check_refusal(MCTP_INVALID_INPUT, "99");
    study.columns[GROUP].labels = MCTP_NAMES("A", "\xC3\x28");
    check_refusal(MCTP_INVALID_INPUT, "UTF-8");
}

TEST(unknown_names_list_the_valid_ones) {
    start();
    study.data.response = MCTP_NAMES("scroe");
    check_refusal(MCTP_INVALID_INPUT, "score");
    options.term = MCTP_NAMES("tiem");
    check_refusal(MCTP_INVALID_INPUT, "time");
    options.contrast = MCTP_NAMES("tuky");
    check_refusal(MCTP_INVALID_INPUT, "tukey");
    options.method = "bootstrap";
    check_refusal(MCTP_INVALID_INPUT, "wild");
}

TEST(an_empty_cell_is_named) {
    start();
    for (int row = study.rows / 2; row < study.rows; row += 3) {
        study.score[row] = NAN;
    }
    check_refusal(MCTP_INVALID_INPUT, "B");
}

TEST(a_contrast_must_sum_to_zero) {
    start();
    mctp_matrix matrix = mctp_row_matrix((const double[]){1, 1, -1}, 1, 3);
    options.contrast_matrix = &matrix;
    check_refusal(MCTP_INVALID_INPUT, "sum");
}

TEST(numbers_out_of_range_are_refused) {
    start();
    options.level = NAN;
    check_refusal(MCTP_INVALID_INPUT, "level");
    options.resamples = 0;
    check_refusal(MCTP_INVALID_INPUT, "resamples");
    options.resamples = INT64_MAX;
    check_refusal(MCTP_TOO_LARGE, "limit");
    study.columns[SCORE].length = INT64_MAX;
    check_refusal(MCTP_TOO_LARGE, "limit");
}

TEST(faulty_lists_of_levels_are_named) {
    start();
    mctp_levels entry = mctp_levels_of(NULL, MCTP_NAMES("1"));
    options.at_count = 1;
    check_refusal(MCTP_INVALID_INPUT, "pointer to the entries of at is NULL");
    options.at = &entry, options.at_count = -1;
    check_refusal(MCTP_INVALID_INPUT, "negative");
    options.at = &entry, options.at_count = INT64_MAX;
    check_refusal(MCTP_TOO_LARGE, "limit");
    study.data.levels = &entry, study.data.level_count = 1;
    check_refusal(MCTP_INVALID_INPUT, "`levels` entry 1 (counting from 1) has no name");

    entry = mctp_levels_of("time", MCTP_NAMES("1", "3"));
    study.data.levels = &entry, study.data.level_count = 1;
    check_refusal(MCTP_INVALID_INPUT, "\"2\"");
    entry.levels = MCTP_NAMES("1", "week 9");
    options.at = &entry, options.at_count = 1;
    check_refusal(MCTP_INVALID_INPUT, "week 9");
    entry.name = "tiem";
    options.at = &entry, options.at_count = 1;
    check_refusal(MCTP_INVALID_INPUT, "tiem");
}

TEST(faulty_adjustments_are_named) {
    start();
    study.data.covariates = MCTP_NAMES("weight");
    check_refusal(MCTP_INVALID_INPUT, "weight");
    study.data.covariates = MCTP_NAMES("other"); /* it varies within a subject */
    check_refusal(MCTP_INVALID_INPUT, "other");
    study.data.baseline = "week 0";
    check_refusal(MCTP_INVALID_INPUT, "week 0");
    study.data.empty_cells = "drop";
    check_refusal(MCTP_INVALID_INPUT, "omit");
    study.data.names_from = "other";
    check_refusal(MCTP_INVALID_INPUT, "names_from");
    options.method = "permutation", options.transform = "fisher";
    check_refusal(MCTP_INVALID_INPUT, "transform");
}
