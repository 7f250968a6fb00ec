// What to compute: contrasts, options, a simulation, and a share of a call.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_OPTIONS_HPP
#define RANKMCTP_OPTIONS_HPP

#include "data.hpp"
#include "result.hpp"

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace rankmctp {

// One row per contrast and one column per level of the term.
class Matrix : public detail::Input<mctp_matrix> {
  public:
    Matrix(std::initializer_list<std::vector<double>> rows) : Matrix(std::vector(rows)) {}
    Matrix(const std::vector<std::vector<double>> &rows) : Input(mctp_row_matrix(nullptr, 0, 0)) {
        raw_.row_count = detail::count(rows);
        raw_.column_count = rows.empty() ? 0 : detail::count(rows[0]);
        std::vector<double> values;
        for (const auto &row : rows) {
            expect(detail::count(row), raw_.column_count, "values in every row");
            values.insert(values.end(), row.begin(), row.end());
        }
        raw_.values = keep(raw_.values, std::move(values)).data();
    }

    Matrix &row_labels(Names labels) {
        expect(detail::count(labels), raw_.row_count, "row labels");
        return set(raw_.row_labels, std::move(labels)), *this;
    }
    Matrix &column_labels(Names labels) {
        expect(detail::count(labels), raw_.column_count, "column labels");
        return set(raw_.column_labels, std::move(labels)), *this;
    }

  private:
    static void expect(std::int64_t given, std::int64_t wanted, const char *what) {
        if (given != wanted) {
            detail::refuse("The matrix needs " + std::to_string(wanted) + " " + what + ", not " +
                           std::to_string(given) + ".");
        }
    }
};

class Options : public detail::Input<mctp_options> {
  public:
    Options() : Input(detail::defaults(mctp_options_init)) {}

    Options &term(Names factors) { return set(raw_.term, std::move(factors)), *this; }
    Options &by(Names factors) { return set(raw_.by, std::move(factors)), *this; }
    Options &contrast(Names names) { return set(raw_.contrast, std::move(names)), *this; }
    Options &control(Names levels) { return set(raw_.control, std::move(levels)), *this; }
    Options &family(std::string name) { return set(raw_.family, std::move(name)), *this; }
    Options &method(std::string name) { return set(raw_.method, std::move(name)), *this; }
    Options &transform(std::string name) { return set(raw_.transform, std::move(name)), *this; }
    Options &alternative(std::string name) { return set(raw_.alternative, std::move(name)), *this; }
    Options &hypothesis(std::string name) { return set(raw_.hypothesis, std::move(name)), *this; }
    Options &level(double value) { return raw_.level = value, *this; }
    Options &df(double value) { return raw_.df = value, *this; }
    Options &margin(double value) { return raw_.margin = value, *this; }
    Options &resamples(std::int64_t count) { return raw_.resamples = count, *this; }
    Options &seed(std::uint64_t value) { return raw_.seed = value, *this; }
    Options &threads(std::int64_t count) { return raw_.threads = count, *this; }
    Options &interaction(bool on = true) { return raw_.interaction = on, *this; }
    Options &stepdown(bool on = true) { return raw_.stepdown = on, *this; }
    Options &contrast_matrix(const Matrix &matrix) {
        return raw_.contrast_matrix = keep(raw_.contrast_matrix, matrix).get(), *this;
    }
    Options &denominator_matrix(const Matrix &matrix) {
        return raw_.denominator_matrix = keep(raw_.denominator_matrix, matrix).get(), *this;
    }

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

class Simulation : public detail::Input<mctp_simulation> {
  public:
    Simulation() : Input(detail::defaults(mctp_simulation_init)) {}

    Simulation &sizes(std::vector<std::int64_t> values) {
        return set(raw_.sizes, raw_.size_count, std::move(values)), *this;
    }
    Simulation &shift(std::vector<double> values) {
        return set(raw_.shift, raw_.shift_count, std::move(values)), *this;
    }
    Simulation &scale(std::vector<double> values) {
        return set(raw_.scale, raw_.scale_count, std::move(values)), *this;
    }
    Simulation &times(std::int64_t count) { return raw_.times = count, *this; }
    Simulation &subject_scale(double value) { return raw_.subject_scale = value, *this; }
    Simulation &covariance(std::string name) { return set(raw_.covariance, std::move(name)), *this; }
    Simulation &correlation(double value) { return raw_.correlation = value, *this; }
    Simulation &distribution(std::string name) {
        return set(raw_.distribution, std::move(name)), *this;
    }
    Simulation &categories(std::int64_t count) { return raw_.categories = count, *this; }
    Simulation &missing(double chance) { return raw_.missing = chance, *this; }
    Simulation &pilot(const Data &data) {
        return raw_.pilot = keep(raw_.pilot, Data::View(data)).get(), *this;
    }
    Simulation &methods(Names names) { return set(raw_.methods, std::move(names)), *this; }
    Simulation &runs(std::int64_t count) { return raw_.runs = count, *this; }
    Simulation &resamples(std::int64_t count) { return raw_.resamples = count, *this; }
    Simulation &power(double value) { return raw_.power = value, *this; }
    Simulation &goal(std::string name) { return set(raw_.goal, std::move(name)), *this; }
    Simulation &max_size(std::int64_t count) { return raw_.max_size = count, *this; }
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
