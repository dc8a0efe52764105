#include <fmt/format.h>

#include "model/io/scenario/sections.hpp"

namespace quaysim {
namespace {

/// At 1, a vehicle would never be done with charging, and a crane would never serve a vehicle.
constexpr types::Number share_below_1{Dimension::ratio, {0, 0.99}};

Keys<Breakdowns> breakdown_keys() {
    return {
        key("time_between", &Breakdowns::time_between, types::period, "From a repair to the next failure.")
            .required(),
        key("repair", &Breakdowns::repair, types::random_time, "The time to repair.").required()};
}

Keys<Battery> battery_keys() {
    constexpr types::Number energy{Dimension::energy, {0.001, 1e9}};
    constexpr types::Number use{Dimension::energy_use, {0, 1e6}};
    constexpr types::Number power{Dimension::power, {0, 1e9}};
    return {
        key("capacity", &Battery::capacity, energy, "The energy of a full battery.").required(),
        key("empty_use", &Battery::empty_use, use, "Used in driving without a container.")
            .required()
            .then([](const Value& /*map*/, Battery& battery) { battery.loaded_use = battery.empty_use; }),
        key("loaded_use", &Battery::loaded_use, use, "Used in driving with a container.")
            .default_is("empty_use"),
        key("idle_use", &Battery::idle_use, power, "Drawn all the time, except at a charger."),
        key("initial", &Battery::initial, types::Random{types::share},
            "The state of charge at the start, drawn for each vehicle."),
        key("charge_below", &Battery::charge_below, share_below_1,
            "Below this it charges before its next job."),
        key("lull_below", &Battery::lull_below, share_below_1, "Below this it charges when it is idle."),
        key("reserve", &Battery::reserve, share_below_1, "The charge kept in hand for delays and detours.")};
}

void check_ready_times(const Value& map, Fleet& fleet) {
    const std::size_t count = fleet.ready.size();
    const auto size = static_cast<std::size_t>(fleet.size);
    if (count > 0 && count != size) {
        map["ready"].warn(
            fmt::format("the list has {} times for a fleet of {}, so {}", count, size,
                        count < size ? "the other vehicles are ready at once" : "the last ones are not used"),
            "Give one time for each vehicle");
    }
}

Keys<CraneTimes> crane_time_keys() {
    return {
        key("handover", &CraneTimes::handover, types::random_time, "Occupies crane and vehicle together."),
        key("cycle", &CraneTimes::cycle, types::random_time, "The rest of the move, by the crane alone."),
        key("breakdowns", &CraneTimes::breakdowns, breakdown_keys(), "Failures of each crane.")};
}

Keys<GantryMotion> motion_keys() {
    return {key("gantry_speed", &GantryMotion::gantry_speed, types::speed, "Along the block."),
            key("trolley_speed", &GantryMotion::trolley_speed, types::speed, "Across the block."),
            key("hoist_speed", &GantryMotion::hoist_speed, types::speed, "Up and down."),
            key("trolley_distance", &GantryMotion::trolley_distance, types::length, "Across the block."),
            key("hoist_distance", &GantryMotion::hoist_distance, types::length, "Down to the stack."),
            key("clearance", &GantryMotion::clearance, types::length, "Between two cranes on one block."),
            key("even_bays", &GantryMotion::even_bays, types::Flag{},
                "Jobs without a bay are spread evenly, and not at random.")
                .omitted_at_default()};
}

Keys<Rehandles> rehandle_keys() {
    return {key("probability", &Rehandles::probability, types::share, "Of each load.").required(),
            key("duration", &Rehandles::duration, types::random_time, "Of the digging.").required()};
}

Keys<Landside> landside_keys() {
    return {key("share", &Landside::share, share_below_1, "Of the time of a block's cranes.").required(),
            key("duration", &Landside::duration, types::period, "Of one move.").required()};
}

}  // namespace

Keys<Fleet> fleet_keys() {
    constexpr types::Number acceleration{Dimension::acceleration, {0.001, 1e9}};
    return {
        key("size", &Fleet::size, types::Count{1, limits::vehicles}, "The number of vehicles."),
        key("speed", &Fleet::speed, types::speed, "The top speed."),
        key("length", &Fleet::length, types::length, "Of a vehicle."),
        key("gap", &Fleet::gap, types::length, "To the vehicle ahead."),
        key("ready", &Fleet::ready, types::List<types::Number>{types::time, limits::vehicles},
            "When each vehicle can start.")
            .then(check_ready_times),
        key("loaded_speed", &Fleet::loaded_speed, types::speed, "With a container.").default_is("speed"),
        key("turn_speed", &Fleet::turn_speed, types::speed, "In turns.").default_is("speed"),
        key("acceleration", &Fleet::acceleration, acceleration, "Given alone, it counts for braking too."),
        key("braking", &Fleet::braking, acceleration, "Given alone, it counts for acceleration too."),
        key("lift", &Fleet::lift, types::random_time, "Makes them lift-AGVs: the time at a rack."),
        key("battery", &Fleet::battery, battery_keys(), "Needs chargers in the layout."),
        key("breakdowns", &Fleet::breakdowns, breakdown_keys(), "Failures of each vehicle.")};
}

Keys<QuayCraneSettings> quay_crane_keys() {
    using Cranes = QuayCraneSettings;
    return {crane_time_keys().inherited_by<Cranes>(),
            key("order", &Cranes::order, types::Choice{{"listed", "any"}}, "The order of a crane's jobs."),
            key("platform", &Cranes::platform, types::Count{0, limits::racks},
                "Above 0: two trolleys, with room for this many containers between them."),
            key("hatch_cover", &Cranes::hatch_cover, types::random_time,
                "To lift off a hatch's covers, and again to put them back."),
            key("gantry_speed", &Cranes::gantry_speed, types::speed, "Along the vessel."),
            key("hatch_spacing", &Cranes::hatch_spacing, types::Number{Dimension::length, {0.001, 1000}},
                "From one hatch to the next."),
            key("clearance", &Cranes::clearance, types::length, "Kept free between two cranes."),
            key("twin_share", &Cranes::twin_share, types::share,
                "Of the boxes that could go in twin lifts, those that do."),
            key("twin_extra", &Cranes::twin_extra, types::time, "What a twin lift adds to the cycle.")};
}

Keys<YardCraneSettings> yard_crane_keys() {
    using Cranes = YardCraneSettings;
    return {crane_time_keys().inherited_by<Cranes>(),
            key("motion", &Cranes::motion, motion_keys(), "Travel to the container's slot."),
            key("rehandles", &Cranes::rehandles, rehandle_keys(), "Digging out a container to load."),
            key("landside", &Cranes::landside, landside_keys(), "Moves for trucks and trains."),
            key("block_rule", &Cranes::block_rule, types::Choice{{"balanced", "nearest"}},
                "How a discharge with a choice of blocks is given one.")};
}

}  // namespace quaysim
