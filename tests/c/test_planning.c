/* Simulation, sample size, and calls that are split into parts. */
#include "studies.h"

static struct study study;
static mctp_simulation model;
static mctp_options options;

static void make_two_group_model(int64_t size, double shift) {
    static int64_t sizes[2];
    static double shifts[2];
    sizes[0] = sizes[1] = size;
    shifts[1] = shift;
    model = default_simulation();
    model.sizes = sizes;
    model.size_count = 2;
    model.shift = shifts;
    model.shift_count = 2;
    model.subject_scale = 0;
    options = default_options();
    options.method = "t";
}

static const mctp_result *simulate(const mctp_split *split) {
    mctp_result *result;
    return expect(MCTP_OK, mctp_simulate(&model, &options, split, &result), &result);
}

static const mctp_result *compare_many(const mctp_split *split) {
    mctp_result *result;
    return expect(MCTP_OK, mctp_compare_many(&study.data, &options, split, &result), &result);
}

static const mctp_result *anova_many(const mctp_split *split) {
    mctp_result *result;
    return expect(MCTP_OK, mctp_anova_many(&study.data, &options, split, &result), &result);
}

static void check_parts_give_the_whole(const mctp_result *(*call)(const mctp_split *)) {
    enum { PARTS = 3 };
    const uint8_t *parts[PARTS];
    int64_t lengths[PARTS];
    for (int i = 0; i < PARTS; i++) {
        mctp_split split = mctp_split_part(PARTS - 1 - i, PARTS);
        const mctp_result *part = call(&split);
        parts[i] = part->part;
        lengths[i] = part->part_length;
    }
    mctp_split merge = mctp_split_merge(parts, lengths, PARTS);
    check_same_table(call(NULL), call(&merge));
}

TEST(simulation_holds_the_level_without_a_shift) {
    make_two_group_model(30, 0);
    model.runs = 4000;
    CHECK_NEAR(number(simulate(NULL), "table", "familywise_error", 0), 0.05,
               4 * sqrt(0.05 * 0.95 / 4000));
}

TEST(simulation_knows_the_true_difference_of_normals) {
    make_two_group_model(10, 1);
    model.runs = 10;
    /* P(X < Y) - 1/2, where Y - X is normal with mean 1 and variance 2. */
    CHECK_NEAR(number(simulate(NULL), "contrasts", "true_value", 0), erf(0.5) / 2, 1e-6);
}

TEST(sample_size_is_close_to_that_of_the_t_test) {
    make_two_group_model(1, 1);
    mctp_result *result;
    const mctp_result *plan = expect(MCTP_OK, mctp_sample_size(&model, &options, &result), &result);
    /* The t test needs 17 a group, and ranks are 95% as efficient on normal data. */
    CHECK_NEAR(number(plan, "table", "n", 0), 18, 2);
    CHECK(number(plan, "summary", "power", 0) >= 0.8 && rows(plan, "curve") > 1);
}

TEST(parts_of_a_simulation_give_the_whole) {
    make_study(&study, 3, 8, 1);
    model = default_simulation();
    model.pilot = &study.data;
    model.runs = 50;
    options = default_options();
    check_parts_give_the_whole(simulate);
}

TEST(parts_of_many_responses_give_the_whole) {
    make_study(&study, 3, 8, 1);
    study.data.response = MCTP_NAMES("score", "other");
    options = default_options();
    options.resamples = 2000;
    for (int wild = 0; wild < 2; wild++) {
        options.method = wild ? "wild" : "permutation";
        check_parts_give_the_whole(compare_many);
        check_parts_give_the_whole(anova_many);
    }
}
