// rankmctp for C++17. rankmctp.h documents each option, call and table under the same name.
// SPDX-License-Identifier: MIT
//
// Every class owns what it refers to and is cheap to copy. Failures are exceptions.
#ifndef RANKMCTP_HPP
#define RANKMCTP_HPP

#include "rankmctp.h"

#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <limits>
#include <map>
#include <memory>
#include <ostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace rankmctp {

// ---- Errors ------------------------------------------------------------------------------------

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

// One name or several: "time", {"group", "time"} or a vector.
struct Names : std::vector<std::string> {
    Names() = default;
    Names(const char *name) : vector(1, name) {}
    Names(const std::string &name) : vector(1, name) {}
    Names(std::initializer_list<std::string> names) : vector(names) {}
    Names(std::vector<std::string> names) : vector(std::move(names)) {}
};

using Bytes = std::vector<std::uint8_t>;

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

template <class Raw> Raw defaults(mctp_status (*init)(Raw *, size_t)) {
    Raw raw{};
    if (const mctp_status status = init(&raw, sizeof raw); status != MCTP_OK) {
        mctp_status ignored; // an init function has no message, but mctp_about fails alike
        check(status, own(ignored, mctp_about).get());
    }
    return raw;
}

template <class List> std::int64_t count(const List &list) {
    return static_cast<std::int64_t>(list.size());
}

// A C input struct, with the memory that its fields point to. That memory never changes, so
// copies share it. Moving copies too, so that no struct is left pointing at released memory.
template <class Raw> class Input {
  public:
    Input(const Input &) = default;
    Input &operator=(const Input &) = default;

    // For calls to the C functions. Valid until this object is changed or destroyed.
    const Raw *get() const noexcept { return &raw_; }

  protected:
    explicit Input(Raw raw) : raw_(raw) {}
    ~Input() = default;

    template <class Field, class Value> const Value &keep(const Field &field, Value value) {
        auto kept = std::make_shared<const Value>(std::move(value));
        kept_[reinterpret_cast<const char *>(&field) - reinterpret_cast<const char *>(&raw_)] = kept;
        return *kept;
    }

    void set(const char *&field, std::string text) {
        refuse_nul(text);
        field = keep(field, std::move(text)).c_str();
    }

    void set(mctp_names &field, std::vector<std::string> names) {
        auto texts = std::make_shared<const std::vector<std::string>>(std::move(names));
        std::vector<const char *> pointers;
        for (const std::string &text : *texts) {
            refuse_nul(text);
            pointers.push_back(text.c_str());
        }
        pointers.push_back(nullptr);
        field = keep(field, std::pair(texts, std::move(pointers))).second.data();
    }

    template <class T> void set(const T *&field, std::int64_t &length, std::vector<T> values) {
        const auto &kept = keep(field, std::move(values));
        field = kept.data();
        length = count(kept);
    }

    Raw raw_;

  private:
    static void refuse_nul(const std::string &text) {
        if (const auto end = text.find('\0'); end != std::string::npos) {
            refuse("The text that starts \"" + text.substr(0, end) + "\" holds a NUL character.");
        }
    }

    std::map<std::ptrdiff_t, std::shared_ptr<const void>> kept_; // by the field's offset
};

} // namespace detail

// ---- Inputs ------------------------------------------------------------------------------------

// A named column. NaN, INT32_MIN, a blank text and a negative code are missing.
class Column : public detail::Input<mctp_column> {
  public:
    Column(std::string name, std::vector<double> numbers) : Column(MCTP_NUMBERS, std::move(name)) {
        set(raw_.numbers, raw_.length, std::move(numbers));
    }
    Column(std::string name, std::vector<std::int32_t> integers)
        : Column(MCTP_INTEGERS, std::move(name)) {
        set(raw_.integers, raw_.length, std::move(integers));
    }
    Column(std::string name, const std::vector<bool> &flags) : Column(MCTP_FLAGS, std::move(name)) {
        set(raw_.integers, raw_.length, std::vector<std::int32_t>(flags.begin(), flags.end()));
    }
    Column(std::string name, std::vector<std::string> texts) : Column(MCTP_TEXTS, std::move(name)) {
        raw_.length = detail::count(texts);
        set(raw_.texts, std::move(texts));
    }
    Column(std::string name, std::initializer_list<double> numbers)
        : Column(std::move(name), std::vector<double>(numbers)) {}
    Column(std::string name, std::initializer_list<const char *> texts)
        : Column(std::move(name), std::vector<std::string>(texts.begin(), texts.end())) {}

    // 0-based codes into labels, which are shown in the order given.
    static Column factor(std::string name, std::vector<std::int32_t> codes, Names labels) {
        Column column(std::move(name), std::move(codes));
        column.raw_.kind = MCTP_FACTOR;
        column.raw_.label_count = detail::count(labels);
        column.set(column.raw_.labels, std::move(labels));
        return column;
    }

    // Like a factor, and a response is ranked by that order.
    static Column ordered(std::string name, std::vector<std::int32_t> codes, Names labels) {
        Column column = factor(std::move(name), std::move(codes), std::move(labels));
        column.raw_.kind = MCTP_ORDERED;
        return column;
    }

  private:
    Column(std::int64_t kind, std::string name) : Input(mctp_number_column(nullptr, nullptr, 0)) {
        raw_.kind = kind;
        set(raw_.name, std::move(name));
    }
};

// Columns and their roles. Each call adds one, so two calls of between() give two factors.
class Data {
  public:
    Data &response(const Column &column) { return add(response_, column); }
    Data &subject(const Column &column) { return add(subject_, column); }
    Data &between(const Column &column) { return add(between_, column); }
    Data &within(const Column &column) { return add(within_, column); }

    // Names the new factor of a wide table, whose levels are the response columns.
    Data &within(const char *factor) { return within_.emplace_back(factor), *this; }
    // Gives a second role to a column, as when subject numbers restart in each group.
    Data &subject(const char *column) { return subject_.emplace_back(column), *this; }
    Data &replicates(std::string weighting) { return replicates_ = std::move(weighting), *this; }

    // The same as an mctp_data, from get().
    class View : public detail::Input<mctp_data> {
      public:
        explicit View(const Data &data)
            : Input(detail::defaults(mctp_data_init)), columns_(data.columns_) {
            std::vector<mctp_column> columns;
            for (const Column &column : columns_) {
                columns.push_back(*column.get());
            }
            set(raw_.columns, raw_.column_count, std::move(columns));
            set(raw_.response, data.response_);
            set(raw_.subject, data.subject_);
            set(raw_.between, data.between_);
            set(raw_.within, data.within_);
            if (!data.replicates_.empty()) {
                set(raw_.replicates, data.replicates_);
            }
        }

      private:
        std::vector<Column> columns_;
    };

  private:
    Data &add(Names &role, const Column &column) {
        columns_.push_back(column);
        role.emplace_back(column.get()->name);
        return *this;
    }

    std::vector<Column> columns_;
    Names response_, subject_, between_, within_;
    std::string replicates_;
};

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

// ---- Results -----------------------------------------------------------------------------------

// A table keeps its result alive. An unknown column or row throws std::out_of_range, and asking
// for text as a number, or the reverse, throws std::invalid_argument.
class Table {
  public:
    explicit Table(std::shared_ptr<const mctp_table> table) : table_(std::move(table)) {}

    const mctp_table *get() const noexcept { return table_.get(); }
    std::size_t row_count() const noexcept { return static_cast<std::size_t>(table_->row_count); }

    std::vector<std::string> column_names() const {
        std::vector<std::string> names;
        for (std::int64_t i = 0; i < table_->column_count; i++) {
            names.emplace_back(table_->columns[i]->name);
        }
        return names;
    }

    // Numbers, integers and flags. A missing value is NaN.
    double number(const std::string &column, std::size_t row = 0) const {
        return number_at(find(column), checked(row));
    }
    std::vector<double> numbers(const std::string &column) const { return all(column, number_at); }

    // Texts, and the labels of a factor.
    std::string text(const std::string &column, std::size_t row = 0) const {
        return text_at(find(column), checked(row));
    }
    std::vector<std::string> texts(const std::string &column) const { return all(column, text_at); }

  private:
    const mctp_column &find(const std::string &name) const {
        if (const mctp_column *column = mctp_find_column(get(), name.c_str())) {
            return *column;
        }
        std::string message = "There is no column \"" + name + "\". The columns are:";
        for (const std::string &known : column_names()) {
            message += " " + known;
        }
        throw std::out_of_range(message);
    }

    std::size_t checked(std::size_t row) const {
        if (row >= row_count()) {
            throw std::out_of_range("The table has " + std::to_string(row_count()) + " rows.");
        }
        return row;
    }

    static double number_at(const mctp_column &column, std::size_t row) {
        if (column.kind == MCTP_NUMBERS) {
            return column.numbers[row];
        }
        if (column.kind != MCTP_INTEGERS && column.kind != MCTP_FLAGS) {
            throw std::invalid_argument(std::string(column.name) + " is a column of text.");
        }
        const std::int32_t value = column.integers[row];
        return value == INT32_MIN ? std::numeric_limits<double>::quiet_NaN() : value;
    }

    static std::string text_at(const mctp_column &column, std::size_t row) {
        if (column.kind == MCTP_TEXTS) {
            return column.texts[row];
        }
        if (column.kind != MCTP_FACTOR) {
            throw std::invalid_argument(std::string(column.name) + " is a column of numbers.");
        }
        return column.integers[row] < 0 ? "" : column.labels[column.integers[row]];
    }

    template <class T>
    std::vector<T> all(const std::string &name, T (*read)(const mctp_column &, std::size_t)) const {
        const mctp_column &column = find(name);
        std::vector<T> values;
        values.reserve(row_count());
        for (std::size_t row = 0; row < row_count(); row++) {
            values.push_back(read(column, row));
        }
        return values;
    }

    std::shared_ptr<const mctp_table> table_;
};

class Result {
  public:
    explicit Result(std::shared_ptr<const mctp_result> result) : result_(std::move(result)) {}

    const mctp_result *get() const noexcept { return result_.get(); }
    std::string title() const { return result_->title; }
    std::string footer() const { return result_->footer; }
    std::string text() const { return result_->text; }
    std::string methods() const { return result_->methods; }
    Bytes part() const { return Bytes(result_->part, result_->part + result_->part_length); }
    std::vector<std::string> warnings() const {
        return {result_->warnings, result_->warnings + result_->warning_count};
    }

    bool has_table(const std::string &name) const {
        return mctp_find_table(get(), name.c_str()) != nullptr;
    }
    Table table(const std::string &name = "table") const {
        if (const mctp_table *found = mctp_find_table(get(), name.c_str())) {
            return Table({result_, found});
        }
        throw std::out_of_range("The result has no table \"" + name + "\".");
    }
    Table summary() const { return table("summary"); }

    friend std::ostream &operator<<(std::ostream &stream, const Result &result) {
        return stream << result.result_->text;
    }

  private:
    std::shared_ptr<const mctp_result> result_;
};

// ---- Calls -------------------------------------------------------------------------------------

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
