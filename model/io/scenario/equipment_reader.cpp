#include <fmt/core.h>

#include "model/io/keys/fields.hpp"
#include "model/io/scenario/sections.hpp"

namespace quaysim {
namespace {

std::optional<Breakdowns> read_breakdowns(const Value& value) {
    const Value map = value.with_keys({"time_between", "repair"});
    if (!map) {
        return std::nullopt;
    }
    return Breakdowns{read_period(map.required("time_between")), read_time(map.required("repair"))};
}

std::optional<Battery> read_battery(const Value& value) {
    const Value map = value.with_keys({"capacity", "empty_use", "loaded_use", "idle_use", "initial",
                                       "charge_below", "lull_below", "reserve"});
    if (!map) {
        return std::nullopt;
    }
    Battery battery;
    read(map.required("capacity"), battery.capacity, measures::energy);
    read(map.required("empty_use"), battery.empty_use, measures::energy_use);
    battery.loaded_use = battery.empty_use;
    read(map["loaded_use"], battery.loaded_use, measures::energy_use);
    read(map["idle_use"], battery.idle_use, measures::idle_power);
    read(map["initial"], battery.initial, measures::share);
    // At 1, a vehicle would never be done with charging.
    constexpr Measure threshold{Dimension::ratio, {0, 0.99}};
    read(map["charge_below"], battery.charge_below, threshold);
    read(map["lull_below"], battery.lull_below, threshold);
    read(map["reserve"], battery.reserve, threshold);
    return battery;
}

void read_ready(const Value& list, Fleet& fleet) {
    for (const Value item : list.items(limits::vehicles)) {
        fleet.ready.push_back(read_instant(item));
    }
    const auto size = static_cast<std::size_t>(fleet.size);
    if (!fleet.ready.empty() && fleet.ready.size() != size) {
        list.warn(fmt::format("the list has {} times for a fleet of {}, so {}", fleet.ready.size(), size,
                              fleet.ready.size() < size ? "the other vehicles are ready at once"
                                                        : "the last ones are not used"),
                  "Give one time for each vehicle");
    }
}

CraneTimes read_crane_times(const Value& map) {
    return {read_time(map["handover"]), read_time(map["cycle"]), read_breakdowns(map["breakdowns"])};
}

std::optional<GantryMotion> read_motion(const Value& value) {
    const Value map = value.with_keys(
        {"gantry_speed", "trolley_speed", "hoist_speed", "trolley_distance", "hoist_distance", "clearance"});
    if (!map) {
        return std::nullopt;
    }
    GantryMotion motion;
    read(map["gantry_speed"], motion.gantry_speed, measures::speed);
    read(map["trolley_speed"], motion.trolley_speed, measures::speed);
    read(map["hoist_speed"], motion.hoist_speed, measures::speed);
    read(map["trolley_distance"], motion.trolley_distance, measures::length);
    read(map["hoist_distance"], motion.hoist_distance, measures::length);
    read(map["clearance"], motion.clearance, measures::length);
    return motion;
}

}  // namespace

Fleet read_fleet(const Value& value) {
    const Value map =
        value.with_keys({"size", "speed", "length", "gap", "ready", "loaded_speed", "turn_speed",
                         "acceleration", "braking", "lift", "battery", "breakdowns"});
    Fleet fleet;
    read_count(map["size"], fleet.size, 1, limits::vehicles);
    read(map["speed"], fleet.speed, measures::speed);
    read(map["length"], fleet.length, measures::length);
    read(map["gap"], fleet.gap, measures::length);
    read_ready(map["ready"], fleet);
    read(map["loaded_speed"], fleet.loaded_speed, measures::speed);
    read(map["turn_speed"], fleet.turn_speed, measures::speed);
    read(map["acceleration"], fleet.acceleration, measures::acceleration);
    read(map["braking"], fleet.braking, measures::acceleration);
    fleet.lift = read_distribution(map["lift"], measures::time);
    fleet.battery = read_battery(map["battery"]);
    fleet.breakdowns = read_breakdowns(map["breakdowns"]);
    return fleet;
}

QuayCraneSettings read_quay_cranes(const Value& value) {
    const Value map = value.with_keys({"handover", "cycle", "breakdowns", "order", "platform"});
    QuayCraneSettings cranes{read_crane_times(map)};
    read_choice(map["order"], cranes.order, {"listed", "any"});
    read_count(map["platform"], cranes.platform, 0, limits::racks);
    return cranes;
}

YardCraneSettings read_yard_cranes(const Value& value) {
    const Value map =
        value.with_keys({"handover", "cycle", "breakdowns", "motion", "rehandles", "landside", "block_rule"});
    YardCraneSettings cranes{read_crane_times(map)};
    cranes.motion = read_motion(map["motion"]);
    if (const Value rehandles = map["rehandles"].with_keys({"probability", "duration"})) {
        cranes.rehandles = Rehandles{0, read_time(rehandles.required("duration"))};
        read(rehandles.required("probability"), cranes.rehandles->probability, measures::share);
    }
    if (const Value landside = map["landside"].with_keys({"share", "duration"})) {
        cranes.landside = Landside{0, read_period(landside.required("duration"))};
        read(landside.required("share"), cranes.landside->share, {Dimension::ratio, {0, 0.99}});
    }
    read_choice(map["block_rule"], cranes.block_rule, {"balanced", "nearest"});
    return cranes;
}

}  // namespace quaysim
