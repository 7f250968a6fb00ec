/* The glue between R objects and the structs of rankmctp.h. It computes nothing.
 *
 * Inputs point into R objects or R_alloc memory, which R reclaims however a call ends. The only
 * memory that R does not own is the mctp_result, and analyse.c alone holds one. */
#ifndef RANKMCTP_GLUE_H
#define RANKMCTP_GLUE_H

#define R_NO_REMAP
#define STRICT_R_HEADERS
#include <R.h>
#include <Rinternals.h>

#include "functions.h"
#include "rankmctp.h"

/* library.c */
typedef struct library_functions {
#define DECLARE_POINTER(name) __typeof__(mctp_##name) *name;
    LIBRARY_FUNCTIONS(DECLARE_POINTER)
#undef DECLARE_POINTER
} library_functions;

const library_functions *library(void);
SEXP abi_versions(SEXP address);
SEXP bind_library(SEXP find_address);

/* text.c */
const char *utf8_text(SEXP string);
mctp_names utf8_texts(SEXP strings);
SEXP as_utf8(SEXP strings);

/* copy.c */
SEXP copy_columns(SEXP columns);

/* inputs.c: each gives NULL for an R NULL */
const mctp_data *read_data(SEXP data);
const mctp_simulation *read_simulation(SEXP simulation);
const mctp_drawing *read_drawing(SEXP drawing);
const mctp_tabulation *read_tabulation(SEXP tabulation);
const mctp_split *read_split(SEXP split);
void read_options(SEXP list, mctp_options *options);

/* result.c */
SEXP result_to_list(mctp_status status, const mctp_result *result);

/* analyse.c */
SEXP analyse(SEXP analysis, SEXP input, SEXP options, SEXP split, SEXP report);

#endif
