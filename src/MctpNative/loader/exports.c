/* The functions of rankmctp.h, each forwarded to the engine of this process. */
#include "engine.h"

#include <stdlib.h>

/* A result is one block, and its maker stores the function that releases it right after the struct.
 * An engine and the loader need not share a heap. */
typedef void (*release_function)(void *);

struct failed_result {
    mctp_result result;
    release_function release;
    char message[];
};

static mctp_status report(const struct failure *failure, mctp_result **result) {
    if (!result) {
        return MCTP_NO_ENGINE;
    }
    size_t length = strlen(failure->message) + 1;
    struct failed_result *made = malloc(sizeof *made + length);
    if (made) {
        made->release = free;
        made->result = (mctp_result){.size = sizeof made->result,
                                     .message = memcpy(made->message, failure->message, length),
                                     .title = "",
                                     .footer = "",
                                     .text = "",
                                     .methods = ""};
    }
    *result = made ? &made->result : NULL;
    return MCTP_NO_ENGINE;
}

/* Leaves a struct safe to pass on, so that the call which follows can give the reason. */
static mctp_status blank(void *input, size_t size, size_t known_size) {
    if (input && size >= sizeof size) {
        size = size < known_size ? size : known_size;
        memset(input, 0, size);
        memcpy(input, &size, sizeof size);
    }
    return MCTP_NO_ENGINE;
}

int32_t mctp_abi_version(void) { return MCTP_ABI_VERSION; }

/* Enters no runtime, so a forked child can release what its parent was given. */
void mctp_result_free(mctp_result *result) {
    if (result) {
        release_function release;
        memcpy(&release, (const char *)result + result->size, sizeof release);
        release(result);
    }
}

#define FORWARD_INIT(name, type)                                                                   \
    mctp_status name(type *input, size_t size) {                                                   \
        struct failure failure;                                                                    \
        const struct engine *engine = current_engine(&failure);                                    \
        return engine ? engine->name(input, size) : blank(input, size, sizeof *input);             \
    }
INIT_FUNCTIONS(FORWARD_INIT)

#define FORWARD_ANALYSIS(name, parameters, arguments)                                              \
    mctp_status name parameters {                                                                  \
        struct failure failure;                                                                    \
        const struct engine *engine = current_engine(&failure);                                    \
        return engine ? engine->name arguments : report(&failure, result);                         \
    }
ANALYSIS_FUNCTIONS(FORWARD_ANALYSIS)
