/* Private copies of a table's columns, which data.table could otherwise change under a fit.
 *
 * A copy is a bare double, integer or logical vector, or 0-based integer codes with the attributes
 * "labels" and "kind" (that of mctp_column). The library reads each as it stands. Saved fits hold
 * this form. */
#include "glue.h"

#include <limits.h>

static void set_labels(SEXP codes, SEXP labels, int kind) {
    SEXP utf8_labels = PROTECT(as_utf8(labels));
    SEXP kind_code = PROTECT(Rf_ScalarInteger(kind));
    Rf_setAttrib(codes, Rf_install("labels"), utf8_labels);
    Rf_setAttrib(codes, Rf_install("kind"), kind_code);
    UNPROTECT(2);
}

/* The distinct strings seen so far. R keeps one copy of each string, so addresses are compared. */
typedef struct string_set {
    SEXP *strings;
    int *slots; /* 1 + an index into strings, or 0 when free */
    int count;
    int bits;
} string_set;

static int *find_slot(const string_set *set, SEXP string) {
    size_t mask = ((size_t)1 << set->bits) - 1;
    size_t at = (size_t)(((uint64_t)(uintptr_t)string * 0x9E3779B97F4A7C15u) >> (64 - set->bits));
    while (set->slots[at] && set->strings[set->slots[at] - 1] != string) {
        at = (at + 1) & mask;
    }
    return &set->slots[at];
}

static void resize(string_set *set, int bits) {
    size_t slot_count = (size_t)1 << bits;
    const SEXP *old = set->strings;
    set->bits = bits;
    set->strings = (SEXP *)R_alloc(slot_count / 2, sizeof(SEXP));
    set->slots = memset(R_alloc(slot_count, sizeof(int)), 0, slot_count * sizeof(int));
    for (int i = 0; i < set->count; i++) {
        set->strings[i] = old[i];
        *find_slot(set, old[i]) = i + 1;
    }
}

static int code_of(string_set *set, SEXP string) {
    if ((size_t)set->count == (size_t)1 << (set->bits - 1)) {
        resize(set, set->bits + 2);
    }
    int *slot = find_slot(set, string);
    if (!*slot) {
        set->strings[set->count] = string;
        *slot = ++set->count;
    }
    return *slot - 1;
}

static SEXP copy_strings(SEXP column) {
    R_xlen_t length = XLENGTH(column);
    SEXP copy = PROTECT(Rf_allocVector(INTSXP, length));
    const SEXP *strings = STRING_PTR_RO(column);
    int *codes = INTEGER(copy);
    string_set set = {NULL, NULL, 0, 0};
    resize(&set, 6);
    for (R_xlen_t i = 0; i < length; i++) {
        codes[i] = strings[i] == NA_STRING ? -1 : code_of(&set, strings[i]);
    }
    SEXP labels = PROTECT(Rf_allocVector(STRSXP, set.count));
    for (int i = 0; i < set.count; i++) {
        SET_STRING_ELT(labels, i, set.strings[i]);
    }
    set_labels(copy, labels, MCTP_CODED_TEXTS);
    UNPROTECT(2);
    return copy;
}

static SEXP copy_factor(SEXP column) {
    SEXP levels = PROTECT(Rf_getAttrib(column, R_LevelsSymbol));
    int usable = TYPEOF(levels) == STRSXP;
    for (R_xlen_t i = 0; usable && i < XLENGTH(levels); i++) {
        usable = STRING_ELT(levels, i) != NA_STRING;
    }
    if (!usable) {
        UNPROTECT(1);
        return R_NilValue;
    }
    R_xlen_t length = XLENGTH(column);
    SEXP copy = PROTECT(Rf_allocVector(INTSXP, length));
    const int *from = INTEGER_RO(column);
    int *codes = INTEGER(copy);
    for (R_xlen_t i = 0; i < length; i++) {
        codes[i] = from[i] == NA_INTEGER ? -1 : from[i] - 1;
    }
    set_labels(copy, levels, Rf_inherits(column, "ordered") ? MCTP_ORDERED : MCTP_FACTOR);
    UNPROTECT(2);
    return copy;
}

static SEXP copy_numbers(SEXP column) {
    R_xlen_t length = XLENGTH(column);
    SEXP copy = PROTECT(Rf_allocVector(TYPEOF(column), length));
    if (length > 0 && TYPEOF(column) == REALSXP) {
        memcpy(REAL(copy), REAL_RO(column), (size_t)length * sizeof(double));
    } else if (length > 0) {
        memcpy(INTEGER(copy), INTEGER_RO(column), (size_t)length * sizeof(int));
    }
    UNPROTECT(1);
    return copy;
}

static SEXP copy_column(SEXP column) {
    if (!Rf_isVectorAtomic(column) || Rf_isArray(column) || XLENGTH(column) > INT_MAX) {
        return R_NilValue;
    }
    if (Rf_isObject(column)) {
        return Rf_isFactor(column) ? copy_factor(column) : R_NilValue;
    }
    switch (TYPEOF(column)) {
    case STRSXP:
        return copy_strings(column);
    case REALSXP:
    case INTSXP:
    case LGLSXP:
        return copy_numbers(column);
    default:
        return R_NilValue;
    }
}

/* Gives NULL for a column that R code has to simplify first. */
SEXP copy_columns(SEXP columns) {
    if (TYPEOF(columns) != VECSXP) {
        Rf_error("Expected a list of columns.");
    }
    SEXP copies = PROTECT(Rf_allocVector(VECSXP, XLENGTH(columns)));
    for (R_xlen_t i = 0; i < XLENGTH(columns); i++) {
        const void *scratch = vmaxget();
        SET_VECTOR_ELT(copies, i, copy_column(VECTOR_ELT(columns, i)));
        vmaxset(scratch);
    }
    UNPROTECT(1);
    return copies;
}
