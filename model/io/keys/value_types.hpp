#pragma once

#include <limits>
#include <type_traits>

#include "model/io/keys/schema.hpp"
#include "model/io/keys/yaml_text.hpp"

// The types of value that a key can have. Each type has these members:
//
//     bool read(value, target)   False, with the target as it was, if the value is absent or wrong.
//     Schema schema()            Maps take the default of their struct as an argument.
//     std::string write(target)  Only where yaml(target) will not do. An empty text leaves the key out.

namespace quaysim::types {

/// A quantity with or without a unit, for a double, a Quantity, Seconds or Millis.
struct Number {
    Dimension dimension;
    Range range;

    template <class Target>
    bool read(const Value& value, Target& target) const {
        const auto number = value.number(dimension, range);
        if constexpr (std::is_same_v<Target, Millis>) {
            target = number ? to_millis(Seconds{*number}) : target;
        } else {
            target = number ? Target{*number} : target;
        }
        return number.has_value();
    }
    Schema schema() const;
};

inline constexpr Number time{Dimension::time, {0, limits::seconds}};
inline constexpr Number length{Dimension::length, {0, limits::metres}};
inline constexpr Number coordinate{Dimension::length, {-limits::metres, limits::metres}};
inline constexpr Number speed{Dimension::speed, {0.001, 1e6}};
inline constexpr Number share{Dimension::ratio, {0, 1}};
inline constexpr Number charging_power{Dimension::power, {0.001, 1e9}};

/// A whole number, for an int or a std::uint64_t.
struct Count {
    std::uint64_t min;
    std::uint64_t max;

    bool read(const Value& value, int& target) const;
    bool read(const Value& value, std::uint64_t& target) const;
    Schema schema() const;
};

inline constexpr Count seed{0, std::numeric_limits<std::uint64_t>::max()};

/// A number, or a distribution of such numbers.
struct Random {
    Number number;
    /// Notes what else is wrong with a well-formed distribution.
    void (*check)(const Value& value, const Distribution& distribution) = nullptr;

    bool read(const Value& value, Distribution& target) const;
    Schema schema() const { return {schemas::defined("random").rules, number.schema().note}; }
    /// What "random" stands for in a schema.
    static Schema definition();
};

void check_period(const Value& value, const Distribution& distribution);

inline constexpr Random random_time{time};
/// The time of something that repeats. Were it near 0, the clock would hardly advance.
inline constexpr Random period{time, check_period};

/// One of some words, for an enumeration whose values are in the order of the words.
struct Choice {
    Words words;

    template <class Enumeration>
    bool read(const Value& value, Enumeration& target) const {
        const auto position = value.choice(words);
        target = position ? static_cast<Enumeration>(*position) : target;
        return position.has_value();
    }
    template <class Enumeration>
    std::string write(Enumeration choice) const {
        return std::string(words.at(static_cast<std::size_t>(choice)));
    }
    /// A string holds the word itself.
    bool read(const Value& value, std::string& target) const;
    static std::string write(const std::string& word) { return yaml(word); }
    Schema schema() const { return schemas::one_word_of(words); }
};

struct Flag {
    static bool read(const Value& value, bool& target);
    static std::string write(bool flag) { return flag ? "true" : "false"; }
    static Schema schema() { return schemas::of_type("boolean"); }
};

/// An id or a tag.
struct Name {
    static bool read(const Value& value, std::string& target);
    static Schema schema() { return schemas::defined("id"); }
};

template <class Type, class Target>
std::string written(const Type& type, const Target& target) {
    if constexpr (requires { type.write(target); }) {
        return type.write(target);
    } else {
        return yaml(target);
    }
}

template <class Type, class Target>
Schema schema_of(const Type& type, const Target& defaults) {
    if constexpr (requires { type.schema(defaults); }) {
        return type.schema(defaults);
    } else {
        return type.schema();
    }
}

template <class Type, class Target>
void read_into(const Type& type, const Value& value, Target& target) {
    type.read(value, target);
}

template <class Type, class Target>
void read_into(const Type& type, const Value& value, std::optional<Target>& target) {
    if (Target given{}; type.read(value, given)) {
        target = std::move(given);
    }
}

template <class Type, class Target>
std::string written(const Type& type, const std::optional<Target>& target) {
    return target ? written(type, *target) : "";
}

template <class Type, class Target>
Schema schema_of(const Type& type, const std::optional<Target>& /*defaults*/) {
    return schema_of(type, Target{});
}

/// A list of at most `most` items of one type. An empty list is not written.
template <class Type>
struct List {
    Type item;
    std::size_t most = limits::values;

    template <class Item>
    bool read(const Value& list, std::vector<Item>& target) const {
        for (const Value value : list.items(most)) {
            item.read(value, target.emplace_back());
        }
        return bool(list);
    }
    template <class Items>
    std::string write(const Items& items) const {
        std::vector<std::string> texts;
        texts.reserve(items.size());
        for (const auto& each : items) {
            texts.push_back(written(item, each));
        }
        if (texts.empty()) {
            return "";
        }
        return texts.front().starts_with('{') ? yaml_rows(texts) : yaml_list(texts);
    }
    template <class Items>
    Schema schema(const Items& /*defaults*/) const {
        using Item = std::remove_cvref_t<decltype(*std::declval<Items>().begin())>;
        return std::is_same_v<Type, Name> ? schemas::defined("ids")
                                          : schemas::list_of(schema_of(item, Item{}));
    }
};

}  // namespace quaysim::types
