/* The functions of rankmctp.h, each forwarded to the engine of this process. */
#include "engine.h"

#include <stdlib.h>

/* Like an engine's results, this is one block that free() releases. */
static mctp_status report(const struct failure *failure, mctp_result **result) {
    if (!result) {
        return MCTP_NO_ENGINE;
    }
    size_t length = strlen(failure->message) + 1;
    mctp_result *made = malloc(sizeof *made + length);
    if (made) {
        *made = (mctp_result){.size = sizeof *made,
                              .message = memcpy(made + 1, failure->message, length),
                              .title = "",
                              .footer = "",
                              .text = "",
                              .methods = ""};
    }
    *result = made;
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

#define FORWARD_INIT(name, input)                                                                  \
    struct failure failure;                                                                        \
    const struct engine *engine = current_engine(&failure);                                        \
    return engine ? engine->name(input, size) : blank(input, size, sizeof *input)

#define FORWARD(name, ...)                                                                         \
    struct failure failure;                                                                        \
    const struct engine *engine = current_engine(&failure);                                        \
    return engine ? engine->name(__VA_ARGS__) : report(&failure, result)

int32_t mctp_abi_version(void) { return MCTP_ABI_VERSION; }

/* Needs no engine, so a forked child can release what its parent was given. */
void mctp_result_free(mctp_result *result) { free(result); }

mctp_status mctp_data_init(mctp_data *data, size_t size) { FORWARD_INIT(mctp_data_init, data); }

mctp_status mctp_options_init(mctp_options *options, size_t size) {
    FORWARD_INIT(mctp_options_init, options);
}

mctp_status mctp_simulation_init(mctp_simulation *simulation, size_t size) {
    FORWARD_INIT(mctp_simulation_init, simulation);
}

mctp_status mctp_about(mctp_result **result) { FORWARD(mctp_about, result); }

mctp_status mctp_fit(const mctp_data *data, const mctp_options *options, mctp_result **result) {
    FORWARD(mctp_fit, data, options, result);
}

mctp_status mctp_effects(const mctp_data *data, const mctp_options *options, mctp_result **result) {
    FORWARD(mctp_effects, data, options, result);
}

mctp_status mctp_covariance(const mctp_data *data, const mctp_options *options,
                            mctp_result **result) {
    FORWARD(mctp_covariance, data, options, result);
}

mctp_status mctp_anova(const mctp_data *data, const mctp_options *options, mctp_result **result) {
    FORWARD(mctp_anova, data, options, result);
}

mctp_status mctp_compare(const mctp_data *data, const mctp_options *options, mctp_result **result) {
    FORWARD(mctp_compare, data, options, result);
}

mctp_status mctp_ratios(const mctp_data *data, const mctp_options *options, mctp_result **result) {
    FORWARD(mctp_ratios, data, options, result);
}

mctp_status mctp_compare_many(const mctp_data *data, const mctp_options *options,
                              const mctp_split *split, mctp_result **result) {
    FORWARD(mctp_compare_many, data, options, split, result);
}

mctp_status mctp_simulate(const mctp_simulation *simulation, const mctp_options *options,
                          const mctp_split *split, mctp_result **result) {
    FORWARD(mctp_simulate, simulation, options, split, result);
}

mctp_status mctp_sample_size(const mctp_simulation *simulation, const mctp_options *options,
                             mctp_result **result) {
    FORWARD(mctp_sample_size, simulation, options, result);
}
