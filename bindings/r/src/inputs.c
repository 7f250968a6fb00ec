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

static int64_t integer_field(SEXP list, const char *name, int64_t fallback) {
    return to_count(number_field(list, name, (double)fallback));
}

static uint64_t seed_field(SEXP list, const char *name, uint64_t fallback) {
    return (uint64_t)integer_field(list, name, (int64_t)fallback);
}

static int32_t flag_field(SEXP list, const char *name, int32_t fallback) {
    return integer_field(list, name, fallback) != 0;
}

static const double *numbers_field(SEXP list, const char *name, int64_t *count) {
    SEXP value = typed_field(list, name, REALSXP);
    *count = Rf_xlength(value);
    return *count ? REAL_RO(value) : NULL;
}

static const int64_t *integers_field(SEXP list, const char *name, int64_t *count) {
    const double *numbers = numbers_field(list, name, count);
    int64_t *integers = NEW(int64_t, *count);
    for (int64_t i = 0; i < *count; i++) {
        integers[i] = to_count(numbers[i]);
    }
    return integers;
}

static mctp_names entry_names(SEXP entries, const char *name) {
    mctp_names names = utf8_texts(Rf_getAttrib(entries, R_NamesSymbol));
    require(names || Rf_xlength(entries) == 0, name);
    return names;
}

/* A named list of character vectors. */
static const mctp_levels *levels_field(SEXP list, const char *name, int64_t *count) {
    SEXP entries = PROTECT(typed_field(list, name, VECSXP));
    mctp_names names = entry_names(entries, name);
    *count = Rf_xlength(entries);
    mctp_levels *levels = NEW(mctp_levels, *count);
    for (R_xlen_t i = 0; i < *count; i++) {
        require(TYPEOF(VECTOR_ELT(entries, i)) == STRSXP, name);
        levels[i] = mctp_levels_of(names[i], utf8_texts(VECTOR_ELT(entries, i)));
    }
    UNPROTECT(1);
    return levels;
}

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

static const mctp_column *read_columns(SEXP values, const char *name, int64_t *count) {
    mctp_names names = entry_names(values, name);
    *count = Rf_xlength(values);
    mctp_column *columns = NEW(mctp_column, *count);
    for (R_xlen_t i = 0; i < *count; i++) {
        columns[i] = read_column(names[i], VECTOR_ELT(values, i));
    }
    return columns;
}

static const mctp_column *columns_field(SEXP list, const char *name, int64_t *count) {
    const mctp_column *columns = read_columns(PROTECT(typed_field(list, name, VECSXP)), name, count);
    UNPROTECT(1);
    return columns;
}

/* A named list of tables, each a named list of columns. */
static const mctp_table *const *tables_field(SEXP list, const char *name, int64_t *count) {
    SEXP entries = PROTECT(typed_field(list, name, VECSXP));
    mctp_names names = entry_names(entries, name);
    *count = Rf_xlength(entries);
    const mctp_table **tables = NEW(const mctp_table *, *count);
    for (R_xlen_t i = 0; i < *count; i++) {
        require(TYPEOF(VECTOR_ELT(entries, i)) == VECSXP, name);
        int64_t width;
        const mctp_column *columns = read_columns(VECTOR_ELT(entries, i), name, &width);
        const mctp_column **pointers = NEW(const mctp_column *, width);
        for (int64_t j = 0; j < width; j++) {
            pointers[j] = &columns[j];
        }
        mctp_table *table = NEW(mctp_table, 1);
        *table = (mctp_table){sizeof *table, names[i], width ? columns->length : 0, width, pointers};
        tables[i] = table;
    }
    UNPROTECT(1);
    return tables;
}

/* A list of results, each with its texts and tables. */
static const mctp_result *const *results_field(SEXP list, const char *name, int64_t *count) {
    SEXP entries = PROTECT(typed_field(list, name, VECSXP));
    *count = Rf_xlength(entries);
    const mctp_result **results = NEW(const mctp_result *, *count);
    for (R_xlen_t i = 0; i < *count; i++) {
        SEXP entry = VECTOR_ELT(entries, i);
        mctp_result *result = NEW(mctp_result, 1);
        *result = (mctp_result){.size = sizeof *result};
        result->title = text_field(entry, "title", "");
        result->footer = text_field(entry, "footer", "");
        result->methods = text_field(entry, "methods", "");
        result->tables = tables_field(entry, "tables", &result->table_count);
        results[i] = result;
    }
    UNPROTECT(1);
    return results;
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

static const mctp_data *data_field(SEXP list, const char *name) {
    return read_data(field(list, name));
}

#include "fields.h"

/* With a fault in the init functions, the call that follows fails too, and with a message. */
#define INIT(function, to) library()->function(memset(to, 0, sizeof *(to)), sizeof *(to))

const mctp_data *read_data(SEXP list) {
    if (list == R_NilValue) {
        return NULL;
    }
    mctp_data *data = NEW(mctp_data, 1);
    INIT(data_init, data);
    fill_data(list, data);
    return data;
}

void read_options(SEXP list, mctp_options *options) {
    INIT(options_init, options);
    fill_options(list, options);
    options->language = "r";
}

const mctp_simulation *read_simulation(SEXP list) {
    if (list == R_NilValue) {
        return NULL;
    }
    mctp_simulation *simulation = NEW(mctp_simulation, 1);
    INIT(simulation_init, simulation);
    fill_simulation(list, simulation);
    return simulation;
}

const mctp_drawing *read_drawing(SEXP list) {
    mctp_drawing *drawing = NEW(mctp_drawing, 1);
    INIT(drawing_init, drawing);
    fill_drawing(list, drawing);
    return drawing;
}

const mctp_tabulation *read_tabulation(SEXP list) {
    mctp_tabulation *tabulation = NEW(mctp_tabulation, 1);
    INIT(tabulation_init, tabulation);
    fill_tabulation(list, tabulation);
    return tabulation;
}

/* Either `part` and `part_count`, or `parts`: a list of raw vectors to merge. */
const mctp_split *read_split(SEXP list) {
    if (list == R_NilValue) {
        return NULL;
    }
    mctp_split *split = NEW(mctp_split, 1);
    SEXP parts = typed_field(list, "parts", VECSXP);
    if (parts == R_NilValue) {
        *split =
            mctp_split_part(integer_field(list, "part", 0), integer_field(list, "part_count", 1));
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
