// Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_DRAWING_SETTERS_HPP
#define RANKMCTP_DRAWING_SETTERS_HPP

#include "data.hpp"
#include "input.hpp"
#include "result.hpp"

namespace rankmctp::detail {

template <class Self> class DrawingSetters : public Input<mctp_drawing> {
  public:
    Self &data(const Data &data) {
        return raw_.data = keep(raw_.data, Data::View(data)).get(), self();
    }
    Self &tables(const Result &result) {
        return raw_.table_count = result.get()->table_count,
               raw_.tables = keep(raw_.tables, result).get()->tables, self();
    }
    Self &kind(std::string text) { return set(raw_.kind, std::move(text)), self(); }
    Self &x_axis(Names names) { return set(raw_.x_axis, std::move(names)), self(); }
    Self &colour(Names names) { return set(raw_.colour, std::move(names)), self(); }
    Self &panels(Names names) { return set(raw_.panels, std::move(names)), self(); }
    Self &spacing(std::string text) { return set(raw_.spacing, std::move(text)), self(); }
    Self &labels(std::string text) { return set(raw_.labels, std::move(text)), self(); }
    Self &marks(std::string text) { return set(raw_.marks, std::move(text)), self(); }
    Self &p(std::string text) { return set(raw_.p, std::move(text)), self(); }
    Self &top(std::int64_t count) { return raw_.top = count, self(); }
    Self &subjects(bool on = true) { return raw_.subjects = on, self(); }
    Self &hide_ns(bool on = true) { return raw_.hide_ns = on, self(); }
    Self &log(bool on = true) { return raw_.log = on, self(); }
    Self &table(bool on = true) { return raw_.table = on, self(); }

  protected:
    using Input::Input;

  private:
    Self &self() { return static_cast<Self &>(*this); }
};

} // namespace rankmctp::detail

#endif
