// Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_OPTIONS_SETTERS_HPP
#define RANKMCTP_OPTIONS_SETTERS_HPP

#include "input.hpp"
#include "matrix.hpp"

namespace rankmctp::detail {

template <class Self> class OptionsSetters : public Input<mctp_options> {
  public:
    Self &term(Names names) { return set(raw_.term, std::move(names)), self(); }
    Self &by(Names names) { return set(raw_.by, std::move(names)), self(); }
    Self &contrast(Names names) { return set(raw_.contrast, std::move(names)), self(); }
    Self &control(Names names) { return set(raw_.control, std::move(names)), self(); }
    Self &contrast_matrix(const Matrix &matrix) {
        return raw_.contrast_matrix = keep(raw_.contrast_matrix, matrix).get(), self();
    }
    Self &denominator_matrix(const Matrix &matrix) {
        return raw_.denominator_matrix = keep(raw_.denominator_matrix, matrix).get(), self();
    }
    Self &family(std::string text) { return set(raw_.family, std::move(text)), self(); }
    Self &method(std::string text) { return set(raw_.method, std::move(text)), self(); }
    Self &transform(std::string text) { return set(raw_.transform, std::move(text)), self(); }
    Self &alternative(std::string text) { return set(raw_.alternative, std::move(text)), self(); }
    Self &hypothesis(std::string text) { return set(raw_.hypothesis, std::move(text)), self(); }
    Self &language(std::string text) { return set(raw_.language, std::move(text)), self(); }
    Self &level(double value) { return raw_.level = value, self(); }
    Self &df(double value) { return raw_.df = value, self(); }
    Self &margin(double value) { return raw_.margin = value, self(); }
    Self &resamples(std::int64_t count) { return raw_.resamples = count, self(); }
    Self &seed(std::uint64_t value) { return raw_.seed = value, self(); }
    Self &threads(std::int64_t count) { return raw_.threads = count, self(); }
    Self &interaction(bool on = true) { return raw_.interaction = on, self(); }
    Self &stepdown(bool on = true) { return raw_.stepdown = on, self(); }
    Self &at(std::string name, Names names) {
        return append(raw_.at, raw_.at_count, std::move(name), std::move(names)), self();
    }
    Self &scale(std::string text) { return set(raw_.scale, std::move(text)), self(); }
    Self &analysis(std::string text) { return set(raw_.analysis, std::move(text)), self(); }
    Self &paired(bool on = true) { return raw_.paired = on, self(); }
    Self &spacing(std::string text) { return set(raw_.spacing, std::move(text)), self(); }
    Self &margins(std::vector<double> values) {
        return set(raw_.margins, raw_.margin_count, std::move(values)), self();
    }

  protected:
    using Input::Input;

  private:
    Self &self() { return static_cast<Self &>(*this); }
};

} // namespace rankmctp::detail

#endif
