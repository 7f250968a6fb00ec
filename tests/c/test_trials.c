/* Strata, pairs, dropout, events, imputations and margins: each field, against a count by hand or
 * against a call that must give the same. */
#include "studies.h"

static struct study study;
static mctp_column columns[COUNT(study.columns) + 1];
static double extra[MOST_ROWS];

/* Adds the column "extra". */
static void make_trial(int groups, int per_group, int times) {
    make_study(&study, groups, per_group, times);
    memcpy(columns, study.columns, sizeof study.columns);
    columns[COUNT(study.columns)] = mctp_number_column("extra", extra, study.rows);
    study.data.columns = columns;
    study.data.column_count = COUNT(columns);
}

static mctp_options t_options(void) {
    mctp_options options = default_options();
    options.method = "t";
    return options;
}

static mctp_options groups_at_each_time(void) {
    static const char *const term[] = {"group", NULL}, *const by[] = {"time", NULL};
    mctp_options options = t_options();
    options.term = term;
    options.by = by;
    return options;
}

static double figure(analysis function, const mctp_options *options, const char *name, int row) {
    return number(run(function, &study.data, options), "table", name, row);
}

static double win(double a, double b) { return (a > b) + 0.5 * (a == b); }

TEST(strata_count_only_the_pairs_inside_one) {
    make_trial(2, 12, 1);
    double wins = 0;
    for (int row = 0; row < 24; row++) {
        extra[row] = row % 3;
        for (int other = 12 + row % 3; row < 12 && other < 24; other += 3) {
            wins += win(study.score[other], study.score[row]);
        }
    }
    study.data.strata = MCTP_NAMES("extra");
    const mctp_result *result = run(mctp_superiority, &study.data, NULL);
    CHECK_NEAR(number(result, "table", "estimate", 0), wins / 48, 1e-12);
    CHECK_TEXT(text(result, "summary", "method", 0), "permutation");
}

TEST(a_subgroup_equals_the_study_of_its_rows) {
    make_trial(2, 12, 1);
    for (int row = 0; row < 24; row++) {
        extra[row] = row % 2;
    }
    mctp_options options = t_options();
    study.data.subgroups = MCTP_NAMES("extra");
    double statistic = figure(mctp_subgroups, &options, "statistic", 1);
    for (int row = 1; row < 24; row += 2) {
        study.score[row] = NAN;
    }
    CHECK_NEAR(figure(mctp_superiority, &options, "statistic", 0), statistic, 1e-12);
}

TEST(paired_superiority_is_the_share_of_subjects_who_rise) {
    make_trial(1, 20, 2);
    double rises = 0;
    for (int row = 0; row < 40; row += 2) {
        rises += win(study.score[row + 1], study.score[row]);
    }
    mctp_options options = t_options();
    options.paired = 1;
    CHECK_NEAR(figure(mctp_superiority, &options, "estimate", 0), rises / 20, 1e-12);
}

TEST(a_trend_spaced_by_value_weighs_the_centred_values) {
    make_trial(1, 20, 3);
    for (int row = 2; row < study.rows; row += 3) {
        study.time[row] = 9;
    }
    mctp_options options = t_options();
    options.contrast = MCTP_NAMES("poly");
    options.spacing = "value";
    const mctp_result *result = run(mctp_compare, &study.data, &options);
    double last = number(result, "coefficients", "weight", 2);
    CHECK_NEAR(number(result, "coefficients", "weight", 0) / last, (1 - 4.0) / (9 - 4), 1e-12);
    CHECK_NEAR(number(result, "coefficients", "weight", 1) / last, (2 - 4.0) / (9 - 4), 1e-12);
}

TEST(a_screen_of_superiority_equals_the_single_call) {
    make_trial(2, 15, 2);
    mctp_options options = groups_at_each_time();
    options.scale = "odds";
    const mctp_result *single = run(mctp_superiority, &study.data, &options);
    options.analysis = "superiority";
    study.data.response = MCTP_NAMES("score", "other");
    mctp_result *screen;
    expect(MCTP_OK, mctp_compare_many(&study.data, &options, NULL, &screen), &screen);
    CHECK_NEAR(number(screen, "table", "conf_low", 1), number(single, "table", "conf_low", 1), 1e-9);
}

TEST(an_event_equals_a_value_past_all_others) {
    make_trial(2, 12, 3);
    for (int row = 0; row < study.rows; row++) {
        extra[row] = study.id[row] % 5 == 0 ? 1.5 : NAN;
        study.other_score[row] = study.time[row] > extra[row] ? -1 : study.score[row];
        study.score[row] = study.time[row] > extra[row] ? NAN : study.score[row];
    }
    mctp_options options = groups_at_each_time();
    mctp_data recoded = study.data, left = study.data;
    recoded.response = MCTP_NAMES("other");
    const mctp_result *expected = run(mctp_compare, &recoded, &options);
    study.data.events = MCTP_NAMES("extra");
    study.data.better = left.better = "higher";
    left.missing = "worst";
    left.time = "time";
    for (int row = 0; row < 3; row++) {
        double statistic = number(expected, "table", "statistic", row);
        CHECK_NEAR(figure(mctp_compare, &options, "statistic", row), statistic, 1e-12);
        CHECK_NEAR(number(run(mctp_compare, &left, &options), "table", "statistic", row), statistic,
                   1e-12);
    }
}

TEST(the_whole_worst_share_of_a_named_group_ranks_its_leavers_last) {
    make_trial(2, 20, 2);
    for (int row = 41; row < study.rows; row += 10) {
        study.score[row] = NAN;
    }
    mctp_options options = groups_at_each_time();
    study.data.better = "higher";
    study.data.missing = "worst";
    double worst = figure(mctp_superiority, &options, "estimate", 1);
    study.data.missing = "at_random";
    CHECK(figure(mctp_superiority, &options, "estimate", 1) > worst + 0.05);
    study.data.worst_share = (const double[]){1};
    study.data.worst_share_count = 1;
    study.data.worst_share_groups = MCTP_NAMES("B");
    CHECK_NEAR(figure(mctp_superiority, &options, "estimate", 1), worst, 1e-12);
}

TEST(imputations_are_pooled_by_rubins_rules) {
    static const char *const score_name[] = {"score", NULL}, *const other_name[] = {"other", NULL};
    make_trial(2, 24, 1);
    mctp_options options = t_options();
    double estimate[2], error[2];
    for (int set = 0; set < 2; set++) {
        study.data.response = set ? other_name : score_name;
        estimate[set] = figure(mctp_superiority, &options, "estimate", 0);
        error[set] = figure(mctp_superiority, &options, "std_error", 0);
    }
    for (int row = 0; row < 48; row++) {
        study.score[48 + row] = study.other_score[row];
        study.id[48 + row] = study.id[row], study.group[48 + row] = study.group[row];
        extra[row] = 1, extra[48 + row] = 2;
    }
    for (size_t i = 0; i < COUNT(columns); i++) {
        columns[i].length = 96;
    }
    study.data.response = score_name;
    study.data.imputation = "extra";
    double within = (error[0] * error[0] + error[1] * error[1]) / 2;
    double between = pow(estimate[0] - estimate[1], 2) / 2;
    CHECK_NEAR(figure(mctp_superiority, NULL, "estimate", 0), (estimate[0] + estimate[1]) / 2, 1e-12);
    CHECK_NEAR(figure(mctp_superiority, NULL, "std_error", 0), sqrt(within + 1.5 * between), 1e-12);
}

TEST(equivalence_has_the_larger_p_value_of_its_two_margins) {
    make_trial(2, 40, 1);
    static const double margins[] = {0.3, 0.7};
    mctp_options options = t_options();
    options.margins = margins, options.margin_count = 1, options.alternative = "greater";
    double above = figure(mctp_superiority, &options, "p_unadjusted", 0);
    options.margins = margins + 1, options.alternative = "less";
    double below = figure(mctp_superiority, &options, "p_unadjusted", 0);
    options.margins = margins, options.margin_count = 2, options.alternative = "equivalent";
    CHECK(above != below);
    CHECK_NEAR(figure(mctp_superiority, &options, "p_unadjusted", 0), fmax(above, below), 1e-12);
}
