#include "model/io/import/roles.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <set>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

std::vector<NodeId> without_repeats(std::vector<NodeId> nodes) {
    std::set<NodeId> seen;
    std::erase_if(nodes, [&seen](NodeId node) { return !seen.insert(node).second; });
    return nodes;
}

std::vector<NodeId> nodes_of(const std::vector<Station>& stations) {
    std::vector<NodeId> nodes;
    for (const Station& station : stations) {
        nodes.insert(nodes.end(), station.nodes.begin(), station.nodes.end());
    }
    return without_repeats(std::move(nodes));
}

bool fits_pattern(const std::string& pattern, const std::string& name) {
    return name == pattern || fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD | FNM_NOESCAPE) == 0;
}

class RoleGiver {
public:
    explicit RoleGiver(Plant& plant) : plant_(plant), flags_(plant.stops.size()) {}

    std::vector<Station> take(const Patterns& patterns, const std::string& flag) {
        std::vector<Station> stations;
        std::map<std::string, std::size_t> positions;
        for (const std::string& given : patterns) {
            const std::size_t equals = given.find('=');
            const bool joins = equals != std::string::npos;
            for (Station& match : matches(joins ? given.substr(equals + 1) : given, flag)) {
                match.id = joins ? std::string(trimmed(given.substr(0, equals))) : match.id;
                if (const auto fault = fault_as_name(match.id)) {
                    throw InputError({{plant_.layout.file, match.line, flag},
                                      *fault,
                                      "Name the station with NAME=PATTERN"});
                }
                const auto [position, is_new] = positions.emplace(match.id, stations.size());
                std::vector<NodeId>& nodes =
                    (is_new ? stations.emplace_back(Station{match.id}) : stations[position->second]).nodes;
                nodes.insert(nodes.end(), match.nodes.begin(), match.nodes.end());
            }
        }
        for (Station& station : stations) {
            station.nodes = without_repeats(std::move(station.nodes));
        }
        return stations;
    }

    std::vector<ForeignStation> left_over() const {
        std::vector<ForeignStation> stations;
        for (std::size_t i = 0; i < flags_.size(); ++i) {
            if (flags_[i].empty()) {
                stations.push_back(plant_.stops[i]);
                stations.back().nodes = without_repeats(stations.back().nodes);
            }
        }
        return stations;
    }

private:
    std::vector<Station> matches(const std::string& pattern, const std::string& flag) {
        const auto fits = [&pattern](const std::string& name) { return fits_pattern(pattern, name); };
        std::vector<Station> found;
        std::vector<std::string_view> known;
        for (std::size_t i = 0; i < flags_.size(); ++i) {
            const ForeignStation& stop = plant_.stops[i];
            known.emplace_back(stop.id);
            if (!fits(stop.id) && !fits(stop.label) && (stop.type.empty() || !fits(stop.type))) {
                continue;
            }
            if (!flags_[i].empty() && flags_[i] != flag) {
                throw InputError({{plant_.layout.file, stop.line, flag},
                                  "station " + in_quotes(stop.id) + " also matches " + flags_[i],
                                  "Narrow one of the patterns"});
            }
            flags_[i] = flag;
            found.push_back(static_cast<const Station&>(stop));
        }
        const bool names_nodes = found.empty();
        for (const NodeId node : plant_.layout.nodes.ids()) {
            if (names_nodes && fits(plant_.layout.nodes[node].id)) {
                found.push_back({plant_.layout.nodes[node].id, {node}});
            }
        }
        if (found.empty()) {
            throw InputError({{plant_.layout.file, 0, flag},
                              in_quotes(pattern) + " matches no station and no node",
                              known.empty() ? "The file has no stations, so name nodes"
                                            : "The stations are " + listed(known, "and")});
        }
        return found;
    }

    Plant& plant_;
    /// The option that claimed each stop.
    std::vector<std::string> flags_;
};

}  // namespace

std::vector<ForeignStation> assign_roles(const ImportOptions& options, Plant& plant) {
    std::erase_if(plant.stops, [&plant](const ForeignStation& stop) {
        if (stop.nodes.empty()) {
            plant.note("stations that no node serves are left out", "", stop.id, stop.line);
        }
        return stop.nodes.empty();
    });
    Layout& layout = plant.layout;
    RoleGiver giver(plant);
    for (const Station& crane : giver.take(options.quay_cranes, "--quay-cranes")) {
        layout.quay_cranes.add(crane);
    }
    for (const Station& block : giver.take(options.yard_blocks, "--yard-blocks")) {
        layout.yard_blocks.add({block});
    }
    for (const Station& charger : giver.take(options.chargers, "--chargers")) {
        layout.chargers.add({charger, Charger::Kind::charge, options.charger_power.value_or(Kilowatts{150})});
        if (!options.charger_power) {
            plant.note("chargers are assumed to give 150 kW", "Give --charger-power", charger.id, 0);
        }
    }
    if (!options.parking.empty()) {
        layout.parking = nodes_of(giver.take(options.parking, "--parking"));
    }
    layout.holding = nodes_of(giver.take(options.holding, "--holding"));
    return giver.left_over();
}

}  // namespace quaysim
