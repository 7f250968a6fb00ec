// Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_ANALYSES_HPP
#define RANKMCTP_ANALYSES_HPP

#include "call.hpp"

namespace rankmctp {

inline Result fit(const Data &data, const Options &options = {}) {
    return detail::run(mctp_fit, Data::View(data), options);
}
inline Result describe(const Data &data, const Options &options = {}) {
    return detail::run(mctp_describe, Data::View(data), options);
}
inline Result values(const Data &data, const Options &options = {}) {
    return detail::run(mctp_values, Data::View(data), options);
}
inline Result effects(const Data &data, const Options &options = {}) {
    return detail::run(mctp_effects, Data::View(data), options);
}
inline Result covariance(const Data &data, const Options &options = {}) {
    return detail::run(mctp_covariance, Data::View(data), options);
}
inline Result anova(const Data &data, const Options &options = {}) {
    return detail::run(mctp_anova, Data::View(data), options);
}
inline Result compare(const Data &data, const Options &options = {}) {
    return detail::run(mctp_compare, Data::View(data), options);
}
inline Result ratios(const Data &data, const Options &options = {}) {
    return detail::run(mctp_ratios, Data::View(data), options);
}
inline Result superiority(const Data &data, const Options &options = {}) {
    return detail::run(mctp_superiority, Data::View(data), options);
}
inline Result shifts(const Data &data, const Options &options = {}) {
    return detail::run(mctp_shifts, Data::View(data), options);
}
inline Result subgroups(const Data &data, const Options &options = {}) {
    return detail::run(mctp_subgroups, Data::View(data), options);
}
inline Result compare_many(const Data &data, const Options &options = {}) {
    return detail::run(mctp_compare_many, Data::View(data), options, nullptr);
}
inline Result compare_many(const Data &data, const Options &options, const Split &split) {
    return detail::run(mctp_compare_many, Data::View(data), options, split.get());
}
inline Result anova_many(const Data &data, const Options &options = {}) {
    return detail::run(mctp_anova_many, Data::View(data), options, nullptr);
}
inline Result anova_many(const Data &data, const Options &options, const Split &split) {
    return detail::run(mctp_anova_many, Data::View(data), options, split.get());
}
inline Result model(const Simulation &simulation, const Options &options = {}) {
    return detail::run(mctp_model, simulation, options);
}
inline Result simulate(const Simulation &simulation, const Options &options = {}) {
    return detail::run(mctp_simulate, simulation, options, nullptr);
}
inline Result simulate(const Simulation &simulation, const Options &options, const Split &split) {
    return detail::run(mctp_simulate, simulation, options, split.get());
}
inline Result sample_size(const Simulation &simulation, const Options &options = {}) {
    return detail::run(mctp_sample_size, simulation, options);
}
inline Result plot(const Drawing &drawing, const Options &options = {}) {
    return detail::run(mctp_plot, drawing, options);
}
inline Result formatted(const Tabulation &tabulation, const Options &options = {}) {
    return detail::run(mctp_formatted, tabulation, options);
}
inline Result stack(const Tabulation &tabulation, const Options &options = {}) {
    return detail::run(mctp_stack, tabulation, options);
}

} // namespace rankmctp

#endif
