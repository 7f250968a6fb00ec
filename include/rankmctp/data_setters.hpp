// Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_DATA_SETTERS_HPP
#define RANKMCTP_DATA_SETTERS_HPP

#include "input.hpp"

namespace rankmctp::detail {

template <class Self> class DataSetters : public Input<mctp_data> {
  public:
    Self &replicates(std::string text) { return set(raw_.replicates, std::move(text)), self(); }
    Self &baseline(std::string text) { return set(raw_.baseline, std::move(text)), self(); }
    Self &levels(std::string name, Names names) {
        return append(raw_.levels, raw_.level_count, std::move(name), std::move(names)), self();
    }
    Self &empty_cells(std::string text) { return set(raw_.empty_cells, std::move(text)), self(); }
    Self &names_from(std::string text) { return set(raw_.names_from, std::move(text)), self(); }
    Self &response_name(std::string text) {
        return set(raw_.response_name, std::move(text)), self();
    }
    Self &baseline_factor(std::string text) {
        return set(raw_.baseline_factor, std::move(text)), self();
    }
    Self &missing(std::string text) { return set(raw_.missing, std::move(text)), self(); }
    Self &time(std::string text) { return set(raw_.time, std::move(text)), self(); }
    Self &worst_share(std::vector<double> values) {
        return set(raw_.worst_share, raw_.worst_share_count, std::move(values)), self();
    }
    Self &better(std::string text) { return set(raw_.better, std::move(text)), self(); }
    Self &imputation(std::string text) { return set(raw_.imputation, std::move(text)), self(); }

  protected:
    using Input::Input;

  private:
    Self &self() { return static_cast<Self &>(*this); }
};

} // namespace rankmctp::detail

#endif
