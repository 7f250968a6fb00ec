/* Superiority, shifts and the permutation method, against counting and enumeration. */
#include "studies.h"

static struct study study;

static mctp_options groups_at_each_time(void) {
    static const char *const term[] = {"group", NULL}, *const by[] = {"time", NULL};
    mctp_options options = default_options();
    options.term = term;
    options.by = by;
    options.resamples = 2000;
    return options;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Each score of group B less each of group A, at one time, in ascending order. */
static int all_differences(int time, double *differences) {
    int count = 0;
    for (int a = time; a < study.rows; a += study.times) {
        for (int b = time; study.group[a] == 0 && b < study.rows; b += study.times) {
            if (study.group[b] == 1) {
                differences[count++] = study.score[b] - study.score[a];
            }
        }
    }
    qsort(differences, (size_t)count, sizeof *differences, ascending);
    return count;
}

TEST(superiority_counts_the_pairs_of_two_cells_alone) {
    make_study(&study, 3, 10, 2);
    mctp_options options = groups_at_each_time();
    const mctp_result *result = run(mctp_superiority, &study.data, &options);
    CHECK_TEXT(text(result, "summary", "estimand", 0), "superiority");
    CHECK(rows(result, "table") == 6 && number(result, "summary", "null_value", 0) == 0.5);
    for (int time = 0; time < 2; time++) {
        double differences[100], wins = 0;
        for (int i = all_differences(time, differences); i-- > 0;) {
            wins += (differences[i] > 0) + 0.5 * (differences[i] == 0);
        }
        CHECK_TEXT(text(result, "table", "contrast", 3 * time), "B > A");
        CHECK_NEAR(number(result, "table", "estimate", 3 * time), wins / 100, 1e-12);
    }
}

TEST(odds_and_delta_map_the_limits_and_keep_the_p_values) {
    make_study(&study, 2, 10, 2);
    mctp_options options = groups_at_each_time();
    const mctp_result *chance = run(mctp_superiority, &study.data, &options);
    options.scale = "odds";
    const mctp_result *odds = run(mctp_superiority, &study.data, &options);
    options.scale = "Delta";
    const mctp_result *delta = run(mctp_superiority, &study.data, &options);
    static const char *const columns[] = {"estimate", "conf_low", "conf_high"};
    for (size_t i = 0; i < COUNT(columns); i++) {
        double w = number(chance, "table", columns[i], 1);
        CHECK_NEAR(number(odds, "table", columns[i], 1), w / (1 - w), 1e-9);
        CHECK_NEAR(number(delta, "table", columns[i], 1), 2 * w - 1, 1e-12);
    }
    CHECK(number(odds, "table", "p_adjusted", 1) == number(chance, "table", "p_adjusted", 1));
    CHECK(number(odds, "summary", "null_value", 0) == 1 && number(odds, "summary", "log_axis", 0));
    CHECK(number(delta, "summary", "null_value", 0) == 0);
}

TEST(a_shift_is_the_median_difference_and_its_limits_are_differences) {
    make_study(&study, 2, 10, 2);
    memcpy(study.score, study.other_score, sizeof study.score);
    mctp_options options = groups_at_each_time();
    const mctp_result *result = run(mctp_shifts, &study.data, &options);
    for (int time = 0; time < 2; time++) {
        double differences[100];
        CHECK(all_differences(time, differences) == 100);
        double estimate = number(result, "table", "estimate", time);
        double limits[] = {number(result, "table", "conf_low", time),
                           number(result, "table", "conf_high", time)};
        CHECK_TEXT(text(result, "table", "contrast", time), "B - A");
        CHECK(estimate == (differences[49] + differences[50]) / 2);
        CHECK(limits[0] < estimate && estimate < limits[1]);
        CHECK(bsearch(&limits[0], differences, 100, sizeof *differences, ascending));
        CHECK(bsearch(&limits[1], differences, 100, sizeof *differences, ascending));
    }
}

/* The |z| of docs/permutation.md for two groups of one size without ties, when the bits of `second`
 * mark the second group. */
static double guarded_statistic(unsigned second) {
    double sum[2] = {0, 0}, squares[2] = {0, 0}, n = study.per_group;
    for (int i = 0; i < study.rows; i++) {
        unsigned group = second >> i & 1;
        double placement = 0;
        for (int j = 0; j < study.rows; j++) {
            placement += (second >> j & 1) != group && study.score[j] < study.score[i] ? 1 / n : 0;
        }
        sum[group] += placement, squares[group] += placement * placement;
    }
    double spread = (1 - 1 / (4 * n * n)) / 12, share[2];
    for (int group = 0; group < 2; group++) {
        share[group] = (squares[group] - sum[group] * sum[group] / n) / (n - 1) / n + spread / n / n;
    }
    double variance = share[0] + share[1], estimate = sum[1] / n - 0.5;
    double df = variance * variance * (n - 1) / (share[0] * share[0] + share[1] * share[1]);
    return sqrt(df * log1p(estimate * estimate / variance / df)) * (8 * df + 1) / (8 * df + 3);
}

TEST(permutation_of_two_small_groups_enumerates_every_assignment) {
    static const double scores[] = {1, 2, 4, 5, 7, 10, 3, 6, 8, 9, 11, 12};
    make_study(&study, 2, 6, 1);
    memcpy(study.score, scores, sizeof scores);
    double observed = guarded_statistic(0xFC0), as_large = 0;
    for (unsigned second = 0; second < 1 << 12; second++) {
        as_large += __builtin_popcount(second) == 6 && guarded_statistic(second) > observed - 1e-9;
    }
    mctp_options options = default_options();
    options.method = "permutation";
    const mctp_result *result = run(mctp_compare, &study.data, &options);
    CHECK(number(result, "summary", "exact", 0) == 1);
    CHECK_NEAR(number(result, "table", "statistic", 0), observed, 1e-12);
    CHECK_NEAR(number(result, "table", "p_unadjusted", 0), as_large / 924, 1e-12);
    CHECK_NEAR(number(run(mctp_superiority, &study.data, &options), "table", "p_unadjusted", 0),
               as_large / 924, 1e-12);

    const mctp_result *anova = run(mctp_anova, &study.data, &options);
    CHECK_TEXT(text(anova, "summary", "method", 0), "permutation");
    CHECK(!mctp_find_column(mctp_find_table(anova, "table"), "p_wild"));
    CHECK_NEAR(number(anova, "table", "p_permutation", 0), as_large / 924, 1e-12);
}

TEST(permutation_does_not_depend_on_the_threads) {
    make_study(&study, 3, 12, 3);
    mctp_options options = groups_at_each_time();
    options.method = "permutation";
    options.threads = 1;
    const mctp_result *serial = run(mctp_compare, &study.data, &options);
    options.threads = 3;
    check_same_table(serial, run(mctp_compare, &study.data, &options));
}
