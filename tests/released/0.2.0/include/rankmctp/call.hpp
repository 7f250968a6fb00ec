// One call of the library, with its progress callback and its exceptions.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_CALL_HPP
#define RANKMCTP_CALL_HPP

#include "data.hpp"
#include "errors.hpp"
#include "options.hpp"
#include "result.hpp"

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

} // namespace rankmctp

#endif
