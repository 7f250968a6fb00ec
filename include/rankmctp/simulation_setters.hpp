// Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_SIMULATION_SETTERS_HPP
#define RANKMCTP_SIMULATION_SETTERS_HPP

#include "data.hpp"
#include "input.hpp"

namespace rankmctp::detail {

template <class Self> class SimulationSetters : public Input<mctp_simulation> {
  public:
    Self &sizes(std::vector<std::int64_t> values) {
        return set(raw_.sizes, raw_.size_count, std::move(values)), self();
    }
    Self &times(std::int64_t count) { return raw_.times = count, self(); }
    Self &shift(std::vector<double> values) {
        return set(raw_.shift, raw_.shift_count, std::move(values)), self();
    }
    Self &scale(std::vector<double> values) {
        return set(raw_.scale, raw_.scale_count, std::move(values)), self();
    }
    Self &subject_scale(double value) { return raw_.subject_scale = value, self(); }
    Self &covariance(std::string text) { return set(raw_.covariance, std::move(text)), self(); }
    Self &correlation(double value) { return raw_.correlation = value, self(); }
    Self &distribution(std::string text) { return set(raw_.distribution, std::move(text)), self(); }
    Self &categories(std::int64_t count) { return raw_.categories = count, self(); }
    Self &missing(double value) { return raw_.missing = value, self(); }
    Self &pilot(const Data &data) {
        return raw_.pilot = keep(raw_.pilot, Data::View(data)).get(), self();
    }
    Self &methods(Names names) { return set(raw_.methods, std::move(names)), self(); }
    Self &runs(std::int64_t count) { return raw_.runs = count, self(); }
    Self &resamples(std::int64_t count) { return raw_.resamples = count, self(); }
    Self &power(double value) { return raw_.power = value, self(); }
    Self &goal(std::string text) { return set(raw_.goal, std::move(text)), self(); }
    Self &max_size(std::int64_t count) { return raw_.max_size = count, self(); }
    Self &groups(std::int64_t count) { return raw_.groups = count, self(); }
    Self &analysis(std::string text) { return set(raw_.analysis, std::move(text)), self(); }
    Self &baseline_correlation(double value) { return raw_.baseline_correlation = value, self(); }
    Self &superiority(std::vector<double> values) {
        return set(raw_.superiority, raw_.superiority_count, std::move(values)), self();
    }
    Self &shares(std::vector<double> values) {
        return set(raw_.shares, raw_.share_count, std::move(values)), self();
    }
    Self &dropout(double value) { return raw_.dropout = value, self(); }
    Self &pilot_draws(std::int64_t count) { return raw_.pilot_draws = count, self(); }
    Self &sites(std::int64_t count) { return raw_.sites = count, self(); }
    Self &block_size(std::int64_t count) { return raw_.block_size = count, self(); }
    Self &stratum_scale(double value) { return raw_.stratum_scale = value, self(); }
    Self &dropout_slope(std::vector<double> values) {
        return set(raw_.dropout_slope, raw_.dropout_slope_count, std::move(values)), self();
    }
    Self &assume_missing(std::string text) {
        return set(raw_.assume_missing, std::move(text)), self();
    }

  protected:
    using Input::Input;

  private:
    Self &self() { return static_cast<Self &>(*this); }
};

} // namespace rankmctp::detail

#endif
