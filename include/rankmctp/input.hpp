// What the input classes share: a C struct that owns the memory it points to.
// SPDX-License-Identifier: MIT
#ifndef RANKMCTP_INPUT_HPP
#define RANKMCTP_INPUT_HPP

#include "errors.hpp"

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace rankmctp {

// One name or several: "time", {"group", "time"} or a vector.
struct Names : std::vector<std::string> {
    Names() = default;
    Names(const char *name) : vector(1, name) {}
    Names(const std::string &name) : vector(1, name) {}
    Names(std::initializer_list<std::string> names) : vector(names) {}
    Names(std::vector<std::string> names) : vector(std::move(names)) {}
};

namespace detail {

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
        kept_[offset(field)] = kept;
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

    template <class T, class Owner>
    void set_each(const T *const *&field, std::int64_t &length, std::vector<Owner> owners) {
        std::vector<const T *> pointers;
        for (const Owner &owner : owners) {
            pointers.push_back(owner.get());
        }
        length = count(pointers);
        field = keep(field, std::pair(std::move(owners), std::move(pointers))).second.data();
    }

    void append(const mctp_levels *&field, std::int64_t &length, std::string name, Names names) {
        struct Entry : Input<mctp_levels> {
            Entry(std::string column, Names levels)
                : Input<mctp_levels>(mctp_levels_of(nullptr, nullptr)) {
                this->set(this->raw_.name, std::move(column));
                this->set(this->raw_.levels, std::move(levels));
            }
        };
        const Entry entry(std::move(name), std::move(names));
        std::vector<mctp_levels> entries(field, field + length);
        entries.push_back(*entry.get());
        const auto owners = std::pair(kept_[offset(field)], entry);
        field = keep(field, std::pair(owners, std::move(entries))).second.data();
        length++;
    }

    Raw raw_;

  private:
    template <class Field> std::ptrdiff_t offset(const Field &field) const {
        return reinterpret_cast<const char *>(&field) - reinterpret_cast<const char *>(&raw_);
    }

    static void refuse_nul(const std::string &text) {
        if (const auto end = text.find('\0'); end != std::string::npos) {
            refuse("The text that starts \"" + text.substr(0, end) + "\" holds a NUL character.");
        }
    }

    std::map<std::ptrdiff_t, std::shared_ptr<const void>> kept_; // by the field's offset
};

} // namespace detail

} // namespace rankmctp

#endif
