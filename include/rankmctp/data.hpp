// The user's table: columns and their roles.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_DATA_HPP
#define RANKMCTP_DATA_HPP

#include "data_setters.hpp"
#include "input.hpp"

#include <cstdint>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace rankmctp {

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

// Columns and their roles. Each call adds one, so two calls of between() give two factors, and two
// of levels() order two columns. The other fields of mctp_data have a setter of their name.
class Data : public detail::DataSetters<Data> {
  public:
    Data() : DataSetters(blank()) {}

    Data &response(const Column &column) { return add(response_, column); }
    Data &subject(const Column &column) { return add(subject_, column); }
    Data &between(const Column &column) { return add(between_, column); }
    Data &within(const Column &column) { return add(within_, column); }
    Data &covariate(const Column &column) { return add(covariates_, column); }
    Data &strata(const Column &column) { return add(strata_, column); }
    // The worst event first.
    Data &event(const Column &column) { return add(events_, column); }
    Data &subgroup(const Column &column) { return add(subgroups_, column); }
    Data &imputation(const Column &column) {
        columns_.push_back(column);
        return DataSetters::imputation(column.get()->name);
    }
    Data &names_from(const Column &column) {
        columns_.push_back(column);
        return DataSetters::names_from(column.get()->name);
    }
    Data &baseline(const Column &column) {
        columns_.push_back(column);
        return baseline(column.get()->name);
    }
    // Names a level of a within factor.
    using DataSetters::baseline;

    // Names the new factor of a wide table, whose levels are the response columns.
    Data &within(const char *factor) { return within_.emplace_back(factor), *this; }
    // Gives a second role to a column, as when subject numbers restart in each group.
    Data &subject(const char *column) { return subject_.emplace_back(column), *this; }
    Data &strata(const char *column) { return strata_.emplace_back(column), *this; }
    Data &subgroup(const char *column) { return subgroups_.emplace_back(column), *this; }

    // Names the groups of worst_share(), in its order.
    Data &worst_share_groups(Names groups) {
        return set(raw_.worst_share_groups, std::move(groups)), *this;
    }

    // The same as an mctp_data, from get().
    class View : public detail::Input<mctp_data> {
      public:
        explicit View(const Data &data) : Input(data), columns_(data.columns_) {
            std::vector<mctp_column> columns;
            for (const Column &column : columns_) {
                columns.push_back(*column.get());
            }
            set(raw_.columns, raw_.column_count, std::move(columns));
            set(raw_.response, data.response_);
            set(raw_.subject, data.subject_);
            set(raw_.between, data.between_);
            set(raw_.within, data.within_);
            set(raw_.covariates, data.covariates_);
            set(raw_.strata, data.strata_);
            set(raw_.events, data.events_);
            set(raw_.subgroups, data.subgroups_);
            if (raw_.replicates && !*raw_.replicates) {
                raw_.replicates = nullptr;
            }
        }

      private:
        std::vector<Column> columns_;
    };

  private:
    using DataSetters::get; // it lacks the columns, which a View adds

    static mctp_data blank() noexcept {
        mctp_data raw{};
        raw.size = sizeof raw;
        return raw;
    }

    Data &add(Names &role, const Column &column) {
        columns_.push_back(column);
        role.emplace_back(column.get()->name);
        return *this;
    }

    std::vector<Column> columns_;
    Names response_, subject_, between_, within_, covariates_, strata_, events_, subgroups_;
};

} // namespace rankmctp

#endif
