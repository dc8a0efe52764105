#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "model/io/document/document.hpp"
#include "model/io/document/tree.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

std::string described(const Tree& tree, Tree::Index node) {
    switch (tree.nodes[node].kind) {
        case Tree::Kind::list:
            return "a list";
        case Tree::Kind::map:
            return "a map";
        default:
            return in_quotes(tree.text_of(node));
    }
}

std::string unknown_key_remedy(const std::string& typed, const Words& keys) {
    if (typed.find(':') != std::string::npos) {
        return "Put a space after the colon";
    }
    if (parse_number(typed)) {
        return "A comma ends a value, so write decimals with a point and thousands without a mark";
    }
    return suggest(typed, keys);
}

/// A key at the top that is there only for editors, or to hold anchors.
bool is_spare(const Tree& tree, Tree::Index entry, const Words& keys) {
    const std::string& keyword = tree.key_of(entry).keyword;
    if (tree.nodes[entry].is_override) {
        return false;
    }
    const auto members = tree.children_of(entry);
    const auto is_aliased = [&tree](Tree::Index node) { return tree.nodes[node].is_aliased; };
    const bool holds_anchor = is_aliased(entry) || std::any_of(members.begin(), members.end(), is_aliased);
    const bool names_encoding =
        keyword == "encoding" && tree.is_json && entry == tree.children_of(tree.root)[0];
    return keyword == "$schema" || names_encoding || keyword.starts_with("x_") ||
           (holds_anchor && !likely_word(keyword, keys));
}

template <class Integer>
std::optional<Integer> whole_number(const Value& value, std::string_view text, Integer min, Integer max) {
    Integer exact = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), exact);
    if (failure != std::errc{} || end != text.data() + text.size()) {
        const auto number = parse_quantity(text, Dimension::ratio);
        // Much of the world reads 5.000 as five thousand.
        if (!number || *number != std::floor(*number) || text.ends_with(".000") || text.ends_with('%')) {
            value.error(in_quotes(text) + " is not a whole number", "Write digits alone, such as 12 or 5000");
            return std::nullopt;
        }
        if (std::abs(*number) > 0x1p53 || *number < static_cast<double>(min)) {
            value.error(in_quotes(text) + (*number < 0 ? " is negative" : " is out of range"),
                        fmt::format("Give a whole number from {} to the limit of {}", min, max));
            return std::nullopt;
        }
        exact = static_cast<Integer>(*number);
    }
    if (exact < min || exact > max) {
        value.error(fmt::format("{} is {}", exact, exact > max ? "over the limit" : "too small"),
                    fmt::format("Give a whole number from {} to {}", min, max));
        return std::nullopt;
    }
    return exact;
}

}  // namespace

Value::operator bool() const {
    return node_ != Tree::none && tree_->nodes[node_].kind >= Tree::Kind::scalar;
}

bool Value::is_null() const {
    return node_ != Tree::none && tree_->nodes[node_].kind == Tree::Kind::null;
}

bool Value::is_scalar() const {
    return *this && tree_->nodes[node_].kind == Tree::Kind::scalar;
}

bool Value::is_list() const {
    return *this && tree_->nodes[node_].kind == Tree::Kind::list;
}

bool Value::is_map() const {
    return *this && tree_->nodes[node_].kind == Tree::Kind::map;
}

Value Value::with_keys(const Words& keys) const {
    if (is_map()) {
        check_keys(keys, false);
    } else if (*this) {
        error("expected a map, but found " + described(*tree_, node_),
              "Write {key: value, ...} with keys from " + listed(keys, "and"));
    }
    return is_map() ? *this : Value{tree_, Tree::none};
}

void Value::check_keys(const Words& keys, bool at_top) const {
    for (const Tree::Index child : tree_->children_of(node_)) {
        const Value entry{tree_, child};
        const bool is_known = std::find(keys.begin(), keys.end(), entry.key()) != keys.end() ||
                              (at_top && entry.key() == "format");
        if (!is_known && !(at_top && is_spare(*tree_, child, keys))) {
            const std::string& typed = tree_->key_of(child).typed;
            entry.error("unknown key " + in_quotes(typed), unknown_key_remedy(typed, keys));
        } else if (is_known && tree_->nodes[child].kind == Tree::Kind::blank) {
            entry.warn("the key has no value, so it counts as left out", "Give it a value, or remove it");
        }
    }
}

Value Value::operator[](std::string_view key) const {
    return {tree_, tree_->find(node_, key)};
}

Value Value::required(std::string_view key) const {
    const Value value = (*this)[key];
    if (is_map() && !value) {
        error(fmt::format("the key '{}' is missing", key), "Add it, with a value");
    }
    return value;
}

std::vector<Value> Value::entries() const {
    std::vector<Value> values;
    if (is_map()) {
        for (const Tree::Index child : tree_->children_of(node_)) {
            values.push_back({tree_, child});
        }
    }
    return values;
}

std::string_view Value::key() const {
    return tree_->key_of(node_).keyword;
}

const std::string& Value::typed_key() const {
    return tree_->key_of(node_).typed;
}

std::vector<Value> Value::items(std::size_t most) const {
    if (is_scalar()) {
        return {*this};
    }
    std::vector<Value> values;
    if (is_map()) {
        error("expected a list, but found a map", "Start each item with '- ', or write [first, second]");
    } else if (is_list() && tree_->nodes[node_].size > most) {
        error(fmt::format("{} items are more than the limit of {}", tree_->nodes[node_].size, most),
              "Give fewer");
    } else if (is_list()) {
        values.reserve(tree_->nodes[node_].size);
        for (const Tree::Index child : tree_->children_of(node_)) {
            values.push_back({tree_, child});
            if (!values.back()) {
                values.back().error("the list has an empty item",
                                    "Fill it in or remove it. Quote a name like 'null'");
            }
        }
    }
    return values;
}

std::optional<std::string_view> Value::scalar(std::string_view expected) const {
    if (is_scalar()) {
        return trimmed(tree_->text_of(node_));
    }
    if (*this) {
        error(fmt::format("expected {}, but found {}", expected, described(*tree_, node_)),
              "Give a single value");
    }
    return std::nullopt;
}

std::optional<std::string> Value::text() const {
    const auto typed = scalar("text");
    return typed ? std::optional<std::string>(*typed) : std::nullopt;
}

std::optional<std::string> Value::name() const {
    const auto typed = is_null() ? tree_->text_of(node_) : scalar("a name");
    if (!typed) {
        return std::nullopt;
    }
    if (const auto fault = fault_as_name(*typed)) {
        error(*fault, "Give a short name on one line");
        return std::nullopt;
    }
    return std::string(*typed);
}

std::optional<double> Value::number(Dimension dimension, Range range) const {
    const auto typed = scalar("a number");
    if (!typed) {
        return std::nullopt;
    }
    const auto number = parse_quantity(*typed, dimension);
    if (!number) {
        error(in_quotes(*typed) + " is not a number that fits here", quantity_advice(dimension));
        return std::nullopt;
    }
    if (*number < range.min || *number > range.max) {
        const char* below = *number < 0 && range.min >= 0 ? " is negative" : " is too small";
        error(in_quotes(*typed) + (*number > range.max ? " is over the limit" : below),
              fmt::format("Give a value from {} to {}{}", range.min, range.max, base_unit(dimension)));
        return std::nullopt;
    }
    return number;
}

std::optional<std::int64_t> Value::integer(std::int64_t min, std::int64_t max) const {
    const auto typed = scalar("a whole number");
    return typed ? whole_number(*this, *typed, min, max) : std::nullopt;
}

std::optional<std::uint64_t> Value::natural(std::uint64_t min, std::uint64_t max) const {
    const auto typed = scalar("a whole number");
    return typed ? whole_number(*this, *typed, min, max) : std::nullopt;
}

std::optional<bool> Value::boolean() const {
    const auto typed = scalar("true or false");
    if (!typed) {
        return std::nullopt;
    }
    const std::string word = lower_case(*typed);
    if (word == "true" || word == "yes" || word == "on" || word == "1") {
        return true;
    }
    if (word == "false" || word == "no" || word == "off" || word == "0") {
        return false;
    }
    error(in_quotes(*typed) + " is neither true nor false", "Use true or false");
    return std::nullopt;
}

std::optional<std::size_t> Value::choice(const Words& words) const {
    const auto typed = scalar("a word");
    if (!typed) {
        return std::nullopt;
    }
    const auto found = std::find(words.begin(), words.end(), as_keyword(*typed));
    if (found == words.end()) {
        error("unknown value " + in_quotes(*typed), suggest(*typed, words));
        return std::nullopt;
    }
    return static_cast<std::size_t>(found - words.begin());
}

int Value::line() const {
    return node_ == Tree::none || is_override() ? 0 : tree_->nodes[node_].line;
}

Origin Value::origin() const {
    return tree_->origin_of(node_);
}

bool Value::is_override() const {
    return node_ != Tree::none && tree_->nodes[node_].is_override;
}

void Value::error(std::string what, std::string remedy) const {
    tree_->log.error({origin(), std::move(what), std::move(remedy)});
}

void Value::report(const Findings& findings) const {
    for (const Problem& problem : findings.errors) {
        tree_->log.error(problem);
    }
    for (const Problem& problem : findings.warnings) {
        tree_->log.warn(problem);
    }
}

std::size_t Value::error_count() const {
    return tree_->log.error_count();
}

void Value::warn(std::string what, std::string remedy) const {
    tree_->log.warn({origin(), std::move(what), std::move(remedy)});
}

}  // namespace quaysim
