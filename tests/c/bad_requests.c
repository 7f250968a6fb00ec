/* Each request starts valid, and then a few of its fields are spoilt. All stays readable: a count
 * is either within its array or past every limit. */
#include "bad_requests.h"

#include <float.h>

enum { POOL = 64, ROOM_TO_GROW = 64 };

static uint64_t state;

static size_t below(size_t bound) { return next_random(&state) % bound; }

#define PICK(type, ...) (((type[]){__VA_ARGS__})[below(COUNT(((type[]){__VA_ARGS__})))])

static int64_t bad_count(void) {
    return PICK(int64_t, 0, 1, 2, 3, 7, 24, -1, INT32_MIN, INT64_MIN, INT32_MAX, INT64_C(1) << 32,
                (INT64_C(1) << 32) + 3, INT64_C(1) << 61, INT64_MAX);
}

static double bad_number(void) {
    return PICK(double, NAN, INFINITY, -INFINITY, 0, -0.0, -1, 1, 0.5, 2, 1e-9, 1 - 1e-16, 1e18,
                DBL_MAX, -DBL_MAX, DBL_MIN, DBL_TRUE_MIN);
}

static int32_t bad_code(void) { return PICK(int32_t, -1, 0, 1, 2, 3, 40, INT32_MIN, INT32_MAX); }

static const char *any_text(void) {
    return PICK(const char *, NULL, "", " ", "\xFF\xFE", "\xC3", "\xED\xA0\x80", "%s%n{0}", "1,234",
                "1e999", "\xE5\xB9\xB4", "score", "other", "id", "group", "time", "A", "B", "1", "2",
                "tukey", "williams", "umbrellawilliams", "marcus", "centring", "wild", "t", "anova",
                "poly", "consec", "permutation", "anova_permutation");
}

/* Mostly one of the valid values, so that options meet in unusual ways. */
#define CHOICE(...) (below(4) ? PICK(const char *, __VA_ARGS__) : any_text())

static size_t bad_size(size_t known) {
    return PICK(size_t, 0, 1, 8, 12, known - 1, known - 8, 8 * below(known / 8), known + 1,
                known + 8, known + ROOM_TO_GROW);
}

static const char *text_pool[POOL][POOL];
static size_t texts_used;

static const char **text_array(size_t length) {
    const char **texts = text_pool[texts_used++ % POOL];
    for (size_t i = 0; i < POOL; i++) {
        texts[i] = i < length ? any_text() : NULL;
    }
    return texts;
}

static mctp_names bad_names(void) { return below(8) ? text_array(below(4)) : NULL; }

static mctp_names factor_names(void) {
    const char **names = text_array(0);
    for (size_t i = below(3); i > 0; i--) {
        names[i - 1] = CHOICE("group", "time");
    }
    return names;
}

#define GROWABLE(type)                                                                             \
    union {                                                                                        \
        type value;                                                                                \
        char bytes[sizeof(type) + ROOM_TO_GROW];                                                   \
    }

static struct study study;
static struct {
    mctp_column columns[2 * POOL];
    const char *labels[POOL];
    GROWABLE(mctp_data) data;
    GROWABLE(mctp_options) options;
    GROWABLE(mctp_matrix) matrices[2];
    GROWABLE(mctp_simulation) model;
    GROWABLE(mctp_split) split;
    mctp_levels levels[2][2 * POOL];
    int32_t age[MOST_ROWS];
    double weights[2][POOL * POOL], shifts[POOL], scales[POOL], chances[POOL], shares[POOL];
    int64_t sizes[POOL], part_lengths[POOL];
    const uint8_t *parts[POOL];
    uint8_t part[1 << 16];
    bool is_split;
} call;

static void spoil_column(void) {
    mctp_column *column = &call.columns[below(COUNT(study.columns))];
    size_t row = below((size_t)study.rows);
    switch (below(12)) {
    case 0: column->name = any_text(); break;
    case 1: column->kind = below(2) ? (int64_t)below(9) : bad_count(); break;
    case 2: column->length = bad_count(); break;
    case 3: column->numbers = NULL, column->integers = NULL; break;
    case 4: column->labels = below(2) ? text_array(POOL) : NULL; break;
    case 5: column->label_count = bad_count(); break;
    case 6: column->kind = MCTP_TEXTS, column->texts = text_array(POOL); break;
    case 7: study.score[row] = bad_number(); break;
    case 8: PICK(int32_t *, study.id, study.group, study.time)[row] = bad_code(); break;
    case 9: memset(study.score, 0, row * sizeof(double) * 2); break;
    case 10: column->size = bad_size(sizeof *column); break;
    default:
        for (int64_t length = bad_count(), i = 0; i < POOL; i++) {
            call.columns[i].length = length;
        }
    }
}

static const mctp_levels *bad_levels(int which, int64_t *count) {
    static const char *const lists[][4] = {{"3", "1", "2"}, {"2"}, {"1", "3"}, {"1", "1"}, {"B", "A"}};
    mctp_levels *entry = call.levels[which];
    entry[0] = mctp_levels_of("time", lists[below(4)]);
    entry[1] = mctp_levels_of("group", lists[4]);
    *count = 1 + (int64_t)below(2);
    entry += below((size_t)*count);
    switch (below(12)) {
    case 0: entry->size = bad_size(sizeof *entry); break;
    case 1: entry->name = any_text(); break;
    case 2: entry->levels = bad_names(); break;
    case 3: *count = bad_count(); break;
    case 4: return NULL;
    }
    return call.levels[which];
}

static void empty_a_cell(void) {
    int group = (int)below(2), time = 1 + (int)below(3), subjects_left = (int)below(2);
    for (int row = 0; row < study.rows; row++) {
        if (study.group[row] == group && study.time[row] == time && subjects_left-- <= 0) {
            study.score[row] = NAN;
        }
    }
}

static void add_covariate(void) {
    static const char *const age[] = {"age", NULL};
    int32_t values = 1 + (int32_t)below(12), odd_subject = (int32_t)below(24), odd_value = bad_code();
    for (int row = 0; row < study.rows; row++) {
        call.age[row] = row / 3 == odd_subject ? odd_value : row / 3 * 5 % values;
    }
    call.columns[COUNT(study.columns)] = mctp_integer_column("age", call.age, study.rows);
    call.data.value.column_count = COUNT(study.columns) + 1;
    call.data.value.covariates = below(4) ? age : bad_names();
}

static void spoil_data(void) {
    static const char *const score_alone[] = {"score", NULL};
    mctp_data *data = &call.data.value;
    switch (below(14)) {
    case 0: data->size = bad_size(sizeof *data); break;
    case 1: data->columns = NULL; break;
    case 2: data->column_count = bad_count(); break;
    case 3: data->response = bad_names(); break;
    case 4: data->subject = bad_names(); break;
    case 5: data->between = factor_names(); break;
    case 6: data->within = factor_names(); break;
    case 7: add_covariate(); break;
    case 8: data->baseline = CHOICE("1", "3"); break;
    case 9: data->levels = bad_levels(0, &data->level_count); break;
    case 10: empty_a_cell(); /* falls through */
    case 11: empty_a_cell(), data->empty_cells = CHOICE("omit"); break;
    case 12:
        data->names_from = CHOICE("time", "group", "other");
        data->response = score_alone;
        break;
    default: data->replicates = CHOICE("subjects", "observations");
    }
}

static const mctp_matrix *bad_matrix(int which) {
    mctp_matrix *matrix = &call.matrices[which].value;
    double *weights = call.weights[which], weight = below(2) ? 1 : bad_number();
    weights[0] = weight, weights[1] = which ? 0 : -weight;
    *matrix = mctp_row_matrix(weights, 1 + (below(4) == 0), 3);
    switch (below(12)) {
    case 0: matrix->size = bad_size(sizeof *matrix); break;
    case 1: matrix->values = NULL; break;
    case 2: matrix->row_count = bad_count(); break;
    case 3: matrix->column_count = bad_count(); break;
    case 4: matrix->row_labels = text_array(POOL); break;
    case 5: matrix->column_labels = text_array(POOL); break;
    case 6: weights[below(6)] = bad_number(); break;
    }
    return matrix;
}

static void spoil_options(void) {
    static const char *const group_alone[] = {"group", NULL}, *const time_alone[] = {"time", NULL};
    mctp_options *options = &call.options.value;
    switch (below(25)) {
    case 0: options->size = bad_size(sizeof *options); break;
    case 1: options->term = factor_names(); break;
    case 2: options->by = factor_names(); break;
    case 3: options->contrast = bad_names(); break;
    case 4: options->control = bad_names(); break;
    case 5: options->denominator_matrix = bad_matrix(1); /* falls through */
    case 6: options->contrast_matrix = bad_matrix(0); break;
    case 7: options->family = CHOICE("each"); break;
    case 8: options->method = CHOICE("t", "normal", "wild"); break;
    case 9: options->transform = CHOICE("none"); break;
    case 10: options->alternative = CHOICE("greater", "less"); break;
    case 11: options->hypothesis = CHOICE("distributions"); break;
    case 12: options->language = CHOICE("r", "python"); break;
    case 13: options->level = bad_number(); break;
    case 14: options->method = "t", options->df = bad_number(); break;
    case 15: options->margin = bad_number(); break;
    case 16: options->resamples = bad_count(); break;
    case 17: options->seed = (uint64_t)bad_count(); break;
    case 18: options->threads = bad_count(); break;
    case 19: options->interaction = bad_code(), options->term = factor_names(); break;
    case 20: options->at = bad_levels(1, &options->at_count); break;
    case 21: options->scale = CHOICE("odds", "delta"); break;
    case 22: options->term = group_alone, options->by = time_alone; /* falls through */
    case 23: options->method = "permutation"; break;
    default: options->stepdown = bad_code();
    }
}

static void spoil_model(void) {
    mctp_simulation *model = &call.model.value;
    switch (below(30)) {
    case 0: model->size = bad_size(sizeof *model); break;
    case 1: model->sizes = NULL; break;
    case 2: model->size_count = bad_count(); break;
    case 3: call.sizes[below(2)] = bad_count(); break;
    case 4: model->times = bad_count(); break;
    case 5: model->shift = below(2) ? NULL : call.shifts, model->shift_count = bad_count(); break;
    case 6: call.shifts[below(6)] = bad_number(); break;
    case 7: model->scale = below(2) ? NULL : call.scales, model->scale_count = bad_count(); break;
    case 8: call.scales[below(2)] = bad_number(); break;
    case 9: model->subject_scale = bad_number(); break;
    case 10: model->covariance = CHOICE("ar", "toeplitz"); break;
    case 11: model->covariance = "ar", model->correlation = bad_number(); break;
    case 12: model->distribution = CHOICE("lognormal", "cauchy", "ordinal"); break;
    case 13: model->distribution = "ordinal", model->categories = bad_count(); break;
    case 14: model->missing = bad_number(); break;
    case 15: model->pilot = &call.data.value; break;
    case 16: model->methods = bad_names(); break;
    case 17: *PICK(int64_t *, &model->runs, &model->resamples) = bad_count(); break;
    case 18: model->power = bad_number(); break;
    case 19: model->goal = CHOICE("all"); break;
    case 20: model->groups = bad_count(), model->size_count = 1; break;
    case 21: model->analysis = CHOICE("superiority", "ratios"); break;
    case 22: model->baseline_correlation = bad_number(); break;
    case 23: call.chances[below(6)] = bad_number(); /* falls through */
    case 24:
        model->superiority = below(8) ? call.chances : NULL, model->shift_count = 0;
        model->superiority_count = below(2) ? 6 : bad_count();
        break;
    case 25: call.shares[below(4)] = bad_number(); /* falls through */
    case 26:
        model->shares = below(8) ? call.shares : NULL, model->distribution = "ordinal";
        model->share_count = below(2) ? 4 : bad_count();
        break;
    case 27: model->dropout = bad_number(); break;
    case 28: model->pilot = &call.data.value, model->pilot_draws = bad_count(); break;
    default: model->max_size = bad_count();
    }
}

/* The last real part of each kind of call, since random bytes would fail the first check. */
static struct {
    uint8_t bytes[sizeof call.part];
    int64_t length;
} last_parts[KINDS];

static void spoil_split(size_t kind) {
    mctp_split *split = &call.split.value;
    call.is_split = true;
    *split = mctp_split_part(below(4) ? 0 : bad_count(), below(4) ? 1 : bad_count());
    split->size = below(8) ? split->size : bad_size(sizeof *split);
    if (below(2)) {
        int64_t length = last_parts[kind].length;
        memcpy(call.part, last_parts[kind].bytes, (size_t)length);
        call.part[below((size_t)length + 1)] = PICK(uint8_t, 0, 1, 0x7F, 0x80, 0xFF);
        for (size_t i = 0; i < POOL; i++) {
            call.parts[i] = below(8) ? call.part : NULL;
            call.part_lengths[i] = below(4) ? length : PICK(int64_t, 0, 5, length / 2, -1, INT64_MAX);
        }
        split->parts = call.parts;
        split->part_lengths = below(8) ? call.part_lengths : NULL;
    }
}

static int32_t cancel_long_call(double fraction, void *context) {
    (void)context;
    CHECK(fraction >= 0 && fraction <= 1);
    return 1;
}

static void start_valid_call(void) {
    static const char *const term[] = {"time", NULL};
    memset(&call, 0, sizeof call);
    make_study(&study, 2, 6, 3);
    memcpy(call.columns, study.columns, sizeof study.columns);
    call.labels[0] = "A", call.labels[1] = "B";
    call.columns[GROUP].labels = call.labels;
    call.data.value = study.data;
    call.data.value.columns = call.columns;

    mctp_options *options = &call.options.value;
    *options = default_options();
    options->term = term;
    options->resamples = 99;
    options->progress = cancel_long_call;

    mctp_simulation *model = &call.model.value;
    *model = default_simulation();
    for (size_t i = 0; i < POOL; i++) {
        call.sizes[i] = 5, call.scales[i] = 1, call.shifts[i] = (double)(i % 3);
        call.chances[i] = i < 3 ? 0.5 : 0.8, call.shares[i] = 0.25;
    }
    model->sizes = call.sizes, model->size_count = 2, model->times = 3;
    model->shift = call.shifts, model->shift_count = 6;
    model->scale = call.scales, model->scale_count = 2;
    model->runs = 4, model->resamples = 39, model->max_size = 20, model->pilot_draws = 0;
}

static mctp_status call_spoilt(size_t kind, mctp_result **result) {
    static const analysis analyses[ANALYSES] = {
        mctp_fit,    mctp_effects,     mctp_covariance, mctp_anova,    mctp_compare,
        mctp_ratios, mctp_superiority, mctp_shifts,     mctp_describe, mctp_values};
    static const char *const responses[] = {"score", "other", NULL};
    start_valid_call();
    bool is_many = kind == MANY || kind == ANOVA_MANY;
    call.data.value.response = is_many ? responses : call.data.value.response;
    for (size_t faults = 1 + below(3); faults > 0; faults--) {
        void (*spoil_source)(void) =
            kind >= SIMULATE ? spoil_model : below(2) ? spoil_column : spoil_data;
        (below(2) ? spoil_options : spoil_source)();
    }
    if ((is_many || kind == SIMULATE) && below(2)) {
        spoil_split(kind);
    }
    const mctp_data *data = below(100) ? &call.data.value : NULL;
    const mctp_simulation *model = below(100) ? &call.model.value : NULL;
    const mctp_options *options = below(100) ? &call.options.value : NULL;
    const mctp_split *split = call.is_split ? &call.split.value : NULL;
    return kind == MANY          ? mctp_compare_many(data, options, split, result)
           : kind == ANOVA_MANY  ? mctp_anova_many(data, options, split, result)
           : kind == MODEL       ? mctp_model(model, options, result)
           : kind == SIMULATE    ? mctp_simulate(model, options, split, result)
           : kind == SAMPLE_SIZE ? mctp_sample_size(model, options, result)
                                 : analyses[kind](data, options, result);
}

mctp_status make_bad_call(uint64_t seed, mctp_result **result) {
    state = seed * UINT64_C(0x9E3779B97F4A7C15);
    size_t kind = seed % KINDS;
    mctp_status status = call_spoilt(kind, result);
    int64_t length = *result ? (*result)->part_length : 0;
    if (length > 0 && length < (int64_t)sizeof call.part) {
        last_parts[kind].length = length;
        memcpy(last_parts[kind].bytes, (*result)->part, (size_t)length);
    }
    return status;
}

void check_small_exports(void) {
    void *input = below(10) ? &call : NULL;
    mctp_status statuses[] = {mctp_data_init(input, bad_size(sizeof(mctp_data))),
                              mctp_options_init(input, bad_size(sizeof(mctp_options))),
                              mctp_simulation_init(input, bad_size(sizeof(mctp_simulation))),
                              mctp_about(NULL), call_spoilt(below(KINDS), NULL)};
    for (size_t i = 0; i < COUNT(statuses); i++) {
        CHECK(statuses[i] == MCTP_INVALID_INPUT || (statuses[i] == MCTP_OK && i < 3 && input));
    }
}
