#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/base/quantities.hpp"
#include "model/random/distribution.hpp"

// Values as YAML that reads back to the same bits, here and in any other YAML program.

namespace quaysim {

std::string yaml(double number);
std::string yaml(Seconds time);
std::string yaml(Millis time);
std::string yaml(std::string_view name);
std::string yaml(const Distribution& distribution);

std::string yaml(std::integral auto number) {
    return std::to_string(number);
}

template <class Unit>
std::string yaml(Quantity<Unit> quantity) {
    return yaml(quantity.value);
}

/// "[a, b]", of items that are YAML already.
std::string yaml_list(const std::vector<std::string>& items);

/// A list with each item on a new line.
std::string yaml_rows(const std::vector<std::string>& items);

/// The list of the `id`s of some of these things.
template <class Id, class Things>
std::string yaml_ids(const std::vector<Id>& ids, const Things& things) {
    std::vector<std::string> names;
    names.reserve(ids.size());
    for (const Id id : ids) {
        names.push_back(yaml(things[id].id));
    }
    return yaml_list(names);
}

class YamlMap {
public:
    /// The value is YAML already. An empty one leaves the key out. The key's text must outlive the map.
    YamlMap& add(std::string_view key, std::string value);

    const std::vector<std::pair<std::string_view, std::string>>& entries() const { return entries_; }

    /// "{key: value, key: value}"
    std::string on_one_line() const;
    /// Each key on a new line. A value that starts on a new line itself is indented.
    std::string on_own_lines() const;

private:
    std::vector<std::pair<std::string_view, std::string>> entries_;
};

/// How a distribution is written: {dist: name, parameter: value, ...}.
struct DistributionForm {
    std::string_view name;
    std::vector<std::string_view> parameters;
    std::string help;
};

/// The forms of all kinds but `constant`, in the order of Distribution::Kind.
std::span<const DistributionForm> distribution_forms();
const DistributionForm& distribution_form(Distribution::Kind kind);

}  // namespace quaysim
