// rankmctp for C++17. rankmctp.h documents each option, call and table under the same name.
// SPDX-License-Identifier: MIT
//
// Every class owns what it refers to and is cheap to copy. Failures are exceptions.
#ifndef RANKMCTP_HPP
#define RANKMCTP_HPP

#include "rankmctp/data.hpp"
#include "rankmctp/errors.hpp"
#include "rankmctp/options.hpp"
#include "rankmctp/result.hpp"

#include <cstdint>
#include <exception>
#include <functional>
#include <utility>

namespace rankmctp {

namespace detail {

// Holds an exception from the progress callback until the library has returned.
struct Watcher {
    const std::function<bool(double)> &callback;
    std::exception_ptr exception;

    static std::int32_t report(double fraction, void *context) noexcept {
        Watcher &watcher = *static_cast<Watcher *>(context);
        try {
            return watcher.exception || watcher.callback(fraction);
        } catch (...) {
            watcher.exception = std::current_exception();
            return 1;
        }
    }
};

template <class Function, class Source, class... Rest>
Result run(Function function, const Source &source, const Options &options, Rest... rest) {
    Watcher watcher{options.progress(), nullptr};
    mctp_options raw = *options.get();
    if (watcher.callback) {
        raw.progress = Watcher::report;
        raw.progress_context = &watcher;
    }
    mctp_status status;
    auto result =
        own(status, [&](mctp_result **out) { return function(source.get(), &raw, rest..., out); });
    if (watcher.exception) {
        std::rethrow_exception(watcher.exception);
    }
    check(status, result.get());
    return Result(std::move(result));
}

} // namespace detail

inline Result about() {
    mctp_status status;
    auto result = detail::own(status, mctp_about);
    detail::check(status, result.get());
    return Result(std::move(result));
}

inline Result fit(const Data &data, const Options &options = {}) {
    return detail::run(mctp_fit, Data::View(data), options);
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
inline Result compare_many(const Data &data, const Options &options = {}) {
    return detail::run(mctp_compare_many, Data::View(data), options, nullptr);
}
inline Result compare_many(const Data &data, const Options &options, const Split &split) {
    return detail::run(mctp_compare_many, Data::View(data), options, split.get());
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

} // namespace rankmctp

#endif
