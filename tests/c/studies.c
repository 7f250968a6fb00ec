#include "studies.h"

static const char *const group_labels[] = {"A", "B", "C", "D"};
static const char *const score_name[] = {"score", NULL}, *const id_name[] = {"id", NULL};
static const char *const group_name[] = {"group", NULL}, *const time_name[] = {"time", NULL};

uint64_t next_random(uint64_t *state) {
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return *state >> 33;
}

void make_study(struct study *study, int groups, int per_group, int times) {
    int count = groups * per_group * times;
    CHECK(count <= MOST_ROWS && groups <= (int)COUNT(group_labels));
    *study = (struct study){.groups = groups, .per_group = per_group, .times = times, .rows = count};
    uint64_t state = 2024;
    for (int row = 0; row < count; row++) {
        study->id[row] = row / times;
        study->group[row] = row / times / per_group;
        study->time[row] = row % times + 1;
        study->score[row] = (int)(next_random(&state) % 12) + study->group[row] + study->time[row];
        study->other_score[row] = (double)(next_random(&state) % 100);
    }
    study->columns[SCORE] = mctp_number_column("score", study->score, count);
    study->columns[ID] = mctp_integer_column("id", study->id, count);
    study->columns[GROUP] = mctp_factor_column("group", study->group, count, group_labels, groups);
    study->columns[TIME] = mctp_integer_column("time", study->time, count);
    study->columns[OTHER_SCORE] = mctp_number_column("other", study->other_score, count);

    CHECK(mctp_data_init(&study->data, sizeof study->data) == MCTP_OK);
    study->data.columns = study->columns;
    study->data.column_count = COUNT(study->columns);
    study->data.response = score_name;
    study->data.subject = id_name;
    study->data.between = groups > 1 ? group_name : NULL;
    study->data.within = times > 1 ? time_name : NULL;
}

mctp_options default_options(void) {
    mctp_options options;
    CHECK(mctp_options_init(&options, sizeof options) == MCTP_OK);
    return options;
}

mctp_simulation default_simulation(void) {
    mctp_simulation simulation;
    CHECK(mctp_simulation_init(&simulation, sizeof simulation) == MCTP_OK);
    return simulation;
}

static mctp_result *kept[256];
static size_t kept_count;

static void free_kept(void) {
    while (kept_count > 0) {
        mctp_result_free(kept[--kept_count]);
    }
}

const mctp_result *expect(mctp_status expected, mctp_status status, mctp_result **result) {
    CHECK_THAT(status == expected, "The status is %d, not %d: %s", status, expected,
               mctp_message(*result));
    CHECK(*result && (*mctp_message(*result) == '\0') == (status == MCTP_OK));
    CHECK(kept_count < COUNT(kept));
    if (kept_count == 0) {
        atexit(free_kept);
    }
    return kept[kept_count++] = *result;
}

const mctp_result *run(analysis function, const mctp_data *data, const mctp_options *options) {
    mctp_result *result;
    return expect(MCTP_OK, function(data, options, &result), &result);
}

int64_t rows(const mctp_result *result, const char *table) {
    const mctp_table *found = mctp_find_table(result, table);
    CHECK_THAT(found, "There is no table %s.", table);
    return found->row_count;
}

static const mctp_column *find(const mctp_result *result, const char *table, const char *column,
                               int64_t row) {
    const mctp_column *found = mctp_find_column(mctp_find_table(result, table), column);
    CHECK_THAT(found && row < found->length, "%s has no %s in row %d.", table, column, (int)row);
    return found;
}

double number(const mctp_result *result, const char *table, const char *column, int64_t row) {
    const mctp_column *found = find(result, table, column, row);
    CHECK(found->kind != MCTP_TEXTS && found->kind != MCTP_FACTOR);
    return found->kind == MCTP_NUMBERS ? found->numbers[row] : found->integers[row];
}

const char *text(const mctp_result *result, const char *table, const char *column, int64_t row) {
    const mctp_column *found = find(result, table, column, row);
    CHECK(found->kind == MCTP_TEXTS || found->kind == MCTP_FACTOR);
    return found->kind == MCTP_TEXTS ? found->texts[row] : found->labels[found->integers[row]];
}

void check_same_table(const mctp_result *a, const mctp_result *b) {
    CHECK_TEXT(a->text, b->text);
    const mctp_table *table = mctp_find_table(a, "table");
    CHECK(table && table->row_count > 0 && table->row_count == rows(b, "table"));
    for (int64_t i = 0; i < table->column_count; i++) {
        const mctp_column *column = table->columns[i];
        for (int64_t row = 0; column->kind == MCTP_NUMBERS && row < column->length; row++) {
            double other = number(b, "table", column->name, row);
            CHECK(other == column->numbers[row] || (isnan(other) && isnan(column->numbers[row])));
        }
    }
}

static mctp_status compare_times(mctp_options *options, int per_group, mctp_result **result) {
    struct study study;
    make_study(&study, 2, per_group, 6);
    options->term = time_name;
    options->threads = 3;
    return mctp_compare(&study.data, options, result);
}

uint64_t threaded_comparison(uint64_t seed) {
    mctp_options options = default_options();
    options.seed = seed;
    options.resamples = 400000;
    mctp_result *result;
    CHECK_THAT(compare_times(&options, 20, &result) == MCTP_OK, "%s", mctp_message(result));
    uint64_t hash;
    memcpy(&hash, &(double){number(result, "summary", "critical_value", 0)}, sizeof hash);
    for (const char *letter = result->text; *letter; letter++) {
        hash = 31 * hash + (unsigned char)*letter;
    }
    mctp_result_free(result);
    return hash;
}

mctp_status long_comparison(mctp_progress progress, void *context) {
    mctp_options options = default_options();
    options.resamples = 1000000000;
    options.progress = progress;
    options.progress_context = context;
    mctp_result *result;
    mctp_status status = compare_times(&options, 80, &result);
    mctp_result_free(result);
    return status;
}
