#include "model/terminal/checks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/terminal/bays.hpp"
#include "model/terminal/block_allotment.hpp"
#include "model/terminal/bodies.hpp"
#include "model/terminal/crossings.hpp"
#include "model/terminal/energy.hpp"
#include "model/terminal/lifts.hpp"
#include "model/terminal/policy_choice.hpp"
#include "model/terminal/safe_parking.hpp"
#include "model/terminal/size_checks.hpp"
#include "model/terminal/station_times.hpp"
#include "model/terminal/work_warnings.hpp"

namespace quaysim {
namespace {

Problem unconnected(const Layout& layout, const Access& access, NodeId node, const std::string& name,
                    int line, const char* key) {
    const std::string& id = layout.nodes[node].id;
    const bool entered = access.entered[node];
    return {{layout.file, line, key},
            fmt::format("{} cannot be {} at node {}", name, entered ? "left" : "reached", id),
            fmt::format(
                "Edges are one-way: add edges that lead {}",
                entered ? "from " + id + " back to the other stations" : "from the other stations to " + id),
            {Layout::place(node)}};
}

void check_access(const Layout& layout, const GuidePath& guide_path, Findings& findings) {
    const std::vector<NamedStation> stations = all_stations(layout);
    if (stations.empty()) {
        return;
    }
    const Access access(layout, guide_path, NodeSet(layout.nodes.size()));
    for (const auto& [station, kind, key] : stations) {
        // A station that has another point can do without this one.
        std::vector<Problem>& problems =
            access.usable(*station).empty() ? findings.errors : findings.warnings;
        for (const NodeId node : station->nodes) {
            if (!access.is_connected(node)) {
                problems.push_back(unconnected(layout, access, node, fmt::format("{} {}", kind, station->id),
                                               station->line, key));
            }
        }
    }
    for (const NodeId node : layout.parking) {
        if (!access.left[node]) {
            findings.errors.push_back(
                {{layout.file, layout.parking_line, "parking"},
                 fmt::format("parking node {} cannot be left: the stations cannot be reached from it",
                             layout.nodes[node].id),
                 "Edges are one-way: add edges that lead from it to the stations",
                 {Layout::place(node)}});
        }
    }
    for (const NodeId node : layout.holding) {
        if (!access.is_connected(node)) {
            findings.warnings.push_back(
                unconnected(layout, access, node, "the holding place", layout.holding_line, "holding"));
        }
    }
}

Findings check_lanes(const Layout& layout, const GuidePath& guide_path) {
    Findings findings{{}, find_crossings(layout, guide_path.lanes()).warnings};
    check_access(layout, guide_path, findings);
    return findings;
}

void check_needs(const Scenario& scenario, Findings& findings) {
    const Layout& layout = scenario.layout;
    if (layout.parking.empty()) {
        findings.errors.push_back({{layout.file, layout.parking_line, "parking"},
                                   "the layout has no parking, so the fleet has nowhere to start",
                                   "List one or more nodes, as in parking: [a]"});
    }
    if (scenario.fleet.battery && layout.chargers.empty()) {
        findings.errors.push_back({scenario.origin_of("fleet.battery"),
                                   "the vehicles have batteries, but the layout has no charger",
                                   "Add chargers to the layout, or leave the battery out"});
    }
}

void check_bays(const Scenario& scenario, Findings& findings) {
    for (const Job& job : scenario.jobs) {
        if (!job.bay || !job.yard_block.valid()) {
            continue;
        }
        if (const YardBlock& block = scenario.layout.yard_blocks[job.yard_block]; *job.bay > block.bays) {
            findings.errors.push_back({{scenario.jobs_file, job.line, "bay"},
                                       fmt::format("job {} is in bay {}, but block {} has {}", job.id,
                                                   *job.bay, block.id, block.bays),
                                       "Correct the bay, or give the block more bays"});
        }
    }
}

void warn_of_idle_settings(const Scenario& scenario, Findings& findings) {
    const auto warn = [&](bool idle, const char* key, const char* reason, const char* remedy) {
        if (idle) {
            findings.warnings.push_back(
                {scenario.origin_of(key), fmt::format("has no effect {}", reason), remedy});
        }
    };
    const auto needs_queues = [&](bool given, const char* key) {
        warn(given && !scenario.crane_queues, key, "without crane queues", "Set crane_queues: true");
    };
    needs_queues(scenario.quay_cranes.platform > 0, "quay_cranes.platform");
    warn(scenario.quay_cranes.platform > 0 && scenario.quay_cranes.order == CraneOrder::any &&
             !scenario.uses_berths(),
         "quay_cranes.platform", "on cranes that work in any order", "Set quay_cranes.order: listed");
    needs_queues(scenario.yard_cranes.landside.has_value(), "yard_cranes.landside");
    needs_queues(scenario.fleet.lift.has_value(), "fleet.lift");
    const auto& blocks = scenario.layout.yard_blocks;
    warn(scenario.fleet.lift &&
             std::all_of(blocks.begin(), blocks.end(), [](const auto& b) { return b.racks == 0; }),
         "fleet.lift", "as no block has racks", "Give the layout's blocks racks");
    warn(scenario.routing == Routing::congestion && scenario.traffic == TrafficModel::free, "routing",
         "in free traffic", "Set traffic: zones");
}

}  // namespace

Findings check_layout(const Layout& layout) {
    return check_lanes(layout, GuidePath(layout));
}

Findings complete_scenario(Scenario& scenario) {
    const GuidePath guide_path(scenario);
    Findings findings = check_lanes(scenario.layout, guide_path);
    check_needs(scenario, findings);
    check_sizes(scenario, findings);
    if (findings.errors.empty()) {
        make_lifts(scenario, findings);
    }
    warn_of_idle_settings(scenario, findings);
    if (!findings.errors.empty()) {
        return findings;
    }
    warn_of_wasted_cranes(scenario, findings);
    warn_of_long_vehicles(scenario, guide_path, findings);
    find_safe_parking(scenario, guide_path, findings);
    if (!scenario.uses_berths()) {
        allot_yard_blocks(scenario, guide_path, findings);
    }
    check_bays(scenario, findings);
    if (findings.errors.empty() && scenario.yard_cranes.motion && scenario.yard_cranes.motion->even_bays) {
        spread_bays_evenly(scenario);
    }
    if (findings.errors.empty()) {
        set_overall_times(scenario);
    }
    choose_policy(scenario, findings);
    if (findings.errors.empty() && scenario.fleet.battery) {
        check_battery(Terminal(scenario), findings);
    }
    return findings;
}

}  // namespace quaysim
