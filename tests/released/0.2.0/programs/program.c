/* Uses every function, field and constructor that release 0.2.0 added to the C header. */
#include <rankmctp.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SUBJECTS = 24, TIMES = 3, ROWS = SUBJECTS * TIMES, PER_ARM = ROWS / 3, COLUMNS = 10 };

static double score[ROWS], other[ROWS], gappy[ROWS], sparse[ROWS], week[ROWS], age[ROWS];
static int32_t id[ROWS], arm[ROWS];
static const char *site[ROWS], *grade[ROWS];
static mctp_column columns[COLUMNS];
static mctp_result *result;

static void print_column(const mctp_column *column) {
    for (int64_t i = 0; i < column->length; i++) {
        switch (column->kind) {
        case MCTP_NUMBERS: printf("\t%.14g", column->numbers[i]); break;
        case MCTP_TEXTS: printf("\t%s", column->texts[i]); break;
        case MCTP_FACTOR:
        case MCTP_ORDERED: printf("\t%s", column->labels[column->integers[i]]); break;
        default: printf("\t%d", (int)column->integers[i]);
        }
    }
    putchar('\n');
}

static void show(const char *label, mctp_status status) {
    printf("%s\tstatus\t%d\n", label, (int)status);
    printf("%s\tmessage\t%.20s\n", label, mctp_message(result));
    printf("%s\twords\t%.1s\t%.1s\t%.1s\n", label, result->title, result->text, result->methods);
    for (int64_t t = 0; t < result->table_count; t++) {
        const mctp_table *table = result->tables[t];
        if (!strcmp(table->name, "display") || !strcmp(table->name, "formatted")) {
            printf("%s\t%s\t%d\n", label, table->name, table->row_count > 0);
            continue;
        }
        printf("%s\t%s.names", label, table->name);
        for (int64_t c = 0; c < table->column_count; c++) {
            printf("\t%s:%d", table->columns[c]->name, (int)table->columns[c]->kind);
        }
        putchar('\n');
        for (int64_t c = 0; c < table->column_count; c++) {
            printf("%s\t%s.%s", label, table->name, table->columns[c]->name);
            print_column(table->columns[c]);
        }
    }
    mctp_result_free(result);
}

/* "gappy" lacks every seventh value, and "sparse" the high arm's last week. */
static mctp_data trial(mctp_names response) {
    static const char *const subject[] = {"id", NULL}, *const between[] = {"arm", NULL},
                             *const within[] = {"week", NULL};
    static const char *const arms[] = {"placebo", "low", "high"};
    static const char *const grades[] = {"poor", "fair", "good", "excellent"};
    for (int row = 0; row < ROWS; row++) {
        id[row] = row / TIMES;
        arm[row] = row / PER_ARM;
        week[row] = 2 * (row % TIMES);
        age[row] = 40 + id[row] * 7 % 23;
        site[row] = id[row] % 2 ? "north" : "south";
        score[row] = row * row * 7 % 19 + id[row] * 5 % 7 + arm[row] * (1 + row % TIMES);
        other[row] = row * row * 11 % 29;
        gappy[row] = row % 7 == 3 ? NAN : score[row];
        sparse[row] = arm[row] == 2 && row % TIMES == 2 ? NAN : score[row];
        grade[row] = grades[row * row % 13 % 4];
    }
    const mctp_column all[COLUMNS] = {
        mctp_number_column("score", score, ROWS), mctp_number_column("other", other, ROWS),
        mctp_number_column("gappy", gappy, ROWS), mctp_number_column("sparse", sparse, ROWS),
        mctp_integer_column("id", id, ROWS),      mctp_factor_column("arm", arm, ROWS, arms, 3),
        mctp_number_column("week", week, ROWS),   mctp_number_column("age", age, ROWS),
        mctp_text_column("site", site, ROWS),     mctp_text_column("grade", grade, ROWS)};
    memcpy(columns, all, sizeof all);

    mctp_data data;
    mctp_data_init(&data, sizeof data);
    data.columns = columns;
    data.column_count = COLUMNS;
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
    options.resamples = 2000;
    return options;
}

static void read_tables(void) {
    mctp_data data = trial(MCTP_NAMES("score"));
    mctp_options options = on(MCTP_NAMES("arm"));
    show("fit", mctp_fit(&data, NULL, &result));
    show("describe", mctp_describe(&data, NULL, &result));
    show("values", mctp_values(&data, &options, &result));
    data.covariates = MCTP_NAMES("age", "site");
    show("covariates", mctp_compare(&data, &options, &result));
    data.covariates = NULL;
    data.baseline = "0";
    show("baseline", mctp_superiority(&data, &options, &result));

    const mctp_levels orders[] = {
        mctp_levels_of("grade", MCTP_NAMES("poor", "fair", "good", "excellent")),
        mctp_levels_of("arm", MCTP_NAMES("high", "low", "placebo"))};
    data = trial(MCTP_NAMES("grade"));
    data.levels = orders;
    data.level_count = 2;
    show("words-describe", mctp_describe(&data, &options, &result));
    show("words-values", mctp_values(&data, &options, &result));

    data = trial(MCTP_NAMES("sparse"));
    show("empty-refused", mctp_fit(&data, NULL, &result));
    data.empty_cells = "omit";
    show("omit-effects", mctp_effects(&data, &options, &result));
    options.by = MCTP_NAMES("week");
    show("omit", mctp_compare(&data, &options, &result));
}

static void compare(void) {
    static const char *const families[] = {"poly", "pairwise", "trt.vs.ctrl", "consec"};
    static const char *const scales[] = {"probability", "odds", "delta"};
    mctp_data data = trial(MCTP_NAMES("score"));
    mctp_options options = on(MCTP_NAMES("arm"));
    for (int i = 0; i < 4; i++) {
        options.contrast = MCTP_NAMES(families[i]);
        show(families[i], mctp_compare(&data, &options, &result));
    }
    options = on(MCTP_NAMES("arm"));
    show("shifts", mctp_shifts(&data, &options, &result));
    for (int i = 0; i < 3; i++) {
        options.scale = scales[i];
        show(scales[i], mctp_superiority(&data, &options, &result));
    }

    const mctp_levels late = mctp_levels_of("week", MCTP_NAMES("2", "4"));
    options = on(MCTP_NAMES("arm"));
    options.by = MCTP_NAMES("week");
    options.at = &late;
    options.at_count = 1;
    show("at", mctp_compare(&data, &options, &result));

    mctp_matrix matrix = mctp_row_matrix((const double[]){1, -1}, 1, 2);
    matrix.column_labels = (const char *const[]){"high", "placebo"};
    options = on(MCTP_NAMES("arm"));
    options.contrast_matrix = &matrix;
    show("some-labels", mctp_compare(&data, &options, &result));
    show("no-denominator", mctp_ratios(&data, &options, &result));
}

static const char *named(const char *prefix, const char *name) {
    static char label[64];
    snprintf(label, sizeof label, "%s-%s", prefix, name);
    return label;
}

static void permute(const char *prefix, const char *response, const char *term) {
    mctp_data data = trial(MCTP_NAMES(response));
    mctp_options options = on(MCTP_NAMES(term));
    options.method = "permutation";
    show(named(prefix, "compare"), mctp_compare(&data, &options, &result));
    show(named(prefix, "shifts"), mctp_shifts(&data, &options, &result));
    options.contrast = MCTP_NAMES("dunnett");
    options.alternative = "greater";
    options.stepdown = 1;
    show(named(prefix, "superiority"), mctp_superiority(&data, &options, &result));
}

static void permute_all(void) {
    permute("between-complete", "score", "arm");
    permute("between-gaps", "gappy", "arm");
    permute("within-complete", "score", "week");
    permute("within-gaps", "gappy", "week");
    mctp_options options = on(NULL);
    options.method = "permutation";
    mctp_data data = trial(MCTP_NAMES("score"));
    show("complete-anova", mctp_anova(&data, &options, &result));
    data.response = MCTP_NAMES("gappy");
    show("gaps-anova", mctp_anova(&data, &options, &result));
}

static void screen(void) {
    mctp_data data = trial(MCTP_NAMES("score", "other"));
    mctp_options options = on(MCTP_NAMES("arm"));
    show("many", mctp_compare_many(&data, &options, NULL, &result));
    show("anova-many", mctp_anova_many(&data, &options, NULL, &result));

    options = on(NULL);
    options.method = "wild";
    mctp_result *part;
    mctp_split split = mctp_split_part(0, 1);
    mctp_anova_many(&data, &options, &split, &part);
    split = mctp_split_merge(&part->part, &part->part_length, 1);
    show("anova-many-merged", mctp_anova_many(&data, &options, &split, &result));
    mctp_result_free(part);

    data = trial(MCTP_NAMES("score"));
    data.within = NULL;
    data.names_from = "week";
    options = on(MCTP_NAMES("arm"));
    show("names-from", mctp_compare_many(&data, &options, NULL, &result));
}

static void plan(void) {
    mctp_simulation model;
    mctp_simulation_init(&model, sizeof model);
    model.sizes = (const int64_t[]){12};
    model.size_count = 1;
    model.groups = 2;
    model.times = 2;
    model.superiority = (const double[]){0.5, 0.7};
    model.superiority_count = 2;
    model.shares = (const double[]){0.2, 0.3, 0.5};
    model.share_count = 3;
    model.dropout = 0.1;
    model.analysis = "superiority";
    model.runs = 50;
    model.resamples = 199;
    mctp_options options = on(MCTP_NAMES("group"));
    show("model", mctp_model(&model, NULL, &result));
    model.methods = MCTP_NAMES("wild", "permutation");
    show("simulate", mctp_simulate(&model, &options, NULL, &result));
    model.methods = MCTP_NAMES("anova_permutation");
    model.analysis = "compare";
    show("simulate-anova", mctp_simulate(&model, &options, NULL, &result));
    model.methods = MCTP_NAMES("t");
    model.baseline_correlation = 0.5;
    show("sample-size", mctp_sample_size(&model, &options, &result));

    mctp_data data = trial(MCTP_NAMES("score"));
    mctp_simulation_init(&model, sizeof model);
    model.pilot = &data;
    model.pilot_draws = 10;
    model.methods = MCTP_NAMES("t");
    model.runs = 50;
    options = on(MCTP_NAMES("arm"));
    show("pilot-size", mctp_sample_size(&model, &options, &result));
}

int main(void) {
    read_tables();
    compare();
    permute_all();
    screen();
    plan();
    return EXIT_SUCCESS;
}
