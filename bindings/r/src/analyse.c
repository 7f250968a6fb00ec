/* One call of the library. R jumps on interrupts, errors and failed allocations; no such jump may
 * cross the library's frames or leave its result unreleased. */
#include "glue.h"

#include <setjmp.h>

typedef struct call_state {
    SEXP report;       /* an R function of the share of work done, or NULL */
    SEXP pending_jump; /* where R was going when it was stopped */
    int jumped;
    double fraction;
    jmp_buf landing;
    mctp_status status;
    mctp_result *result;
} call_state;

static SEXP visit_r(void *context) {
    call_state *state = context;
    R_CheckUserInterrupt();
    if (state->report != R_NilValue) {
        SEXP call = PROTECT(Rf_lang2(state->report, R_NilValue));
        SETCADR(call, Rf_ScalarReal(state->fraction));
        Rf_eval(call, R_BaseEnv);
        UNPROTECT(1);
    }
    return R_NilValue;
}

static void stop_jump(void *context, Rboolean jumping) {
    if (jumping) {
        longjmp(((call_state *)context)->landing, 1);
    }
}

/* A jump is stopped here, above the library's frames, and resumed once the library has returned.
 * Handlers therefore see the interrupt or error that R itself raised. */
static int32_t on_progress(double fraction, void *context) {
    call_state *state = context;
    if (!state->jumped) {
        state->fraction = fraction;
        if (setjmp(state->landing)) {
            state->jumped = 1;
        } else {
            R_UnwindProtect(visit_r, state, stop_jump, state, state->pending_jump);
        }
    }
    return state->jumped;
}

static mctp_status call_library(const char *name, SEXP input, const mctp_options *options,
                                const mctp_split *split, mctp_result **result) {
#define CALL_IF_NAMED(analysis, arguments)                                                         \
    if (strcmp(name, #analysis) == 0) {                                                            \
        return library()->analysis arguments;                                                      \
    }
    ANALYSES(CALL_IF_NAMED)
#undef CALL_IF_NAMED
    Rf_error("There is no analysis \"%s\".", name);
}

static SEXP convert_result(void *context) {
    call_state *state = context;
    return result_to_list(state->status, state->result);
}

static void release_result(void *context) {
    library()->result_free(((call_state *)context)->result);
}

/* A failure is returned as a status and a message, for R code to raise. */
SEXP analyse(SEXP analysis, SEXP input, SEXP option_list, SEXP split, SEXP report) {
    call_state state = {.report = report, .pending_jump = PROTECT(R_MakeUnwindCont())};
    mctp_options options;
    read_options(option_list, &options);
    options.progress = on_progress;
    options.progress_context = &state;
    const char *name = CHAR(PROTECT(Rf_asChar(analysis)));

    state.status = call_library(name, input, &options, read_split(split), &state.result);
    if (state.jumped) {
        release_result(&state);
        R_ContinueUnwind(state.pending_jump);
    }
    SEXP list = R_ExecWithCleanup(convert_result, &state, release_result, &state);
    UNPROTECT(2);
    return list;
}
