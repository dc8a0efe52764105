#include "model/terminal/size_checks.hpp"

#include <fmt/format.h>

#include "model/terminal/congestion.hpp"

namespace quaysim {
namespace {

/// Each crane is an actor, with a stack of its own under SimGrid.
void check_crane_count(const Layout& layout, Findings& findings) {
    constexpr std::size_t most = 10'000;
    std::size_t cranes = layout.quay_cranes.size();
    for (const YardBlock& block : layout.yard_blocks) {
        cranes += static_cast<std::size_t>(block.gantry_cranes);
        if (cranes > most) {
            findings.errors.push_back(
                {{layout.file, block.line, "yard_blocks"},
                 fmt::format(
                     "with block {} the layout has over {} quay and gantry cranes, which is the limit",
                     block.id, most),
                 "Use fewer cranes or blocks"});
            return;
        }
    }
}

/// A vehicle weighs every charging place, so the router must be able to remember the routes to all.
void check_charger_count(const Scenario& scenario, Findings& findings) {
    constexpr std::size_t most_pairs = 16'000'000;
    const Layout& layout = scenario.layout;
    std::size_t points = 0;
    for (const Charger& charger : layout.chargers) {
        points += charger.nodes.size();
    }
    if (scenario.fleet.battery && points * layout.nodes.size() > most_pairs) {
        findings.errors.push_back(
            {{layout.file, layout.chargers.begin()->line, "chargers"},
             fmt::format("{} charging places times {} nodes is over the limit of {}", points,
                         layout.nodes.size(), most_pairs),
             fmt::format("Use at most {} charging places", most_pairs / layout.nodes.size())});
    }
}

/// Each stop of each drive is drawn.
void check_stop_count(const Scenario& scenario, Findings& findings) {
    constexpr double most = 1e6;
    const IdVector<EdgeId, EdgeCongestion> congestion = congestion_by_edge(scenario);
    double stops = 0;
    for (const EdgeId edge : congestion.ids()) {
        stops += congestion[edge].stop->per_km * scenario.layout.edges[edge].length.value / 1000;
    }
    if (stops > most) {
        findings.errors.push_back(
            {scenario.origin_of(scenario.congestion.stop.per_km > 0 ? "congestion.stop.per_km"
                                                                    : "congestion.overrides"),
             fmt::format("driving each edge once would make {:.0f} stops, over the limit of {:.0f}", stops,
                         most),
             "Lower per_km, or check the units of the layout's lengths"});
    }
}

}  // namespace

void check_sizes(const Scenario& scenario, Findings& findings) {
    check_crane_count(scenario.layout, findings);
    check_charger_count(scenario, findings);
    check_stop_count(scenario, findings);
}

}  // namespace quaysim
