// A user's own contrasts.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_MATRIX_HPP
#define RANKMCTP_MATRIX_HPP

#include "input.hpp"

#include <cstdint>
#include <initializer_list>
#include <string>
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

} // namespace rankmctp

#endif
