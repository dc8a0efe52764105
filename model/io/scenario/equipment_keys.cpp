#include <fmt/format.h>

#include "model/io/document/names.hpp"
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

/// `stations` is null if the layout could not be read.
template <class Stations>
Keys<CraneOverride> crane_override_keys(std::string_view name, const char* kind, const Stations* stations) {
    const auto names = stations == nullptr ? nullptr : std::make_shared<Names>(kind, *stations);
    const auto read = [=](const Value& map, CraneOverride& other) {
        for (const Value item : map[name].items(limits::stations)) {
            if (const auto index = names ? names->resolve(item.name(), item) : std::nullopt) {
                other.stations.push_back(static_cast<std::uint32_t>(*index));
            }
        }
        if (map[name].is_list() && map[name].items().empty()) {
            map[name].error("the list is empty", "Name at least one, or leave the key out for all");
        }
        if (!map["handover"] && !map["cycle"]) {
            map.error("the override changes no time", "Give it a handover or a cycle");
        }
    };
    const auto write = [=](const CraneOverride& other) {
        std::vector<std::string> ids;
        for (const std::uint32_t station : other.stations) {
            ids.push_back(yaml(stations->at(station).id));
        }
        return ids.empty() ? "" : yaml_list(ids);
    };
    return {
        custom_key<CraneOverride>(name, schemas::defined("ids"), "Those that it is for.")
            .default_is("all")
            .read_by(read)
            .written_by(write),
        key("kind", &CraneOverride::kind, types::Choice{{"discharge", "load"}}, "The moves that it is for.")
            .default_is("both"),
        key("handover", &CraneOverride::handover, types::random_time, "In place of the usual one."),
        key("cycle", &CraneOverride::cycle, types::random_time, "In place of the usual one."),
        other_members(&CraneOverride::stations)};
}

void check_break(const Value& map, CraneBreak& each) {
    if (bool(map["start"]) == bool(map["time_between"]) || (map["every"] && !map["start"])) {
        map.error("a break comes either by the clock or at random",
                  "Give start, with or without every, or else time_between");
    } else if (each.every && each.duration.mean() >= in_seconds(*each.every)) {
        map.error("the break leaves no time for work", "Make its duration shorter than every");
    }
}

Keys<CraneBreak> break_keys() {
    return {
        key("start", &CraneBreak::start, types::time, "Of the first."),
        key("every", &CraneBreak::every, types::Number{Dimension::time, {1, limits::seconds}},
            "From one start to the next.")
            .default_is("it comes once"),
        key("time_between", &CraneBreak::time_between, types::period,
            "In place of start: from the end of one to the next."),
        key("duration", &CraneBreak::duration, types::random_time, "Of each.").required().then(check_break)};
}

/// A list of maps that can stand within a map on one line.
template <class Item>
struct InlineList : types::List<Keys<Item>> {
    std::string write(const std::vector<Item>& items) const {
        std::vector<std::string> texts;
        texts.reserve(items.size());
        for (const Item& each : items) {
            texts.push_back(this->item.write(each));
        }
        return texts.empty() ? "" : yaml_list(texts);
    }
};

Keys<CraneTimes> crane_time_keys(const Keys<CraneOverride>& override_keys) {
    return {
        key("handover", &CraneTimes::handover, types::random_time, "Occupies crane and vehicle together."),
        key("cycle", &CraneTimes::cycle, types::random_time, "The rest of the move, by the crane alone."),
        key("breakdowns", &CraneTimes::breakdowns, breakdown_keys(), "Failures of each crane."),
        key("overrides", &CraneTimes::overrides,
            InlineList<CraneOverride>{{override_keys, limits::crane_overrides}},
            "Other times for some cranes or one kind of move. The later one counts."),
        other_members(&CraneTimes::overall_handover, &CraneTimes::overall_cycle)};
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

Keys<QuayCraneSettings> quay_crane_keys(const Layout* layout) {
    using Cranes = QuayCraneSettings;
    const auto overrides =
        crane_override_keys("quay_cranes", "quay crane", layout == nullptr ? nullptr : &layout->quay_cranes);
    return {crane_time_keys(overrides).inherited_by<Cranes>(),
            key("breaks", &Cranes::breaks, InlineList<CraneBreak>{{break_keys(), limits::breaks}},
                "When all of them stand still, as between shifts."),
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

Keys<YardCraneSettings> yard_crane_keys(const Layout* layout) {
    using Cranes = YardCraneSettings;
    const auto overrides =
        crane_override_keys("yard_blocks", "yard block", layout == nullptr ? nullptr : &layout->yard_blocks);
    return {crane_time_keys(overrides).inherited_by<Cranes>(),
            key("motion", &Cranes::motion, motion_keys(), "Travel to the container's slot."),
            key("rehandles", &Cranes::rehandles, rehandle_keys(), "Digging out a container to load."),
            key("landside", &Cranes::landside, landside_keys(), "Moves for trucks and trains."),
            key("block_rule", &Cranes::block_rule, types::Choice{{"balanced", "nearest"}},
                "How a discharge with a choice of blocks is given one.")};
}

}  // namespace quaysim
