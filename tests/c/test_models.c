/* Models given by chances, shares, baselines and dropout, against closed forms. */
#include "studies.h"

static mctp_simulation model;
static mctp_options options;

static void start(int64_t size) {
    static int64_t sizes[1];
    static const double chances[] = {0.5, 0.7};
    sizes[0] = size;
    model = default_simulation();
    model.sizes = sizes, model.size_count = 1, model.groups = 2;
    model.superiority = chances, model.superiority_count = 2;
    options = default_options();
    options.method = "t";
}

static const mctp_result *describe(mctp_status expected) {
    mctp_result *result;
    return expect(expected, mctp_model(&model, &options, &result), &result);
}

static const mctp_result *simulate(void) {
    mctp_result *result;
    return expect(MCTP_OK, mctp_simulate(&model, &options, NULL, &result), &result);
}

static const mctp_result *sample_size(void) {
    mctp_result *result;
    return expect(MCTP_OK, mctp_sample_size(&model, &options, &result), &result);
}

TEST(a_chance_becomes_the_shift_of_two_normals) {
    start(10);
    const mctp_result *result = describe(MCTP_OK);
    /* The value and the subject's effect each have variance 1, so a difference has variance 4. */
    CHECK_NEAR(number(result, "table", "sd", 1), sqrt(2), 1e-12);
    CHECK_NEAR(erfc(-number(result, "table", "shift", 1) / 2 / sqrt(2)) / 2, 0.7, 1e-6);
    CHECK_NEAR(number(result, "table", "superiority", 1), 0.7, 1e-6);
}

TEST(each_analysis_has_its_true_value) {
    start(10);
    model.runs = 10;
    CHECK_NEAR(number(simulate(), "contrasts", "true_value", 0), 0.2, 1e-6);
    model.analysis = "ratios";
    CHECK_NEAR(number(simulate(), "contrasts", "true_value", 0), 0.6 / 0.4, 1e-5);
    model.analysis = "superiority";
    CHECK_NEAR(number(simulate(), "contrasts", "true_value", 0), 0.7, 1e-6);
    model.distribution = "ordinal";
    model.shares = (const double[]){0.5, 0.3, 0.2}, model.share_count = 3;
    CHECK_NEAR(number(simulate(), "contrasts", "true_value", 0), 0.7, 1e-6);
}

TEST(a_baseline_raises_the_power_and_dropout_lowers_it) {
    start(25);
    model.times = 2;
    model.superiority = (const double[]){0.5, 0.5, 0.7, 0.7}, model.superiority_count = 4;
    const mctp_levels last = mctp_levels_of("time", MCTP_NAMES("2"));
    options.term = MCTP_NAMES("group"), options.by = MCTP_NAMES("time");
    options.at = &last, options.at_count = 1;
    double plain = number(simulate(), "table", "power_any", 0);
    model.dropout = 0.5;
    CHECK(number(simulate(), "table", "power_any", 0) < plain - 0.1);
    model.dropout = 0, model.baseline_correlation = 0.7;
    CHECK(number(simulate(), "table", "power_any", 0) > plain + 0.1);
}

TEST(permutation_tests_hold_the_level_in_small_groups) {
    start(7);
    model.superiority_count = 0;
    model.methods = MCTP_NAMES("permutation", "anova_permutation");
    model.resamples = 199;
    const mctp_result *result = simulate();
    for (int method = 0; method < 2; method++) {
        CHECK_TEXT(text(result, "table", "method", method), model.methods[method]);
        CHECK_NEAR(number(result, "table", "familywise_error", method), 0.05,
                   4 * sqrt(0.05 * 0.95 / 1000));
    }
}

TEST(only_a_resampled_pilot_gives_a_range_of_sizes) {
    start(1);
    model.runs = 100;
    CHECK(isnan(number(sample_size(), "summary", "total_low", 0)));

    static struct study study;
    make_study(&study, 2, 15, 1);
    for (int row = 0; row < study.rows; row++) {
        study.score[row] += 3 * study.group[row];
    }
    model = default_simulation();
    model.pilot = &study.data, model.runs = 100;
    const mctp_result *plan = sample_size();
    double total = number(plan, "summary", "total", 0);
    CHECK(number(plan, "summary", "total_low", 0) < total);
    CHECK(number(plan, "summary", "total_high", 0) > total);
    model.pilot_draws = 0;
    plan = sample_size();
    CHECK(number(plan, "summary", "total", 0) == total);
    CHECK(isnan(number(plan, "summary", "total_low", 0)));
}

TEST(a_faulty_model_is_refused_by_its_field) {
    start(10);
    model.superiority = (const double[]){0.5, 70};
    CHECK_CONTAINS(describe(MCTP_INVALID_INPUT)->message, "superiority");
    start(10);
    model.shift = (const double[]){0, 1}, model.shift_count = 2;
    CHECK_CONTAINS(describe(MCTP_INVALID_INPUT)->message, "shift");
    start(10);
    model.dropout = 20;
    CHECK_CONTAINS(describe(MCTP_INVALID_INPUT)->message, "dropout");
    start(10);
    model.baseline_correlation = 2;
    CHECK_CONTAINS(describe(MCTP_INVALID_INPUT)->message, "baseline_correlation");
    start(10);
    model.distribution = "ordinal", model.share_count = 3;
    CHECK_CONTAINS(describe(MCTP_INVALID_INPUT)->message, "shares");
    start(10);
    model.groups = -1;
    CHECK_CONTAINS(describe(MCTP_INVALID_INPUT)->message, "groups");
}
