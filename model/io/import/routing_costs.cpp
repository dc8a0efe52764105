#include "model/io/import/routing_costs.hpp"

#include <algorithm>
#include <array>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

constexpr std::array<std::string_view, 2> cost_keys{"tcs:routingCostForward", "tcs:routingCostReverse"};

/// Older models give Java's largest long.
bool is_infinite_cost(std::string_view typed) {
    const std::string word = lower_case(trimmed(typed));
    return word == "infinity" || word == "+infinity" || word == "inf" ||
           parse_number(word).value_or(0) >= 9.2e18;
}

}  // namespace

RoutingCosts::RoutingCosts(pugi::xml_node model, const std::string& group) : is_chosen_(!group.empty()) {
    Names known("routing group");
    for (const pugi::xml_node vehicle : model.children("vehicle")) {
        const std::string own = vehicle.find_child_by_attribute("property", "name", "tcs:routingGroup")
                                    .attribute("value")
                                    .value();
        groups_.insert(own);
        known.add(own);
    }
    if (!is_chosen_) {
        if (groups_.empty()) {
            groups_.insert("");
        }
        return;
    }
    for (const pugi::xml_node path : model.children("path")) {
        for (const pugi::xml_node property : path.children("property")) {
            const std::string_view name = property.attribute("name").value();
            for (const std::string_view key : cost_keys) {
                if (name.starts_with(key) && name != key) {
                    known.add(std::string(name.substr(key.size())));
                }
            }
        }
    }
    if (!known.find(group)) {
        throw InputError({{"", 0, "--vehicle-type"},
                          "the model has no routing group " + in_quotes(group),
                          "Name one that a vehicle or a routing cost has, or leave the option out"});
    }
    groups_ = {group};
}

RoutingCosts::Bans RoutingCosts::bans(pugi::xml_node path, int line, Plant& plant) const {
    const std::string_view id = trimmed(path.attribute("name").value());
    const auto note_finite = [&] {
        plant.note("finite routing costs are not carried over, so routes are the quickest", "", id, line);
    };
    // In old models the cost is one attribute for both directions.
    const std::string_view both = path.attribute("routingCost").as_string("1");
    if (!is_infinite_cost(both) && parse_number(trimmed(both)) != 1.0) {
        note_finite();
    }
    std::array<bool, 2> banned{};
    for (std::size_t direction = 0; direction < 2; ++direction) {
        const std::string_view key = cost_keys.at(direction);
        std::set<std::string> barred;
        for (const pugi::xml_node property : path.children("property")) {
            const std::string_view name = property.attribute("name").value();
            if (name.starts_with(key) && is_infinite_cost(property.attribute("value").value())) {
                barred.emplace(name.substr(key.size()));
            } else if (name.starts_with(key)) {
                note_finite();
            }
        }
        banned.at(direction) = is_infinite_cost(both) ||
                               std::includes(barred.begin(), barred.end(), groups_.begin(), groups_.end());
        for (const std::string& group : barred) {
            if (!banned.at(direction) && !is_chosen_) {
                plant.note("paths stay open that an infinite routing cost bans only for " +
                               (group.empty() ? "vehicles without a routing group"
                                              : "the routing group " + in_quotes(group)),
                           group.empty() ? "" : "For that group's guide path, name it with --vehicle-type",
                           id, line);
            }
        }
    }
    return {banned[0], banned[1]};
}

}  // namespace quaysim
