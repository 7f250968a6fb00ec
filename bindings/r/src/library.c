/* R opens the library and looks up its functions, so that the glue holds no path and works
 * wherever the installed package is moved. */
#include "glue.h"

typedef void (*any_function)(void);

static library_functions functions;

static any_function function_at(SEXP address) {
    if (TYPEOF(address) != EXTPTRSXP || !R_ExternalPtrAddrFn(address)) {
        Rf_error("Expected the address of a function.");
    }
    return (any_function)R_ExternalPtrAddrFn(address);
}

static any_function find_function(SEXP find_address, const char *name) {
    SEXP call = PROTECT(Rf_lang2(find_address, R_NilValue));
    SETCADR(call, Rf_mkString(name));
    any_function found = function_at(Rf_eval(call, R_BaseEnv));
    UNPROTECT(1);
    return found;
}

/* The version of the header, then that of the library whose mctp_abi_version is at `address`. */
SEXP abi_versions(SEXP address) {
    int32_t found = ((int32_t(*)(void))function_at(address))();
    SEXP versions = Rf_allocVector(INTSXP, 2);
    INTEGER(versions)[0] = MCTP_ABI_VERSION;
    INTEGER(versions)[1] = found;
    return versions;
}

SEXP bind_library(SEXP find_address) {
    library_functions found;
#define BIND(name)                                                                                 \
    found.name = (__typeof__(&mctp_##name))find_function(find_address, "mctp_" #name);
    LIBRARY_FUNCTIONS(BIND)
#undef BIND
    functions = found;
    return R_NilValue;
}

const library_functions *library(void) {
    if (!functions.about) {
        Rf_error("The rankmctp library is not loaded.");
    }
    return &functions;
}
