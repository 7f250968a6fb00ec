/* R lists as the library's input structs. An absent or NULL field keeps the library's default.
 *
 * R code has checked what the user typed. Types are checked again here because a stored fit or
 * model can be edited. */
#include "glue.h"

#define NEW(type, count) ((type *)R_alloc((size_t)(count) + 1, sizeof(type)))

static void require(int holds, const char *name) {
    if (!holds) {
        Rf_error("This rankmctp object is damaged at \"%s\". Create it again.", name);
    }
}

static SEXP field(SEXP list, const char *name) {
    require(TYPEOF(list) == VECSXP, name);
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    for (R_xlen_t i = 0; i < Rf_xlength(names); i++) {
        if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) {
            return VECTOR_ELT(list, i);
        }
    }
    return R_NilValue;
}

static SEXP typed_field(SEXP list, const char *name, int type) {
    SEXP value = field(list, name);
    require(value == R_NilValue || TYPEOF(value) == type, name);
    return value;
}

static mctp_names names_field(SEXP list, const char *name) {
    return utf8_texts(typed_field(list, name, STRSXP));
}

static const char *text_field(SEXP list, const char *name, const char *fallback) {
    mctp_names texts = names_field(list, name);
    return texts ? texts[0] : fallback;
}

static double number_field(SEXP list, const char *name, double fallback) {
    SEXP value = field(list, name);
    if (value == R_NilValue) {
        return fallback;
    }
    require(Rf_isNumeric(value) && XLENGTH(value) == 1, name);
    return Rf_asReal(value);
}

/* Counts past 64 bits become the largest there is, which the library refuses by its limit. */
static int64_t to_count(double number) {
    if (!(number > -0x1p63)) {
        return INT64_MIN;
    }
    return number >= 0x1p63 ? INT64_MAX : (int64_t)number;
}

static int64_t count_field(SEXP list, const char *name, int64_t fallback) {
    return to_count(number_field(list, name, (double)fallback));
}

static const double *numbers_field(SEXP list, const char *name, int64_t *count) {
    SEXP value = typed_field(list, name, REALSXP);
    *count = Rf_xlength(value);
    return *count ? REAL_RO(value) : NULL;
}

/* With a fault in the init functions, the call that follows fails too, and with a message. */
#define INIT(function, to) library()->function(memset(to, 0, sizeof *(to)), sizeof *(to))

static mctp_column read_column(const char *name, SEXP values) {
    mctp_column column = {.size = sizeof column, .name = name, .length = Rf_xlength(values)};
    if (values == R_NilValue) {
        return column;
    }
    if (TYPEOF(values) == REALSXP) {
        column.kind = MCTP_NUMBERS;
        column.numbers = REAL_RO(values);
        return column;
    }
    require(TYPEOF(values) == INTSXP || TYPEOF(values) == LGLSXP, "columns");
    column.kind = TYPEOF(values) == LGLSXP ? MCTP_FLAGS : MCTP_INTEGERS;
    column.integers = INTEGER_RO(values);
    SEXP labels = PROTECT(Rf_getAttrib(values, Rf_install("labels")));
    if (labels != R_NilValue) {
        column.kind = Rf_asInteger(Rf_getAttrib(values, Rf_install("kind")));
        column.labels = utf8_texts(labels);
        column.label_count = XLENGTH(labels);
    }
    UNPROTECT(1);
    return column;
}

const mctp_data *read_data(SEXP list) {
    if (list == R_NilValue) {
        return NULL;
    }
    mctp_data *data = NEW(mctp_data, 1);
    INIT(data_init, data);
    SEXP values = PROTECT(typed_field(list, "columns", VECSXP));
    mctp_names names = utf8_texts(Rf_getAttrib(values, R_NamesSymbol));
    data->column_count = Rf_xlength(values);
    require(names || data->column_count == 0, "columns");
    mctp_column *columns = NEW(mctp_column, data->column_count);
    for (R_xlen_t i = 0; i < data->column_count; i++) {
        columns[i] = read_column(names[i], VECTOR_ELT(values, i));
    }
    data->columns = columns;
    data->response = names_field(list, "response");
    data->subject = names_field(list, "subject");
    data->between = names_field(list, "between");
    data->within = names_field(list, "within");
    data->replicates = text_field(list, "replicates", NULL);
    UNPROTECT(1);
    return data;
}

/* R passes the transpose, whose memory runs row by row. */
static const mctp_matrix *matrix_field(SEXP list, const char *name) {
    SEXP transposed = typed_field(list, name, REALSXP);
    if (transposed == R_NilValue) {
        return NULL;
    }
    require(Rf_isMatrix(transposed), name);
    mctp_matrix *matrix = NEW(mctp_matrix, 1);
    *matrix = mctp_row_matrix(REAL_RO(transposed), Rf_ncols(transposed), Rf_nrows(transposed));
    SEXP labels = PROTECT(Rf_getAttrib(transposed, R_DimNamesSymbol));
    if (labels != R_NilValue) {
        matrix->column_labels = utf8_texts(VECTOR_ELT(labels, 0));
        matrix->row_labels = utf8_texts(VECTOR_ELT(labels, 1));
    }
    UNPROTECT(1);
    return matrix;
}

void read_options(SEXP list, mctp_options *options) {
    INIT(options_init, options);
    options->language = "r";
    options->term = names_field(list, "term");
    options->by = names_field(list, "by");
    options->contrast = names_field(list, "contrast");
    options->control = names_field(list, "control");
    options->contrast_matrix = matrix_field(list, "contrast_matrix");
    options->denominator_matrix = matrix_field(list, "denominator_matrix");
    options->family = text_field(list, "family", options->family);
    options->method = text_field(list, "method", options->method);
    options->transform = text_field(list, "transform", options->transform);
    options->alternative = text_field(list, "alternative", options->alternative);
    options->hypothesis = text_field(list, "hypothesis", options->hypothesis);
    options->level = number_field(list, "level", options->level);
    options->df = number_field(list, "df", options->df);
    options->margin = number_field(list, "margin", options->margin);
    options->resamples = count_field(list, "resamples", options->resamples);
    options->seed = (uint64_t)count_field(list, "seed", (int64_t)options->seed);
    options->threads = count_field(list, "threads", options->threads);
    options->interaction = count_field(list, "interaction", options->interaction) != 0;
    options->stepdown = count_field(list, "stepdown", options->stepdown) != 0;
}

const mctp_simulation *read_simulation(SEXP list) {
    if (list == R_NilValue) {
        return NULL;
    }
    mctp_simulation *plan = NEW(mctp_simulation, 1);
    INIT(simulation_init, plan);
    const double *size_numbers = numbers_field(list, "sizes", &plan->size_count);
    int64_t *sizes = NEW(int64_t, plan->size_count);
    for (int64_t i = 0; i < plan->size_count; i++) {
        sizes[i] = to_count(size_numbers[i]);
    }
    plan->sizes = sizes;
    plan->times = count_field(list, "times", plan->times);
    plan->shift = numbers_field(list, "shift", &plan->shift_count);
    plan->scale = numbers_field(list, "scale", &plan->scale_count);
    plan->subject_scale = number_field(list, "subject_scale", plan->subject_scale);
    plan->covariance = text_field(list, "covariance", plan->covariance);
    plan->correlation = number_field(list, "correlation", plan->correlation);
    plan->distribution = text_field(list, "distribution", plan->distribution);
    plan->categories = count_field(list, "categories", plan->categories);
    plan->missing = number_field(list, "missing", plan->missing);
    plan->pilot = read_data(field(list, "pilot"));
    plan->methods = names_field(list, "methods");
    plan->runs = count_field(list, "runs", plan->runs);
    plan->resamples = count_field(list, "resamples", plan->resamples);
    plan->power = number_field(list, "power", plan->power);
    plan->goal = text_field(list, "goal", plan->goal);
    plan->max_size = count_field(list, "max_size", plan->max_size);
    return plan;
}

/* Either `part` and `part_count`, or `parts`: a list of raw vectors to merge. */
const mctp_split *read_split(SEXP list) {
    if (list == R_NilValue) {
        return NULL;
    }
    mctp_split *split = NEW(mctp_split, 1);
    SEXP parts = typed_field(list, "parts", VECSXP);
    if (parts == R_NilValue) {
        *split = mctp_split_part(count_field(list, "part", 0), count_field(list, "part_count", 1));
        return split;
    }
    const uint8_t **blocks = NEW(const uint8_t *, XLENGTH(parts));
    int64_t *lengths = NEW(int64_t, XLENGTH(parts));
    for (R_xlen_t i = 0; i < XLENGTH(parts); i++) {
        SEXP part = VECTOR_ELT(parts, i);
        require(TYPEOF(part) == RAWSXP, "parts");
        blocks[i] = RAW_RO(part);
        lengths[i] = XLENGTH(part);
    }
    *split = mctp_split_merge(blocks, lengths, XLENGTH(parts));
    return split;
}
