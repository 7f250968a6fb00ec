// Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_TABULATION_SETTERS_HPP
#define RANKMCTP_TABULATION_SETTERS_HPP

#include "input.hpp"
#include "result.hpp"

namespace rankmctp::detail {

template <class Self> class TabulationSetters : public Input<mctp_tabulation> {
  public:
    Self &results(std::vector<Result> all) {
        return set_each(raw_.results, raw_.result_count, std::move(all)), self();
    }
    Self &names(Names names) { return set(raw_.names, std::move(names)), self(); }
    Self &shown(Names names) { return set(raw_.shown, std::move(names)), self(); }
    Self &digits(std::int64_t count) { return raw_.digits = count, self(); }

  protected:
    using Input::Input;

  private:
    Self &self() { return static_cast<Self &>(*this); }
};

} // namespace rankmctp::detail

#endif
