/* Uses every function, field and constructor of the first release's C header. */
#include <rankmctp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { SUBJECTS = 24, TIMES = 3, ROWS = SUBJECTS * TIMES, PER_ARM = ROWS / 3 };

static double score[ROWS], other[ROWS], week[ROWS];
static int32_t id[ROWS], arm[ROWS], grade[ROWS], passed[ROWS];
static const char *site[ROWS];
static const char *const arms[] = {"placebo", "low", "high"};
static mctp_column columns[9];
static mctp_result *result;

static void print_column(const mctp_column *column) {
    for (int64_t i = 0; i < column->length; i++) {
        switch (column->kind) {
        case MCTP_NUMBERS: printf("\t%.14g", column->numbers[i]); break;
        case MCTP_TEXTS: printf("\t%s", column->texts[i]); break;
        case MCTP_FACTOR: printf("\t%s", column->labels[column->integers[i]]); break;
        default: printf("\t%d", (int)column->integers[i]);
        }
    }
    putchar('\n');
}

static void show(const char *label, mctp_status status) {
    printf("%s\tstatus\t%d\n", label, (int)status);
    printf("%s\tmessage\t%.20s\n", label, mctp_message(result));
    printf("%s\twords\t%.1s\t%.1s\t%.1s\t%.1s\n", label, result->title, result->footer, result->text,
           result->methods);
    if (result->data_warning_count > 0 && result->warning_count > 0) {
        printf("%s\twarning\t%.20s\n", label, result->warnings[0]);
    }
    for (int64_t t = 0; t < result->table_count; t++) {
        const mctp_table *table = result->tables[t];
        if (table == mctp_find_table(result, "display")) {
            printf("%s\tprinted\t%d\n", label, table->row_count > 0);
            continue;
        }
        printf("%s\t%s.names", label, table->name);
        for (int64_t c = 0; c < table->column_count; c++) {
            printf("\t%s:%d", table->columns[c]->name, (int)table->columns[c]->kind);
        }
        putchar('\n');
        for (int64_t c = 0; c < table->column_count; c++) {
            printf("%s\t%s.%s", label, table->name, table->columns[c]->name);
            print_column(mctp_find_column(table, table->columns[c]->name));
        }
    }
    mctp_result_free(result);
}

static mctp_data trial(void) {
    static const char *const response[] = {"score", NULL}, *const subject[] = {"id", NULL},
                             *const between[] = {"arm", NULL}, *const within[] = {"week", NULL};
    static const char *const grades[] = {"poor", "fair", "good", "excellent"};
    for (int row = 0; row < ROWS; row++) {
        id[row] = row / TIMES;
        arm[row] = row / PER_ARM;
        week[row] = 2 * (row % TIMES);
        site[row] = id[row] % 2 ? "S10" : "S2";
        score[row] = row * row * 7 % 19 + id[row] * 5 % 7 + arm[row] * (1 + row % TIMES);
        other[row] = row * row * 11 % 29;
        grade[row] = row * row % 13 % 4;
        passed[row] = row * row % 7 < 2;
    }
    score[10] = NAN;
    columns[0] = mctp_number_column("score", score, ROWS);
    columns[1] = mctp_number_column("other", other, ROWS);
    columns[2] = mctp_integer_column("id", id, ROWS);
    columns[3] = mctp_factor_column("arm", arm, ROWS, arms, 3);
    columns[4] = mctp_number_column("week", week, ROWS);
    columns[5] = mctp_text_column("site", site, ROWS);
    columns[6] = mctp_factor_column("grade", grade, ROWS, grades, 4);
    columns[6].kind = MCTP_ORDERED;
    columns[7] = mctp_integer_column("passed", passed, ROWS);
    columns[7].kind = MCTP_FLAGS;
    columns[8] = mctp_number_column("remark", NULL, 0);
    columns[8].kind = MCTP_UNREAD;

    mctp_data data;
    mctp_data_init(&data, sizeof data);
    data.columns = columns;
    data.column_count = 9;
    data.response = response;
    data.subject = subject;
    data.between = between;
    data.within = within;
    return data;
}

static mctp_options on(mctp_names term) {
    mctp_options options;
    mctp_options_init(&options, sizeof options);
    options.term = term;
    return options;
}

static void read_tables(void) {
    mctp_data data = trial();
    show("fit", mctp_fit(&data, NULL, &result));
    data.between = MCTP_NAMES("arm", "site");
    data.response = MCTP_NAMES("grade");
    show("ordered", mctp_effects(&data, NULL, &result));

    data = trial();
    data.response = MCTP_NAMES("passed");
    columns[3].kind = MCTP_CODED_TEXTS;
    show("flags", mctp_effects(&data, NULL, &result));

    data = trial();
    data.within = NULL;
    show("unweighted-replicates", mctp_fit(&data, NULL, &result));
    data.replicates = "subjects";
    show("by-subjects", mctp_effects(&data, NULL, &result));
    data.replicates = "observations";
    show("by-observations", mctp_effects(&data, NULL, &result));

    data = trial();
    data.response = MCTP_NAMES("score", "other");
    data.subject = NULL;
    data.within = MCTP_NAMES("measure");
    show("wide", mctp_fit(&data, NULL, &result));
    show("wide-effects", mctp_effects(&data, NULL, &result));
}

static void estimate_and_test(void) {
    mctp_data data = trial();
    mctp_options options = on(MCTP_NAMES("arm"));
    options.level = 0.9;
    show("effects", mctp_effects(&data, &options, &result));
    show("covariance", mctp_covariance(&data, &options, &result));
    show("anova", mctp_anova(&data, NULL, &result));
    options.hypothesis = "distributions";
    show("classical-effects", mctp_effects(&data, &options, &result));
    show("classical-covariance", mctp_covariance(&data, &options, &result));
    show("classical-anova", mctp_anova(&data, &options, &result));
}

static void compare(void) {
    static const char *const families[] = {
        "tukey",  "dunnett",   "sequen",           "ave",       "changepoint", "williams",
        "marcus", "mcdermott", "umbrellawilliams", "grandmean", "average",     "centring"};
    mctp_data data = trial();
    mctp_options options = on(MCTP_NAMES("arm"));
    show("compare", mctp_compare(&data, &options, &result));
    options.resamples = 2000;
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        options.contrast = MCTP_NAMES(families[i]);
        show(families[i], mctp_compare(&data, &options, &result));
    }

    options.contrast = MCTP_NAMES("dunnett");
    options.by = MCTP_NAMES("week");
    options.control = MCTP_NAMES("low");
    options.family = "each";
    options.alternative = "greater";
    options.stepdown = 1;
    options.seed = UINT64_MAX;
    options.threads = 1;
    options.language = "python";
    show("each", mctp_compare(&data, &options, &result));

    options = on(MCTP_NAMES("arm", "week"));
    options.contrast = MCTP_NAMES("dunnett", "sequen");
    options.interaction = 1;
    options.method = "t";
    options.transform = "none";
    show("interaction", mctp_compare(&data, &options, &result));

    mctp_matrix matrix = mctp_row_matrix((const double[]){1, -0.5, -0.5, 0, 1, -1}, 2, 3);
    matrix.row_labels = (const char *const[]){"top", "bottom"};
    matrix.column_labels = (const char *const[]){"high", "low", "placebo"};
    options = on(MCTP_NAMES("arm"));
    options.contrast_matrix = &matrix;
    options.method = "T";
    options.df = 12;
    options.alternative = "less";
    show("matrix", mctp_compare(&data, &options, &result));

    options = on(MCTP_NAMES("arm"));
    show("ratios", mctp_ratios(&data, &options, &result));
    mctp_matrix numerator = mctp_row_matrix((const double[]){0, 0.5, 0.5}, 1, 3),
                denominator = mctp_row_matrix((const double[]){1, 0, 0}, 1, 3);
    options.contrast_matrix = &numerator;
    options.denominator_matrix = &denominator;
    options.margin = 0.8;
    options.method = "normal";
    show("ratio-matrix", mctp_ratios(&data, &options, &result));

    options = on(MCTP_NAMES("dose"));
    show("refused", mctp_compare(&data, &options, &result));
}

static void compare_far_apart(void) {
    static const int32_t codes[] = {0, 0, 0, 0, 0, 1, 1, 1, 1, 1};
    double values[] = {1, 2, 3, 4, 6, 5, 7, 8, 9, 10};
    const mctp_column two[] = {mctp_number_column("y", values, 10),
                               mctp_factor_column("arm", codes, 10, arms, 2)};
    mctp_data data;
    mctp_data_init(&data, sizeof data);
    data.columns = two;
    data.column_count = 2;
    data.response = MCTP_NAMES("y");
    data.between = MCTP_NAMES("arm");
    show("one-overlap", mctp_compare(&data, NULL, &result));
    values[4] = 0;
    show("separated", mctp_compare(&data, NULL, &result));
    show("separated-effects", mctp_effects(&data, NULL, &result));
}

typedef mctp_status (*splittable)(const void *, const mctp_options *, const mctp_split *,
                                  mctp_result **);

static mctp_status many(const void *data, const mctp_options *options, const mctp_split *split,
                        mctp_result **out) {
    return mctp_compare_many(data, options, split, out);
}

static mctp_status simulate(const void *plan, const mctp_options *options, const mctp_split *split,
                            mctp_result **out) {
    return mctp_simulate(plan, options, split, out);
}

static void show_merged(const char *label, splittable call, const void *input,
                        const mctp_options *options) {
    mctp_result *parts[2];
    for (int i = 0; i < 2; i++) {
        mctp_split split = mctp_split_part(i, 2);
        call(input, options, &split, &parts[i]);
    }
    const uint8_t *blocks[] = {parts[1]->part, parts[0]->part};
    const int64_t lengths[] = {parts[1]->part_length, parts[0]->part_length};
    mctp_split merge = mctp_split_merge(blocks, lengths, 2);
    show(label, call(input, options, &merge, &result));
    mctp_result_free(parts[0]);
    mctp_result_free(parts[1]);
}

static void screen(void) {
    mctp_data data = trial();
    data.response = MCTP_NAMES("score", "other", "grade");
    mctp_options options = on(MCTP_NAMES("arm"));
    options.resamples = 2000;
    show("many-default", mctp_compare_many(&data, &options, NULL, &result));
    options.method = "wild";
    show("many-wild", mctp_compare_many(&data, &options, NULL, &result));
    show_merged("many-merged", many, &data, &options);
}

static int32_t cancel(double fraction, void *context) {
    *(int *)context = fraction >= 0 && fraction <= 1;
    return 1;
}

static void plan(void) {
    mctp_simulation model;
    mctp_simulation_init(&model, sizeof model);
    model.sizes = (const int64_t[]){8, 12};
    model.size_count = 2;
    show("simulate-defaults", mctp_simulate(&model, NULL, NULL, &result));

    model.times = 2;
    model.shift = (const double[]){0, 0, 1, 1.5};
    model.shift_count = 4;
    model.scale = (const double[]){1, 1.5};
    model.scale_count = 2;
    model.subject_scale = 0.5;
    model.covariance = "ar";
    model.correlation = 0.4;
    model.distribution = "ordinal";
    model.categories = 7;
    model.missing = 0.1;
    model.runs = 100;
    model.resamples = 199;
    mctp_options options = on(MCTP_NAMES("group"));
    options.by = MCTP_NAMES("time");
    model.power = 0.7;
    model.goal = "all";
    model.max_size = 200;
    show("sample-size", mctp_sample_size(&model, &options, &result));
    model.methods = MCTP_NAMES("wild", "t", "normal");
    show("simulate", mctp_simulate(&model, &options, NULL, &result));
    options.by = NULL;
    model.methods = MCTP_NAMES("anova", "anova_wild");
    show_merged("simulate-merged", simulate, &model, &options);

    int called = 0;
    model.runs = 10000000;
    options.progress = cancel;
    options.progress_context = &called;
    show("cancelled", mctp_simulate(&model, &options, NULL, &result));
    printf("cancelled\tcalled\t%d\n", called);

    mctp_data data = trial();
    mctp_simulation_init(&model, sizeof model);
    model.pilot = &data;
    model.runs = 100;
    options = on(MCTP_NAMES("arm"));
    show("pilot", mctp_simulate(&model, &options, NULL, &result));
    show("pilot-size", mctp_sample_size(&model, &options, &result));
}

int main(void) {
    printf("abi\tversion\t%d\t%d\n", (int)mctp_abi_version(), MCTP_ABI_VERSION);
    printf("abi\tstatuses\t%d\t%d\t%d\t%d\t%d\t%d\n", MCTP_OK, MCTP_INVALID_INPUT, MCTP_TOO_LARGE,
           MCTP_CANCELLED, MCTP_NO_ENGINE, MCTP_INTERNAL_ERROR);
    show("about", mctp_about(&result));
    read_tables();
    estimate_and_test();
    compare();
    compare_far_apart();
    screen();
    plan();
    return EXIT_SUCCESS;
}
