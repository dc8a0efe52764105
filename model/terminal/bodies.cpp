#include "model/terminal/bodies.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/terminal/access.hpp"

namespace quaysim {
namespace {

class BodySurvey {
public:
    BodySurvey(const Scenario& scenario, const GuidePath& guide_path)
        : scenario_(scenario),
          layout_(scenario.layout),
          guide_path_(guide_path),
          roomy_(roomy_places(scenario)),
          spacing_(vehicle_spacing(scenario.fleet)),
          entries_(layout_.nodes.size()) {
        for (const LaneId lane : guide_path.lanes().ids()) {
            entries_[guide_path.lanes()[lane].to].push_back(lane);
        }
    }

    void warn_of_short_sidings(Findings& findings) const {
        std::vector<Problem> found;
        for (const auto& [station, kind, key] : all_stations(layout_)) {
            for (const NodeId point : station->nodes) {
                if (const auto [fork, distance] = fork_behind(point); fork.valid()) {
                    found.push_back(
                        {{layout_.file, station->line, key},
                         fmt::format("a vehicle that stands at {} of {} {} still blocks the fork at {}, "
                                     "which is only {:g} m behind it",
                                     layout_.nodes[point].id, kind, station->id, layout_.nodes[fork].id,
                                     static_cast<double>(distance) / 1000),
                         remedy("Lengthen the lane to it"),
                         {Layout::place(point), Layout::place(fork)}});
                }
            }
        }
        add_first(std::move(found), "transfer points", findings);
    }

    void warn_of_short_loops(Findings& findings) const {
        std::vector<Problem> found;
        for (const NodeId node : layout_.nodes.ids()) {
            int steps_left = most_steps;
            if (leads_back(node, node, {}, 0, steps_left)) {
                found.push_back({{layout_.file, layout_.nodes[node].line, "nodes"},
                                 fmt::format("a loop through {} is shorter than a vehicle, which would drive "
                                             "through its own tail",
                                             layout_.nodes[node].id),
                                 remedy("Lengthen the loop"),
                                 {Layout::place(node)}});
            }
        }
        add_first(std::move(found), "nodes", findings);
    }

private:
    /// Bounds the search from one node, in a tangle of very short lanes.
    static constexpr int most_steps = 200;

    bool is_roomy(const Lane& lane) const {
        return roomy_[layout_.place(lane.edges.front())] || roomy_[Layout::place(lane.to)];
    }

    std::string remedy(const char* lengthen) const {
        return fmt::format(
            "{} to the {:g} m of fleet.length and fleet.gap, or check those and the layout's units", lengthen,
            (scenario_.fleet.length + scenario_.fleet.gap).value);
    }

    /// The fork that the body of a vehicle at the node reaches back to, and how far back. Invalid if there is
    /// none.
    std::pair<NodeId, Millimetres> fork_behind(NodeId node) const {
        Millimetres distance = 0;
        for (int step = 0; step < most_steps && entries_[node].size() == 1; ++step) {
            const Lane& lane = guide_path_.lanes()[entries_[node].front()];
            distance += to_millimetres(lane.length);
            node = lane.from;
            if (is_roomy(lane) || roomy_[Layout::place(node)] || distance >= spacing_) {
                break;
            }
            if (guide_path_.exits(node).size() > 1) {
                return {node, distance};
            }
        }
        return {};
    }

    /// Reversing on a two-way lane is no loop.
    bool leads_back(NodeId start, NodeId node, LaneId came_by, Millimetres driven, int& steps_left) const {
        const std::span<const LaneId> exits = guide_path_.exits(node);
        return std::any_of(exits.begin(), exits.end(), [&](LaneId exit) {
            const Lane& lane = guide_path_.lanes()[exit];
            const Millimetres total = driven + to_millimetres(lane.length);
            const bool reverses = came_by.valid() && lane.opposite == came_by;
            return --steps_left > 0 && !reverses && total < to_millimetres(scenario_.fleet.length) &&
                   !is_roomy(lane) &&
                   (lane.to == start || leads_back(start, lane.to, exit, total, steps_left));
        });
    }

    static void add_first(std::vector<Problem> found, const char* things, Findings& findings) {
        if (found.empty()) {
            return;
        }
        Problem& first = found.front();
        if (found.size() > 1) {
            first.what += fmt::format(". The same holds for {} {} in all", found.size(), things);
        }
        for (const Problem& other : std::span(found).subspan(1)) {
            first.places.push_back(other.places.front());
        }
        findings.warnings.push_back(std::move(first));
    }

    const Scenario& scenario_;
    const Layout& layout_;
    const GuidePath& guide_path_;
    IdVector<PlaceId, bool> roomy_;
    Millimetres spacing_;
    IdVector<NodeId, std::vector<LaneId>> entries_;
};

}  // namespace

Millimetres vehicle_spacing(const Fleet& fleet) {
    return std::max<Millimetres>(1, to_millimetres(fleet.length + fleet.gap));
}

int noses_on(Metres length, const Fleet& fleet) {
    const Millimetres spacing = vehicle_spacing(fleet);
    return static_cast<int>(
        std::clamp<Millimetres>((to_millimetres(length) + spacing - 1) / spacing, 1, 1'000'000'000));
}

int place_capacity(const Scenario& scenario, PlaceId place) {
    const Layout& layout = scenario.layout;
    if (layout.is_node(place)) {
        return layout.nodes[Layout::node_at(place)].capacity;
    }
    const Edge& edge = layout.edges[layout.edge_at(place)];
    return edge.capacity.value_or(noses_on(edge.length, scenario.fleet));
}

IdVector<PlaceId, bool> roomy_places(const Scenario& scenario) {
    const Layout& layout = scenario.layout;
    IdVector<PlaceId, bool> roomy;
    for (const Node& node : layout.nodes) {
        roomy.push_back(node.capacity > 1);
    }
    for (const Edge& edge : layout.edges) {
        roomy.push_back(edge.capacity > noses_on(edge.length, scenario.fleet));
    }
    for (const std::vector<NodeId>* nodes : {&layout.parking, &layout.holding}) {
        for (const NodeId node : *nodes) {
            roomy[Layout::place(node)] = true;
        }
    }
    return roomy;
}

void warn_of_long_vehicles(const Scenario& scenario, const GuidePath& guide_path, Findings& findings) {
    if (scenario.traffic == TrafficModel::zones && scenario.fleet.size > 1) {
        const BodySurvey survey(scenario, guide_path);
        survey.warn_of_short_sidings(findings);
        survey.warn_of_short_loops(findings);
    }
}

}  // namespace quaysim
