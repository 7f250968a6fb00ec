/* Makes one call of the library that argv[1] names, for the .NET tests. They cannot load it
 * themselves: two .NET runtimes in one process can deadlock in the collector's signal handler.
 * Request and answer are fields that end in NUL; Request.cs and Answer.cs are the other side. */
#define _POSIX_C_SOURCE 200809L

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

#include "rankmctp.h"

static void *library;

static void *require(void *pointer, const char *what) {
    if (!pointer) {
        fprintf(stderr, "driver: %s\n", what);
        exit(1);
    }
    return pointer;
}

#define CALL(name, ...) ((__typeof__(name) *)require(dlsym(library, #name), #name))(__VA_ARGS__)

static void *allocate(int64_t count, size_t size) {
    return require(calloc((size_t)count + 1, size), "no memory");
}

static char *read_text(void) {
    char *text = NULL;
    size_t capacity = 0;
    return require(getdelim(&text, &capacity, '\0', stdin) < 0 ? NULL : text, "short request");
}

static char *read_option(void) {
    char *text = read_text();
    return *text ? text : NULL;
}

static int64_t read_integer(void) { return strtoll(read_text(), NULL, 10); }

static double read_number(void) { return strtod(read_text(), NULL); }

#define READ_LIST(name, type, read)                                                                \
    static type *name(int64_t *count) {                                                            \
        *count = read_integer();                                                                   \
        type *values = allocate(*count, sizeof *values);                                           \
        for (int64_t i = 0; i < *count; i++) {                                                     \
            values[i] = read();                                                                    \
        }                                                                                          \
        return values;                                                                             \
    }

READ_LIST(read_texts, const char *, read_text)
READ_LIST(read_numbers, double, read_number)
READ_LIST(read_codes, int32_t, (int32_t)read_integer)
READ_LIST(read_sizes, int64_t, read_integer)

static mctp_names read_names(void) {
    int64_t count;
    return read_texts(&count);
}

static mctp_levels read_entry(void) {
    const char *name = read_text();
    return mctp_levels_of(name, read_names());
}

READ_LIST(read_levels, mctp_levels, read_entry)

static mctp_data *read_data(void) {
    if (!read_integer()) {
        return NULL;
    }
    mctp_data *data = allocate(1, sizeof *data);
    CALL(mctp_data_init, data, sizeof *data);
    data->column_count = read_integer();
    mctp_column *columns = allocate(data->column_count, sizeof *columns);
    for (mctp_column *column = columns; column < columns + data->column_count; column++) {
        column->size = sizeof *column;
        column->name = read_text();
        column->kind = read_integer();
        if (column->kind == MCTP_NUMBERS) {
            column->numbers = read_numbers(&column->length);
        } else if (column->kind == MCTP_TEXTS) {
            column->texts = read_texts(&column->length);
        } else {
            column->integers = read_codes(&column->length);
            column->labels = read_texts(&column->label_count);
        }
    }
    data->columns = columns;
    data->response = read_names();
    data->subject = read_names();
    data->between = read_names();
    data->within = read_names();
    data->replicates = read_option();
    data->covariates = read_names();
    data->baseline = read_option();
    data->levels = read_levels(&data->level_count);
    data->empty_cells = read_option();
    data->names_from = read_option();
    data->strata = read_names();
    data->missing = read_option();
    data->worst_share = read_numbers(&data->worst_share_count);
    data->events = read_names();
    data->better = read_option();
    data->imputation = read_option();
    data->subgroups = read_names();
    return data;
}

static mctp_matrix *read_matrix(void) {
    int64_t rows = read_integer(), count;
    if (!rows) {
        return NULL;
    }
    mctp_matrix *matrix = allocate(1, sizeof *matrix);
    double *values = read_numbers(&count);
    *matrix = mctp_row_matrix(values, rows, count / rows);
    mctp_names row_labels = read_names(), column_labels = read_names();
    matrix->row_labels = *row_labels ? row_labels : NULL;
    matrix->column_labels = *column_labels ? column_labels : NULL;
    return matrix;
}

static void read_options(mctp_options *options) {
    CALL(mctp_options_init, options, sizeof *options);
    options->term = read_names();
    options->by = read_names();
    options->contrast = read_names();
    options->control = read_names();
    options->contrast_matrix = read_matrix();
    options->denominator_matrix = read_matrix();
    options->family = read_option();
    options->method = read_option();
    options->transform = read_option();
    options->alternative = read_option();
    options->hypothesis = read_option();
    options->language = read_option();
    options->level = read_number();
    options->df = read_number();
    options->margin = read_number();
    options->resamples = read_integer();
    options->seed = strtoull(read_text(), NULL, 10);
    options->interaction = (int32_t)read_integer();
    options->stepdown = (int32_t)read_integer();
    options->at = read_levels(&options->at_count);
    options->scale = read_option();
    options->analysis = read_option();
    options->paired = (int32_t)read_integer();
    options->spacing = read_option();
    options->margins = read_numbers(&options->margin_count);
}

static void read_simulation(mctp_simulation *simulation) {
    CALL(mctp_simulation_init, simulation, sizeof *simulation);
    simulation->sizes = read_sizes(&simulation->size_count);
    simulation->times = read_integer();
    simulation->shift = read_numbers(&simulation->shift_count);
    simulation->scale = read_numbers(&simulation->scale_count);
    simulation->subject_scale = read_number();
    simulation->covariance = read_option();
    simulation->correlation = read_number();
    simulation->distribution = read_option();
    simulation->categories = read_integer();
    simulation->missing = read_number();
    simulation->pilot = read_data();
    simulation->methods = read_names();
    simulation->runs = read_integer();
    simulation->resamples = read_integer();
    simulation->power = read_number();
    simulation->goal = read_option();
    simulation->max_size = read_integer();
    simulation->groups = read_integer();
    simulation->analysis = read_option();
    simulation->baseline_correlation = read_number();
    simulation->superiority = read_numbers(&simulation->superiority_count);
    simulation->shares = read_numbers(&simulation->share_count);
    simulation->dropout = read_number();
    simulation->pilot_draws = read_integer();
}

static void write_text(const char *text) { printf("%s%c", text, '\0'); }

static void write_integer(int64_t integer) { printf("%lld%c", (long long)integer, '\0'); }

static void write_texts(const char *const *texts, int64_t count) {
    write_integer(count);
    for (int64_t i = 0; i < count; i++) {
        write_text(texts[i]);
    }
}

static void write_column(const mctp_column *column) {
    write_text(column->name);
    write_integer(column->kind);
    if (column->kind == MCTP_TEXTS) {
        write_texts(column->texts, column->length);
        return;
    }
    write_integer(column->length);
    for (int64_t row = 0; row < column->length; row++) {
        int64_t bits;
        if (column->kind == MCTP_NUMBERS) {
            memcpy(&bits, &column->numbers[row], sizeof bits);
        } else {
            bits = column->integers[row];
        }
        write_integer(bits);
    }
    write_texts(column->labels, column->label_count);
}

static void write_result(mctp_status status, const mctp_result *result) {
    write_integer(status);
    write_text(result->message);
    write_text(result->title);
    write_text(result->footer);
    write_text(result->text);
    write_text(result->methods);
    write_integer(result->data_warning_count);
    write_texts(result->warnings, result->warning_count);
    write_integer(result->table_count);
    for (int64_t i = 0; i < result->table_count; i++) {
        write_text(result->tables[i]->name);
        write_integer(result->tables[i]->column_count);
        for (int64_t j = 0; j < result->tables[i]->column_count; j++) {
            write_column(result->tables[i]->columns[j]);
        }
    }
}

int main(int argc, char **argv) {
    library = dlopen(argv[argc - 1], RTLD_NOW);
    require(library, dlerror());
    const char *name = read_text();
    mctp_data *data = read_data();
    mctp_options options;
    read_options(&options);
    mctp_simulation simulation;
    read_simulation(&simulation);

    mctp_result *result = NULL;
    mctp_status status = -1;
#define DISPATCH(function, ...)                                                                    \
    status = strcmp(name, #function) ? status : CALL(function, __VA_ARGS__)
    DISPATCH(mctp_about, &result);
    DISPATCH(mctp_fit, data, &options, &result);
    DISPATCH(mctp_effects, data, &options, &result);
    DISPATCH(mctp_covariance, data, &options, &result);
    DISPATCH(mctp_anova, data, &options, &result);
    DISPATCH(mctp_compare, data, &options, &result);
    DISPATCH(mctp_ratios, data, &options, &result);
    DISPATCH(mctp_compare_many, data, &options, NULL, &result);
    DISPATCH(mctp_superiority, data, &options, &result);
    DISPATCH(mctp_shifts, data, &options, &result);
    DISPATCH(mctp_subgroups, data, &options, &result);
    DISPATCH(mctp_describe, data, &options, &result);
    DISPATCH(mctp_values, data, &options, &result);
    DISPATCH(mctp_anova_many, data, &options, NULL, &result);
    DISPATCH(mctp_model, &simulation, &options, &result);
    DISPATCH(mctp_simulate, &simulation, &options, NULL, &result);
    DISPATCH(mctp_sample_size, &simulation, &options, &result);
    write_result(status, require(result, "no result"));
    CALL(mctp_result_free, result);
    return 0;
}
