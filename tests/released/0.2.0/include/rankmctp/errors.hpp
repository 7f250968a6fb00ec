// The exceptions, one for each status.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_ERRORS_HPP
#define RANKMCTP_ERRORS_HPP

#include "../rankmctp.h"

#include <memory>
#include <stdexcept>
#include <string>

namespace rankmctp {

class Error : public std::runtime_error {
  public:
    Error(mctp_status status, const std::string &message)
        : std::runtime_error(message), status_(status) {}
    mctp_status status() const noexcept { return status_; }

  private:
    mctp_status status_;
};

// The data or an option cannot be used.
struct InputError : Error {
    using Error::Error;
};

// The request is past a stated limit, or past the memory available.
struct LimitError : InputError {
    using InputError::InputError;
};

// The progress callback asked to stop.
struct Cancelled : Error {
    using Error::Error;
};

namespace detail {

[[noreturn]] inline void refuse(const std::string &message) {
    throw InputError(MCTP_INVALID_INPUT, message);
}

inline void check(mctp_status status, const mctp_result *result) {
    switch (status) {
    case MCTP_OK: return;
    case MCTP_INVALID_INPUT: throw InputError(status, mctp_message(result));
    case MCTP_TOO_LARGE: throw LimitError(status, mctp_message(result));
    case MCTP_CANCELLED: throw Cancelled(status, mctp_message(result));
    default: throw Error(status, mctp_message(result));
    }
}

template <class Call> std::shared_ptr<const mctp_result> own(mctp_status &status, Call call) {
    mctp_result *result = nullptr;
    status = call(&result);
    return {result, mctp_result_free};
}

} // namespace detail

} // namespace rankmctp

#endif
