#include "sim/study/runs/measures.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace quaysim::study {
namespace {

std::int64_t thousandths(Millis time) {
    return time.count();
}

std::int64_t thousandths(double value) {
    // The limit lets a task's runs be added up without overflow.
    constexpr double limit = 1e15;
    return static_cast<std::int64_t>(std::clamp(value * 1000 + (value < 0 ? -0.5 : 0.5), -limit, limit));
}

template <class Unit>
std::int64_t thousandths(Quantity<Unit> quantity) {
    return thousandths(quantity.value);
}

template <auto Field>
std::int64_t of_vehicle(const RunResult& result, std::size_t member) {
    return thousandths(result.vehicles[VehicleId{member}].*Field);
}

template <Activity Doing>
std::int64_t time_spent(const RunResult& result, std::size_t member) {
    return result.vehicles[VehicleId{member}].spent(Doing).count();
}

template <auto Field>
std::int64_t of_quay_crane(const RunResult& result, std::size_t member) {
    return thousandths(result.quay_cranes[QuayCraneId{member}].*Field);
}

template <CraneWait Reason>
std::int64_t time_waited(const RunResult& result, std::size_t member) {
    return result.quay_cranes[QuayCraneId{member}].waited[static_cast<std::size_t>(Reason)].count();
}

std::int64_t all_waiting(const RunResult& result, std::size_t member) {
    const auto& waited = result.quay_cranes[QuayCraneId{member}].waited;
    return std::accumulate(waited.begin(), waited.end(), Millis{}).count();
}

std::int64_t productivity(const RunResult& result, std::size_t member) {
    return thousandths(result.quay_cranes[QuayCraneId{member}].moves_per_hour());
}

template <auto Field>
std::int64_t of_yard_block(const RunResult& result, std::size_t member) {
    return thousandths(result.yard_blocks[YardBlockId{member}].*Field);
}

using Overall = Measure::Overall;

constexpr std::array vehicle_measures = {
    Measure{"loaded_s", time_spent<Activity::loaded>},
    Measure{"empty_s", time_spent<Activity::empty>},
    Measure{"handling_s", time_spent<Activity::handling>},
    Measure{"waiting_s", time_spent<Activity::waiting>},
    Measure{"blocked_s", time_spent<Activity::blocked>},
    Measure{"idle_s", time_spent<Activity::idle>},
    Measure{"charging_s", time_spent<Activity::charging>, feature::battery},
    Measure{"broken_s", time_spent<Activity::broken>, feature::vehicle_breakdowns},
    Measure{"loaded_m", of_vehicle<&VehicleMeasures::loaded_distance>},
    Measure{"empty_m", of_vehicle<&VehicleMeasures::empty_distance>},
    Measure{"energy_used_kwh", of_vehicle<&VehicleMeasures::energy_used>, feature::battery},
    Measure{"energy_charged_kwh", of_vehicle<&VehicleMeasures::energy_charged>, feature::battery},
    Measure{"final_charge_kwh", of_vehicle<&VehicleMeasures::final_charge>, feature::battery},
    Measure{"lowest_charge_kwh", of_vehicle<&VehicleMeasures::lowest_charge>, feature::battery,
            Overall::least},
    Measure{"charges", of_vehicle<&VehicleMeasures::charges>, feature::battery},
    Measure{"charger_queue_s", of_vehicle<&VehicleMeasures::charger_queue>, feature::battery},
};

constexpr std::array quay_crane_measures = {
    Measure{"moves", of_quay_crane<&QuayCraneMeasures::moves>, feature::none, Overall::none},
    Measure{"moves_per_h", productivity},
    Measure{"finish_s", of_quay_crane<&QuayCraneMeasures::finish>},
    Measure{"working_s", of_quay_crane<&QuayCraneMeasures::working>},
    Measure{"waiting_s", all_waiting},
    Measure{"no_agv_sent_s", time_waited<CraneWait::no_agv_sent>},
    Measure{"agv_in_traffic_s", time_waited<CraneWait::agv_in_traffic>},
    Measure{"agv_held_at_yard_s", time_waited<CraneWait::agv_held_at_yard>},
    Measure{"job_not_released_s", time_waited<CraneWait::job_not_released>},
    Measure{"broken_s", of_quay_crane<&QuayCraneMeasures::broken>, feature::quay_breakdowns},
};

constexpr std::array yard_block_measures = {
    Measure{"stored", of_yard_block<&YardBlockMeasures::stored>, feature::none, Overall::none},
    Measure{"retrieved", of_yard_block<&YardBlockMeasures::retrieved>, feature::none, Overall::none},
    Measure{"working_s", of_yard_block<&YardBlockMeasures::working>},
    Measure{"rehandles", of_yard_block<&YardBlockMeasures::rehandles>, feature::rehandles},
    Measure{"landside_s", of_yard_block<&YardBlockMeasures::landside>, feature::landside},
    Measure{"interference_s", of_yard_block<&YardBlockMeasures::interference>, feature::gantry_motion},
    Measure{"broken_s", of_yard_block<&YardBlockMeasures::broken>, feature::yard_breakdowns},
};

template <class Stations>
std::vector<std::string> ids_of(const Stations& stations) {
    std::vector<std::string> ids(stations.size());
    std::transform(stations.begin(), stations.end(), ids.begin(),
                   [](const Station& station) { return station.id; });
    return ids;
}

}  // namespace

Features features_of(const Scenario& scenario) {
    const auto bit = [](const auto& present, Features feature) { return present ? feature : feature::none; };
    return bit(scenario.dispatch.policy == "hindsight", feature::hindsight) |
           bit(scenario.fleet.battery, feature::battery) |
           bit(scenario.fleet.breakdowns, feature::vehicle_breakdowns) |
           bit(scenario.quay_cranes.breakdowns, feature::quay_breakdowns) |
           bit(scenario.yard_cranes.breakdowns, feature::yard_breakdowns) |
           bit(scenario.yard_cranes.rehandles, feature::rehandles) |
           bit(scenario.yard_cranes.landside, feature::landside) |
           bit(scenario.yard_cranes.motion, feature::gantry_motion);
}

std::vector<std::string> member_ids(const Scenario& scenario, Group group) {
    if (group != Group::vehicles) {
        return group == Group::quay_cranes ? ids_of(scenario.layout.quay_cranes)
                                           : ids_of(scenario.layout.yard_blocks);
    }
    std::vector<std::string> names;
    for (const VehicleId vehicle : IdRange<VehicleId>(static_cast<std::size_t>(scenario.fleet.size))) {
        names.push_back(vehicle_name(vehicle));
    }
    return names;
}

std::vector<Measure> measures_of(Group group, Features features) {
    const ByGroup<std::span<const Measure>> all = {
        {vehicle_measures, quay_crane_measures, yard_block_measures}};
    std::vector<Measure> measures;
    std::copy_if(all[group].begin(), all[group].end(), std::back_inserter(measures),
                 [features](const Measure& measure) { return (measure.needs & features) == measure.needs; });
    return measures;
}

std::string column_in_runs(Group group, const Measure& measure) {
    return std::string(group_prefixes[group]) + "_" + std::string(measure.name);
}

double MeasureTable::at(std::size_t member, std::string_view name) const {
    for (std::size_t column = 0; column < measures.size(); ++column) {
        if (measures[column].name == name) {
            return values[member * measures.size() + column];
        }
    }
    return 0;
}

double MeasureTable::overall(std::string_view name) const {
    std::vector<double> counted;
    for (std::size_t member = 0; member < ids.size(); ++member) {
        if (group != Group::quay_cranes || values[member * measures.size() + moves_column] > 0) {
            counted.push_back(at(member, name));
        }
    }
    if (counted.empty()) {
        return 0;
    }
    const bool least = std::any_of(measures.begin(), measures.end(), [name](const Measure& measure) {
        return measure.name == name && measure.overall == Overall::least;
    });
    return least ? *std::min_element(counted.begin(), counted.end())
                 : std::accumulate(counted.begin(), counted.end(), 0.0) / static_cast<double>(counted.size());
}

}  // namespace quaysim::study
