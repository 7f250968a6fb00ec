/* Written by scripts/generate_bindings.py from rankmctp.h. Do not edit. */
#ifndef RANKMCTP_FUNCTIONS_H
#define RANKMCTP_FUNCTIONS_H

#define LIBRARY_FUNCTIONS(X) \
    X(data_init) \
    X(options_init) \
    X(simulation_init) \
    X(drawing_init) \
    X(tabulation_init) \
    X(result_free) \
    X(about) \
    X(fit) \
    X(describe) \
    X(values) \
    X(effects) \
    X(covariance) \
    X(anova) \
    X(compare) \
    X(ratios) \
    X(superiority) \
    X(shifts) \
    X(subgroups) \
    X(compare_many) \
    X(anova_many) \
    X(model) \
    X(simulate) \
    X(sample_size) \
    X(plot) \
    X(formatted) \
    X(stack)

/* X(name, its arguments in analyse.c) */
#define ANALYSES(X) \
    X(about, (result)) \
    X(fit, (read_data(input), options, result)) \
    X(describe, (read_data(input), options, result)) \
    X(values, (read_data(input), options, result)) \
    X(effects, (read_data(input), options, result)) \
    X(covariance, (read_data(input), options, result)) \
    X(anova, (read_data(input), options, result)) \
    X(compare, (read_data(input), options, result)) \
    X(ratios, (read_data(input), options, result)) \
    X(superiority, (read_data(input), options, result)) \
    X(shifts, (read_data(input), options, result)) \
    X(subgroups, (read_data(input), options, result)) \
    X(compare_many, (read_data(input), options, split, result)) \
    X(anova_many, (read_data(input), options, split, result)) \
    X(model, (read_simulation(input), options, result)) \
    X(simulate, (read_simulation(input), options, split, result)) \
    X(sample_size, (read_simulation(input), options, result)) \
    X(plot, (read_drawing(input), options, result)) \
    X(formatted, (read_tabulation(input), options, result)) \
    X(stack, (read_tabulation(input), options, result))

#endif
