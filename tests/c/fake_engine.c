/* An engine from another release, which has only its ABI number. With OWN_HEAP it is a whole engine
 * whose one result is not from malloc, as on a system with several C runtimes. */
#include "../../src/MctpNative/loader/functions.h"
#include "rankmctp.h"

int32_t mctp_abi_version(void) { return FAKE_ABI_VERSION; }

#ifdef OWN_HEAP
#pragma GCC diagnostic ignored "-Wunused-parameter"

static void mark_as_released(void *result) { ((mctp_result *)result)->title = "released"; }

static struct {
    mctp_result result;
    void (*release)(void *);
} block = {{.size = sizeof(mctp_result), .message = ""}, mark_as_released};

#define INIT(name, type)                                                                           \
    mctp_status name(type *input, size_t size) { return MCTP_OK; }
INIT_FUNCTIONS(INIT)

#define ANALYSIS(name, parameters, arguments)                                                      \
    mctp_status name parameters {                                                                  \
        block.result.title = "in use";                                                             \
        *result = &block.result;                                                                   \
        return MCTP_OK;                                                                            \
    }
ANALYSIS_FUNCTIONS(ANALYSIS)
#endif
