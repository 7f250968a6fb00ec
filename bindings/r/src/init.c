#include "glue.h"

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

static SEXP deep_copy(SEXP object) { return Rf_duplicate(object); }

/* The detour through void (*)(void) tells the compiler that the cast is meant. */
#define ROUTINE(name, arguments) {#name, (DL_FUNC)(void (*)(void))name, arguments}

static const R_CallMethodDef routines[] = {
    ROUTINE(abi_versions, 1), ROUTINE(analyse, 5),   ROUTINE(as_utf8, 1), ROUTINE(bind_library, 1),
    ROUTINE(copy_columns, 1), ROUTINE(deep_copy, 1), {NULL, NULL, 0}};

void attribute_visible R_init_rankmctp(DllInfo *dll) {
    R_registerRoutines(dll, NULL, routines, NULL, NULL);
    R_useDynamicSymbols(dll, FALSE);
    R_forceSymbols(dll, TRUE);
}
