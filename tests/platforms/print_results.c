/* Prints all that every function gives, by every method and in many settings, to compare systems.
 * FUNCTIONS is EACH(name) for each function of the header. Refusals are printed too. */
#include "studies.h"

#include <inttypes.h>

static const char *const methods[] = {"default", "wild", "permutation", "t", "normal"};
static const char *const simulated_tests[] = {"anova", "anova_wild", "anova_permutation"};

static struct study study;
static double age[MOST_ROWS], site[MOST_ROWS];
static mctp_column columns[COUNT(study.columns) + 2];
static mctp_options options;
static mctp_simulation model;
static const char *setting, *method;

/* Lasts longer than MCTP_NAMES, which ends with its block. */
#define SET_NAMES(field, ...)                                                                      \
    do {                                                                                           \
        static const char *const names[] = {__VA_ARGS__, NULL};                                    \
        field = names;                                                                             \
    } while (0)

static void use_study(int groups, int per_group, int times) {
    make_study(&study, groups, per_group, times);
    for (int row = 0; row < study.rows; row++) {
        age[row] = 20 + study.id[row] * 7 % 31;
        site[row] = study.id[row] % 2;
    }
    memcpy(columns, study.columns, sizeof study.columns);
    columns[COUNT(study.columns)] = mctp_number_column("age", age, study.rows);
    columns[COUNT(study.columns) + 1] = mctp_number_column("site", site, study.rows);
    study.data.columns = columns;
    study.data.column_count = COUNT(columns);
}

static void start_from_the_usual(void) {
    use_study(3, 11, 3);
    options = default_options();
    options.resamples = 1999;
    SET_NAMES(options.term, "group");

    static const int64_t sizes[] = {9, 9};
    static const double shift[] = {0, 0, 2, 2.5};
    model = default_simulation();
    model.sizes = sizes, model.size_count = COUNT(sizes);
    model.times = 2;
    model.shift = shift, model.shift_count = COUNT(shift);
    model.runs = 30;
    model.resamples = 99;
    model.pilot_draws = 0;
    model.max_size = 100;
}

static void usual(void) {}

static void within_subjects(void) {
    SET_NAMES(options.term, "time");
    options.stepdown = 1;
    model.covariance = "ar";
    model.distribution = "lognormal";
}

static void one_sided_slices(void) {
    static const char *const late[] = {"2", NULL};
    static const mctp_levels at = {sizeof at, "time", late};
    SET_NAMES(options.by, "time");
    SET_NAMES(options.contrast, "dunnett");
    options.at = &at, options.at_count = 1;
    options.alternative = "greater";
    model.analysis = "superiority";
}

static void interaction(void) {
    use_study(2, 14, 3);
    SET_NAMES(options.term, "group", "time");
    options.interaction = 1;
    model.distribution = "cauchy";
}

static void enumerated(void) {
    use_study(2, 5, 1);
    model.analysis = "ratios";
}

static void missing_values(void) {
    for (int row = 0; row < study.rows; row += 7) {
        study.score[row] = NAN;
    }
    model.missing = 0.1;
    model.dropout = 0.1;
    model.distribution = "ordinal";
}

static void covariates(void) {
    SET_NAMES(study.data.covariates, "age");
    study.data.baseline = "1";
    model.baseline_correlation = 0.5;
}

static void empty_cells(void) {
    for (int row = 0; row < study.rows; row++) {
        study.score[row] = study.group[row] == 2 && study.time[row] == 3 ? NAN : study.score[row];
    }
    SET_NAMES(options.by, "time");
    study.data.empty_cells = "omit";
}

static void strata(void) { SET_NAMES(study.data.strata, "site"); }

static void dropout_at_random(void) {
    for (int row = 2; row < study.rows; row += 15) {
        study.score[row] = NAN;
    }
    study.data.missing = "at_random";
}

static void odds(void) { options.scale = "odds"; }

static void classical(void) { options.hypothesis = "distributions"; }

static void pilot(void) {
    model.pilot = &study.data;
    model.sizes = NULL, model.size_count = 0;
    model.shift = NULL, model.shift_count = 0;
    model.times = 1;
    model.pilot_draws = 10;
    SET_NAMES(options.term, "time");
}

static void print_text(const char *text) {
    for (; *text; text++) {
        putchar(*text == '\n' ? '|' : *text);
    }
    putchar('\n');
}

static void print_column(const char *table, const mctp_column *column) {
    for (int64_t row = 0; row < column->length; row++) {
        printf("%s %s.%s\t", column->kind == MCTP_NUMBERS ? "number" : "value", table, column->name);
        if (column->kind == MCTP_NUMBERS) {
            uint64_t bits;
            memcpy(&bits, &column->numbers[row], sizeof bits);
            printf("%016" PRIx64 "\n", bits);
        } else if (column->kind == MCTP_TEXTS) {
            print_text(column->texts[row]);
        } else {
            printf("%d\n", column->integers[row]);
        }
    }
}

static void print_result(const char *function, mctp_status status, mctp_result **made) {
    mctp_result *result = *made;
    printf("call\t%s %s %s %d\n", function, method, setting, status);
    const char *const texts[] = {result->message, result->text, result->methods};
    for (int64_t i = 0; i < (int64_t)COUNT(texts) + result->warning_count; i++) {
        printf("text\t");
        print_text(i < (int64_t)COUNT(texts) ? texts[i] : result->warnings[i - (int64_t)COUNT(texts)]);
    }
    for (int64_t t = 0; t < result->table_count; t++) {
        for (int64_t c = 0; c < result->tables[t]->column_count; c++) {
            print_column(result->tables[t]->name, result->tables[t]->columns[c]);
        }
    }
    mctp_result_free(result);
}

typedef void (*any_function)(void);
typedef __typeof__(&mctp_compare_many) many_analysis;
typedef __typeof__(&mctp_sample_size) plan;
typedef __typeof__(&mctp_simulate) split_plan;
typedef __typeof__(&mctp_plot) plot;
typedef __typeof__(&mctp_stack) tabulate;
static mctp_result *result;

static void call_analysis(const char *name, any_function function) {
    mctp_data data = study.data;
    if (strcmp(name, "mctp_subgroups") == 0) {
        SET_NAMES(data.subgroups, "site");
    }
    print_result(name, ((analysis)function)(&data, &options, &result), &result);
}

static void call_many(const char *name, any_function function) {
    mctp_data data = study.data;
    SET_NAMES(data.response, "score", "other");
    print_result(name, ((many_analysis)function)(&data, &options, NULL, &result), &result);
}

static void call_plan(const char *name, any_function function) {
    print_result(name, ((plan)function)(&model, &options, &result), &result);
}

static void call_split_plan(const char *name, any_function function) {
    print_result(name, ((split_plan)function)(&model, &options, NULL, &result), &result);
}

static void call_plot(const char *name, any_function function) {
    mctp_drawing drawing;
    mctp_drawing_init(&drawing, sizeof drawing);
    drawing.data = &study.data;
    print_result(name, ((plot)function)(&drawing, &options, &result), &result);
}

/* mctp_stack gets the comparison twice. */
static void call_tabulate(const char *name, any_function function) {
    mctp_result *comparison;
    if (mctp_superiority(&study.data, &options, &comparison) == MCTP_OK) {
        const mctp_result *const results[] = {comparison, comparison};
        mctp_tabulation tabulation;
        mctp_tabulation_init(&tabulation, sizeof tabulation);
        tabulation.results = results, tabulation.result_count = 1;
        if (strcmp(name, "mctp_stack") == 0) {
            tabulation.result_count = 2;
            SET_NAMES(tabulation.names, "first", "second");
        }
        print_result(name, ((tabulate)function)(&tabulation, NULL, &result), &result);
    }
    mctp_result_free(comparison);
}

static void pass_over(const char *name, any_function function) { (void)name, (void)function; }

#define EACH(name)                                                                                 \
    _Generic(&name, analysis: call_analysis, many_analysis: call_many, plan: call_plan,            \
             split_plan: call_split_plan, plot: call_plot, tabulate: call_tabulate,                \
             default: pass_over)(#name, (any_function)name);

static void call_all_in(const char *name, void (*set_up)(void)) {
    setting = name;
    for (size_t i = 0; i < COUNT(methods); i++) {
        start_from_the_usual();
        set_up();
        method = methods[i];
        options.method = i == 0 ? NULL : method;
        FUNCTIONS
    }
    for (size_t i = 0; i < COUNT(simulated_tests); i++) {
        options.method = NULL;
        method = simulated_tests[i];
        model.methods = MCTP_NAMES(method);
        call_split_plan("mctp_simulate", (any_function)mctp_simulate);
    }
}

int main(void) {
#define SETTING(name) call_all_in(#name, name)
    SETTING(usual);
    SETTING(within_subjects);
    SETTING(one_sided_slices);
    SETTING(interaction);
    SETTING(enumerated);
    SETTING(missing_values);
    SETTING(covariates);
    SETTING(empty_cells);
    SETTING(strata);
    SETTING(dropout_at_random);
    SETTING(odds);
    SETTING(classical);
    SETTING(pilot);

    /* The refusal lists every method that there is. */
    start_from_the_usual();
    setting = "usual", method = "unknown";
    SET_NAMES(model.methods, "unknown");
    call_split_plan("mctp_simulate", (any_function)mctp_simulate);
}

/* studies.c asks for these of the harness. */
void fail_test(const char *file, int line, const char *format, ...) {
    printf("%s:%d: %s\n", file, line, format);
    exit(EXIT_FAILURE);
}
