#include "model/terminal/safe_parking.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace quaysim {
namespace {

class ParkingSurvey {
public:
    ParkingSurvey(const Scenario& scenario, const GuidePath& guide_path)
        : scenario_(scenario),
          layout_(scenario.layout),
          guide_path_(guide_path),
          open_(layout_, guide_path, NodeSet(layout_.nodes.size())),
          starting_(layout_.nodes.size()),
          closed_(layout_.nodes.size()),
          stations_(all_stations(layout_)) {
        // The chargers come last, and nobody needs them without batteries.
        stations_.resize(stations_.size() - (scenario.fleet.battery ? 0 : layout_.chargers.size()));
        for (const NodeId node : start_nodes(scenario)) {
            ++starting_[node];
        }
    }

    SafeParking survey(Findings& findings) {
        if (scenario_.traffic == TrafficModel::free) {
            return {open_, IdVector<NodeId, int>(layout_.nodes.size())};
        }
        std::vector<NodeId> full;
        std::vector<NodeId> spare;
        for (const std::vector<NodeId>* nodes : {&layout_.parking, &layout_.holding}) {
            for (const NodeId node : *nodes) {
                if (others_can_fill(node)) {
                    (starting_[node] >= layout_.nodes[node].capacity ? full : spare).push_back(node);
                }
            }
        }
        if (!check_room(layout_.parking, findings)) {
            return {open_};
        }
        close(full, [&](NodeId node, const std::string& cut_off) {
            findings.errors.push_back(cut(node, cut_off));
        });
        close(spare, [](NodeId, const std::string&) {});
        SafeParking safe_parking = collect();
        if (findings.errors.empty() && scenario_.fleet.size > 1) {
            check_return(safe_parking, findings);
        }
        return safe_parking;
    }

private:
    bool others_can_fill(NodeId node) const { return layout_.nodes[node].capacity < scenario_.fleet.size; }

    /// What cannot be used with the present nodes closed. Empty if all is well.
    std::string find_cut_off() const {
        const Access access(layout_, guide_path_, closed_);
        for (const NamedStation& named : stations_) {
            if (access.usable(*named.station).empty()) {
                return fmt::format("{} {}", named.kind, named.station->id);
            }
        }
        for (const NodeId node : layout_.parking) {
            const bool lost = !access.left[node] || (open_.entered[node] && !access.entered[node]);
            if (starting_[node] > 0 && lost) {
                return "parking node " + layout_.nodes[node].id;
            }
        }
        return {};
    }

    /// Closes as many of the nodes as it can, and reports each of the others. Halving keeps this to a few
    /// searches where few are in the way.
    template <class Report>
    void close(std::span<const NodeId> nodes, const Report& report) {
        const NodeSet before = closed_;
        for (const NodeId node : nodes) {
            closed_[node] = true;
        }
        const std::string cut_off = closed_ == before ? "" : find_cut_off();
        if (cut_off.empty()) {
            return;
        }
        closed_ = before;
        if (nodes.size() == 1) {
            report(nodes.front(), cut_off);
            return;
        }
        close(nodes.first(nodes.size() / 2), report);
        close(nodes.subspan(nodes.size() / 2), report);
    }

    SafeParking collect() const {
        SafeParking safe_parking{Access(layout_, guide_path_, closed_),
                                 IdVector<NodeId, int>(layout_.nodes.size())};
        const auto admit = [&](const std::vector<NodeId>& listed, std::vector<NodeId>& admitted) {
            for (const NodeId node : listed) {
                const int passage = others_can_fill(node) && !closed_[node] ? 1 : 0;
                const int places = std::min(layout_.nodes[node].capacity - passage, scenario_.fleet.size);
                if (places > 0 && safe_parking.access.is_connected(node)) {
                    safe_parking.places[node] = places;
                    admitted.push_back(node);
                }
            }
        };
        admit(layout_.parking, safe_parking.parking);
        admit(layout_.holding, safe_parking.holding);
        return safe_parking;
    }

    bool check_room(const std::vector<NodeId>& parking, Findings& findings) const {
        std::int64_t room = 0;
        for (const NodeId node : parking) {
            room += layout_.nodes[node].capacity;
        }
        if (room < scenario_.fleet.size) {
            findings.errors.push_back(
                {scenario_.origin_of("fleet.size"),
                 fmt::format("{} vehicles do not fit the parking of {}, which holds {} (at {}{})",
                             scenario_.fleet.size, layout_.file, room, layout_.nodes[parking.front()].id,
                             parking.size() > 1 ? " and others" : ""),
                 "Add parking nodes, raise their capacity, or use a smaller fleet",
                 {Layout::place(parking.front())}});
        }
        return room >= scenario_.fleet.size;
    }

    void check_return(const SafeParking& safe_parking, Findings& findings) const {
        std::int64_t room = 0;
        for (const NodeId node : safe_parking.parking) {
            room += safe_parking.places[node];
        }
        for (const NodeId node : layout_.parking) {
            if (room < scenario_.fleet.size && starting_[node] > 0 && safe_parking.places[node] == 0) {
                findings.errors.push_back(
                    {{layout_.file, layout_.parking_line, "parking"},
                     fmt::format(
                         "vehicles cannot return to parking node {}, and the rest of the parking holds "
                         "only {} of {}",
                         layout_.nodes[node].id, room, scenario_.fleet.size),
                     "Add an edge that leads back to it, or more parking",
                     {Layout::place(node)}});
            }
        }
    }

    Problem cut(NodeId node, const std::string& cut_off) const {
        const Node& parked = layout_.nodes[node];
        const bool is_point =
            std::any_of(stations_.begin(), stations_.end(), [node](const NamedStation& named) {
                return std::count(named.station->nodes.begin(), named.station->nodes.end(), node) > 0;
            });
        const std::string remedy = is_point ? "Give the station a node that is not parking"
                                            : "Move the parking to a siding, add a lane round " + parked.id;
        return {{layout_.file, layout_.parking_line, "parking"},
                fmt::format("vehicles parked at {} fill it, and cut the only way to or from {}", parked.id,
                            cut_off),
                fmt::format("{}, or raise the capacity of {} to {}", remedy, parked.id, scenario_.fleet.size),
                {Layout::place(node)}};
    }

    const Scenario& scenario_;
    const Layout& layout_;
    const GuidePath& guide_path_;
    Access open_;
    IdVector<NodeId, int> starting_;
    NodeSet closed_;
    std::vector<NamedStation> stations_;
};

}  // namespace

SafeParking find_safe_parking(const Scenario& scenario, const GuidePath& guide_path, Findings& findings) {
    return ParkingSurvey(scenario, guide_path).survey(findings);
}

}  // namespace quaysim
