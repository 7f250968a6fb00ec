// What to compute: options, a simulation, a drawing, a tabulation, and a share of a call.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_OPTIONS_HPP
#define RANKMCTP_OPTIONS_HPP

#include "drawing_setters.hpp"
#include "options_setters.hpp"
#include "result.hpp"
#include "simulation_setters.hpp"
#include "tabulation_setters.hpp"

#include <cstdint>
#include <functional>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace rankmctp {

// Each field of mctp_options has a setter of its name. Each call of at() adds one factor.
class Options : public detail::OptionsSetters<Options> {
  public:
    Options() : OptionsSetters(detail::defaults(mctp_options_init)) {}

    // The callback gets the share of work done, on the calling thread. It cancels the call by
    // returning true, or by throwing: the call then ends with that same exception.
    template <class Callback> Options &progress(Callback callback) {
        progress_ = [callback = std::move(callback)](double fraction) mutable -> bool {
            if constexpr (std::is_void_v<decltype(callback(fraction))>) {
                return callback(fraction), false;
            } else {
                return callback(fraction);
            }
        };
        return *this;
    }
    const std::function<bool(double)> &progress() const noexcept { return progress_; }

  private:
    std::function<bool(double)> progress_;
};

// Each field of mctp_simulation has a setter of its name.
class Simulation : public detail::SimulationSetters<Simulation> {
  public:
    Simulation() : SimulationSetters(detail::defaults(mctp_simulation_init)) {}
};

// Each field of mctp_drawing has a setter of its name. tables() takes a Result.
class Drawing : public detail::DrawingSetters<Drawing> {
  public:
    Drawing() : DrawingSetters(detail::defaults(mctp_drawing_init)) {}
};

// Each field of mctp_tabulation has a setter of its name.
class Tabulation : public detail::TabulationSetters<Tabulation> {
  public:
    Tabulation() : TabulationSetters(detail::defaults(mctp_tabulation_init)) {}
};

// Make one call for each part, then one more that merges every Result::part().
class Split : public detail::Input<mctp_split> {
  public:
    static Split part(std::int64_t index, std::int64_t part_count) {
        return Split(mctp_split_part(index, part_count));
    }

    static Split merge(std::vector<Bytes> parts) {
        auto blocks = std::make_shared<const std::vector<Bytes>>(std::move(parts));
        std::vector<const std::uint8_t *> starts;
        std::vector<std::int64_t> lengths;
        for (const Bytes &block : *blocks) {
            starts.push_back(block.data());
            lengths.push_back(detail::count(block));
        }
        Split split(mctp_split_part(0, 0));
        mctp_split &raw = split.raw_;
        raw.parts = split.keep(raw.parts, std::pair(blocks, std::move(starts))).second.data();
        split.set(raw.part_lengths, raw.part_count, std::move(lengths));
        return split;
    }

  private:
    explicit Split(mctp_split raw) : Input(raw) {}
};

} // namespace rankmctp

#endif
