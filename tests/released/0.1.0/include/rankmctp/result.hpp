// A call's result and its tables.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_RESULT_HPP
#define RANKMCTP_RESULT_HPP

#include "../rankmctp.h"

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace rankmctp {

using Bytes = std::vector<std::uint8_t>;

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

} // namespace rankmctp

#endif
