// rankmctp for C++17. rankmctp.h documents each option, call and table under the same name.
// SPDX-License-Identifier: MIT
//
// Every class owns what it refers to and is cheap to copy. Failures are exceptions.
#ifndef RANKMCTP_HPP
#define RANKMCTP_HPP

#include "rankmctp/analyses.hpp"

#endif
