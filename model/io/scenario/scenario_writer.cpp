#include "model/io/keys/yaml_text.hpp"
#include "model/io/layout/layout_parts.hpp"
#include "model/io/scenario/scenario_file.hpp"

// Defaults are written too, so that the text keeps its meaning should one of them ever change.

namespace quaysim {
namespace {

void add_breakdowns(FlowMap& map, const std::optional<Breakdowns>& breakdowns) {
    if (breakdowns) {
        map.raw(
            "breakdowns",
            FlowMap().add("time_between", breakdowns->time_between).add("repair", breakdowns->repair).text());
    }
}

std::string battery_yaml(const Battery& battery) {
    return FlowMap()
        .add("capacity", battery.capacity)
        .add("empty_use", battery.empty_use)
        .add("loaded_use", battery.loaded_use)
        .add("idle_use", battery.idle_use)
        .add("initial", battery.initial)
        .add("charge_below", battery.charge_below)
        .add("lull_below", battery.lull_below)
        .add("reserve", battery.reserve)
        .text();
}

std::string fleet_yaml(const Fleet& fleet) {
    FlowMap map;
    map.add("size", fleet.size).add("speed", fleet.speed).add("length", fleet.length).add("gap", fleet.gap);
    std::vector<std::string> ready;
    for (const Millis time : fleet.ready) {
        ready.push_back(yaml(in_seconds(time)));
    }
    if (!ready.empty()) {
        map.raw("ready", yaml_list(ready));
    }
    map.add("loaded_speed", fleet.loaded_speed).add("turn_speed", fleet.turn_speed);
    map.add("acceleration", fleet.acceleration).add("braking", fleet.braking).add("lift", fleet.lift);
    if (fleet.battery) {
        map.raw("battery", battery_yaml(*fleet.battery));
    }
    add_breakdowns(map, fleet.breakdowns);
    return map.text();
}

FlowMap crane_times_map(const CraneTimes& times) {
    FlowMap map;
    map.add("handover", times.handover).add("cycle", times.cycle);
    add_breakdowns(map, times.breakdowns);
    return map;
}

std::string quay_cranes_yaml(const QuayCraneSettings& cranes) {
    return crane_times_map(cranes)
        .raw("order", cranes.order == CraneOrder::listed ? "listed" : "any")
        .add("platform", cranes.platform)
        .text();
}

std::string yard_cranes_yaml(const YardCraneSettings& cranes) {
    FlowMap map = crane_times_map(cranes);
    if (const auto& motion = cranes.motion) {
        map.raw("motion", FlowMap()
                              .add("gantry_speed", motion->gantry_speed)
                              .add("trolley_speed", motion->trolley_speed)
                              .add("hoist_speed", motion->hoist_speed)
                              .add("trolley_distance", motion->trolley_distance)
                              .add("hoist_distance", motion->hoist_distance)
                              .add("clearance", motion->clearance)
                              .text());
    }
    if (const auto& rehandles = cranes.rehandles) {
        map.raw(
            "rehandles",
            FlowMap().add("probability", rehandles->probability).add("duration", rehandles->duration).text());
    }
    if (const auto& landside = cranes.landside) {
        map.raw("landside",
                FlowMap().add("share", landside->share).add("duration", landside->duration).text());
    }
    return map.raw("block_rule", cranes.block_rule == BlockRule::balanced ? "balanced" : "nearest").text();
}

std::string stop_yaml(const RandomStop& stop) {
    return FlowMap().add("probability", stop.probability).add("duration", stop.duration).text();
}

FlowMap edges_map(const std::vector<EdgeId>& edges, const Layout& layout) {
    std::vector<std::string> names;
    names.reserve(edges.size());
    for (const EdgeId edge : edges) {
        names.push_back(yaml(layout.edges[edge].id));
    }
    return FlowMap().raw("edges", yaml_list(names));
}

std::string congestion_yaml(const Congestion& congestion, const Layout& layout) {
    std::string text = "\n  factor: " + yaml(congestion.factor) + "\n  stop: " + stop_yaml(congestion.stop);
    text += congestion.overrides.empty() ? "" : "\n  overrides:";
    for (const CongestionOverride& local : congestion.overrides) {
        FlowMap map = edges_map(local.edges, layout).add("factor", local.factor);
        text += "\n    - " + (local.stop ? map.raw("stop", stop_yaml(*local.stop)) : map).text();
    }
    text += congestion.incidents.empty() ? "" : "\n  incidents:";
    for (const Incident& incident : congestion.incidents) {
        FlowMap map =
            incident.edges.size() == layout.edges.size() ? FlowMap() : edges_map(incident.edges, layout);
        map.add("time_between", incident.time_between).add("duration", incident.duration);
        text += "\n    - " + map.add("factor", incident.factor).text();
    }
    return text;
}

std::string dispatch_yaml(const Dispatch& dispatch) {
    return FlowMap()
        .add("policy", dispatch.policy)
        .add("solver", dispatch.solver)
        .add("samples", dispatch.samples)
        .add("percentile", dispatch.percentile)
        .text();
}

std::string job_yaml(const Job& job, const Layout& layout) {
    FlowMap map;
    map.add("id", job.id).raw("kind", job.kind == JobKind::load ? "load" : "discharge");
    map.add("quay_crane", layout.quay_cranes[job.quay_crane].id);
    if (job.yard_block.valid()) {
        map.add("yard_block", layout.yard_blocks[job.yard_block].id);
    } else if (!job.allowed_blocks.empty()) {
        std::vector<std::string> names;
        for (const YardBlockId block : job.allowed_blocks) {
            names.push_back(yaml(layout.yard_blocks[block].id));
        }
        map.raw("yard_block", yaml_list(names));
    }
    map.add("bay", job.bay);
    return (job.release == Millis{} ? map : map.add("release", in_seconds(job.release))).text();
}

}  // namespace

std::string scenario_yaml(const Scenario& scenario) {
    std::string text = "format: 1\nname: " + yaml(scenario.name);
    text += "\nfleet: " + fleet_yaml(scenario.fleet);
    text += "\nquay_cranes: " + quay_cranes_yaml(scenario.quay_cranes);
    text += "\nyard_cranes: " + yard_cranes_yaml(scenario.yard_cranes);
    text += "\ncongestion:" + congestion_yaml(scenario.congestion, scenario.layout);
    text += scenario.traffic == TrafficModel::zones ? "\ntraffic: zones" : "\ntraffic: free";
    text += scenario.routing == Routing::shortest ? "\nrouting: shortest" : "\nrouting: congestion";
    text += scenario.crane_queues ? "\ncrane_queues: true" : "\ncrane_queues: false";
    text += "\ndispatch: " + dispatch_yaml(scenario.dispatch);
    text += "\nruns: " + std::to_string(scenario.runs);
    text += "\nseed: " + std::to_string(scenario.seed);
    text += "\nlayout:\n";
    write_layout(scenario.layout, "  ", text);
    text += "jobs:\n";
    for (const Job& job : scenario.jobs) {
        text.append("  - ").append(job_yaml(job, scenario.layout)).append("\n");
    }
    return text;
}

}  // namespace quaysim
