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

#include "rankmctp.h"

/* library.c */
typedef mctp_status data_analysis(const mctp_data *, const mctp_options *, mctp_result **);

typedef struct library_functions {
    mctp_status (*data_init)(mctp_data *, size_t);
    mctp_status (*options_init)(mctp_options *, size_t);
    mctp_status (*simulation_init)(mctp_simulation *, size_t);
    void (*result_free)(mctp_result *);
    mctp_status (*about)(mctp_result **);
    data_analysis *fit, *effects, *covariance, *anova, *compare, *ratios;
    mctp_status (*compare_many)(const mctp_data *, const mctp_options *, const mctp_split *,
                                mctp_result **);
    mctp_status (*simulate)(const mctp_simulation *, const mctp_options *, const mctp_split *,
                            mctp_result **);
    mctp_status (*sample_size)(const mctp_simulation *, const mctp_options *, mctp_result **);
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
const mctp_split *read_split(SEXP split);
void read_options(SEXP list, mctp_options *options);

/* result.c */
SEXP result_to_list(mctp_status status, const mctp_result *result);

/* analyse.c */
SEXP analyse(SEXP analysis, SEXP input, SEXP options, SEXP split, SEXP report);

#endif
