/* An mctp_result as an R list, with its tables as data frames. */
#include "glue.h"

static SEXP to_strings(const char *const *texts, int64_t count) {
    SEXP strings = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)count));
    for (R_xlen_t i = 0; i < count; i++) {
        SET_STRING_ELT(strings, i, Rf_mkCharCE(texts[i], CE_UTF8));
    }
    UNPROTECT(1);
    return strings;
}

static SEXP to_string(const char *text) { return to_strings(&text, 1); }

static void set_attribute(SEXP object, SEXP name, SEXP value) {
    PROTECT(value);
    Rf_setAttrib(object, name, value);
    UNPROTECT(1);
}

static SEXP to_numbers(const mctp_column *column) {
    SEXP vector = Rf_allocVector(REALSXP, (R_xlen_t)column->length);
    double *numbers = REAL(vector);
    for (int64_t i = 0; i < column->length; i++) {
        numbers[i] = ISNAN(column->numbers[i]) ? NA_REAL : column->numbers[i];
    }
    return vector;
}

/* R and the library both write a missing integer as INT32_MIN. */
static SEXP to_integers(const mctp_column *column) {
    int flags = column->kind == MCTP_FLAGS;
    SEXP vector = Rf_allocVector(flags ? LGLSXP : INTSXP, (R_xlen_t)column->length);
    int *integers = INTEGER(vector);
    for (int64_t i = 0; i < column->length; i++) {
        int32_t value = column->integers[i];
        integers[i] = flags && value != NA_INTEGER ? value != 0 : value;
    }
    return vector;
}

static SEXP to_factor(const mctp_column *column) {
    SEXP factor = PROTECT(Rf_allocVector(INTSXP, (R_xlen_t)column->length));
    int *codes = INTEGER(factor);
    for (int64_t i = 0; i < column->length; i++) {
        codes[i] = column->integers[i] < 0 ? NA_INTEGER : column->integers[i] + 1;
    }
    set_attribute(factor, R_LevelsSymbol, to_strings(column->labels, column->label_count));
    set_attribute(factor, R_ClassSymbol, Rf_mkString("factor"));
    UNPROTECT(1);
    return factor;
}

static SEXP to_vector(const mctp_column *column) {
    switch (column->kind) {
    case MCTP_NUMBERS:
        return to_numbers(column);
    case MCTP_INTEGERS:
    case MCTP_FLAGS:
        return to_integers(column);
    case MCTP_TEXTS:
        return to_strings(column->texts, column->length);
    case MCTP_FACTOR:
        return to_factor(column);
    default:
        Rf_error("The result's column \"%s\" is of an unknown kind.", column->name);
    }
}

/* R's compact form of the row names 1 to count. */
static SEXP automatic_row_names(int64_t count) {
    SEXP row_names = Rf_allocVector(INTSXP, count > 0 ? 2 : 0);
    if (count > 0) {
        INTEGER(row_names)[0] = NA_INTEGER;
        INTEGER(row_names)[1] = -(int)count;
    }
    return row_names;
}

static SEXP to_data_frame(const mctp_table *table) {
    SEXP frame = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)table->column_count));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)table->column_count));
    for (R_xlen_t i = 0; i < table->column_count; i++) {
        SET_VECTOR_ELT(frame, i, to_vector(table->columns[i]));
        SET_STRING_ELT(names, i, Rf_mkCharCE(table->columns[i]->name, CE_UTF8));
    }
    Rf_setAttrib(frame, R_NamesSymbol, names);
    set_attribute(frame, R_RowNamesSymbol, automatic_row_names(table->row_count));
    set_attribute(frame, R_ClassSymbol, Rf_mkString("data.frame"));
    UNPROTECT(2);
    return frame;
}

/* R prints the result's text, and so has no use for the same cells as a table. */
static int is_wanted(const mctp_table *table) { return strcmp(table->name, "display") != 0; }

static SEXP to_tables(const mctp_result *result) {
    R_xlen_t count = 0;
    for (int64_t i = 0; i < result->table_count; i++) {
        count += is_wanted(result->tables[i]);
    }
    SEXP tables = PROTECT(Rf_allocVector(VECSXP, count));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
    for (R_xlen_t i = 0, at = 0; i < result->table_count; i++) {
        if (is_wanted(result->tables[i])) {
            SET_VECTOR_ELT(tables, at, to_data_frame(result->tables[i]));
            SET_STRING_ELT(names, at++, Rf_mkCharCE(result->tables[i]->name, CE_UTF8));
        }
    }
    Rf_setAttrib(tables, R_NamesSymbol, names);
    UNPROTECT(2);
    return tables;
}

static SEXP to_raw(const uint8_t *bytes, int64_t length) {
    SEXP raw = Rf_allocVector(RAWSXP, (R_xlen_t)length);
    if (length > 0) {
        memcpy(RAW(raw), bytes, (size_t)length);
    }
    return raw;
}

SEXP result_to_list(mctp_status status, const mctp_result *result) {
    const char *names[] = {"status",        "message",  "title",  "footer", "text", "methods",
                           "data_warnings", "warnings", "tables", "part",   ""};
    SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
    SET_VECTOR_ELT(list, 0, Rf_ScalarInteger(status));
    SET_VECTOR_ELT(list, 1, to_string(mctp_message(result)));
    if (status == MCTP_OK) {
        int64_t about_data = result->data_warning_count;
        int64_t others = result->warning_count - about_data;
        SET_VECTOR_ELT(list, 2, to_string(result->title));
        SET_VECTOR_ELT(list, 3, to_string(result->footer));
        SET_VECTOR_ELT(list, 4, to_string(result->text));
        SET_VECTOR_ELT(list, 5, to_string(result->methods));
        SET_VECTOR_ELT(list, 6, to_strings(result->warnings, about_data));
        SET_VECTOR_ELT(list, 7, to_strings(others ? result->warnings + about_data : NULL, others));
        SET_VECTOR_ELT(list, 8, to_tables(result));
        SET_VECTOR_ELT(list, 9, to_raw(result->part, result->part_length));
    }
    UNPROTECT(1);
    return list;
}
