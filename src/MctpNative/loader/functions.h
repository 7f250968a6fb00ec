/* Written by scripts/generate_bindings.py from rankmctp.h. Do not edit. */
#ifndef MCTP_LOADER_FUNCTIONS_H
#define MCTP_LOADER_FUNCTIONS_H

/* X(name, the struct that it fills) */
#define INIT_FUNCTIONS(X) \
    X(mctp_data_init, mctp_data) \
    X(mctp_options_init, mctp_options) \
    X(mctp_simulation_init, mctp_simulation) \
    X(mctp_drawing_init, mctp_drawing) \
    X(mctp_tabulation_init, mctp_tabulation)

/* X(name, parameters, arguments) */
#define ANALYSIS_FUNCTIONS(X) \
    X(mctp_about, (mctp_result **result), (result)) \
    X(mctp_fit, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_describe, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_values, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_effects, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_covariance, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_anova, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_compare, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_ratios, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_superiority, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_shifts, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_subgroups, (const mctp_data *data, const mctp_options *options, mctp_result **result), (data, options, result)) \
    X(mctp_compare_many, (const mctp_data *data, const mctp_options *options, const mctp_split *split, mctp_result **result), (data, options, split, result)) \
    X(mctp_anova_many, (const mctp_data *data, const mctp_options *options, const mctp_split *split, mctp_result **result), (data, options, split, result)) \
    X(mctp_model, (const mctp_simulation *simulation, const mctp_options *options, mctp_result **result), (simulation, options, result)) \
    X(mctp_simulate, (const mctp_simulation *simulation, const mctp_options *options, const mctp_split *split, mctp_result **result), (simulation, options, split, result)) \
    X(mctp_sample_size, (const mctp_simulation *simulation, const mctp_options *options, mctp_result **result), (simulation, options, result)) \
    X(mctp_plot, (const mctp_drawing *drawing, const mctp_options *options, mctp_result **result), (drawing, options, result)) \
    X(mctp_formatted, (const mctp_tabulation *tabulation, const mctp_options *options, mctp_result **result), (tabulation, options, result)) \
    X(mctp_stack, (const mctp_tabulation *tabulation, const mctp_options *options, mctp_result **result), (tabulation, options, result))

#endif
