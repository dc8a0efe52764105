#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/base/quantities.hpp"
#include "model/random/distribution.hpp"

// Values as YAML that reads back to the same bits, here and in any other YAML program.

namespace quaysim {

std::string yaml(double number);
std::string yaml(int number);
std::string yaml(std::string_view name);
std::string yaml(const Distribution& distribution);

template <class Unit>
std::string yaml(Quantity<Unit> quantity) {
    return yaml(quantity.value);
}

/// "[a, b]", of items that are YAML already.
std::string yaml_list(const std::vector<std::string>& items);

/// Builds "{key: value, key: value}".
class FlowMap {
public:
    /// The value is YAML already.
    FlowMap& raw(std::string_view key, std::string_view value);

    template <class Type>
    FlowMap& add(std::string_view key, const Type& value) {
        return raw(key, yaml(value));
    }
    /// Left out if it is empty.
    template <class Type>
    FlowMap& add(std::string_view key, const std::optional<Type>& value) {
        return value ? add(key, *value) : *this;
    }

    std::string text() const { return "{" + entries_ + "}"; }

private:
    std::string entries_;
};

}  // namespace quaysim
