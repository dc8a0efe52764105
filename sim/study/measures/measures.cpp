#include "sim/study/measures/measures.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <numeric>

#include "model/terminal/quay.hpp"
#include "sim/simulation/simulation.hpp"

namespace quaysim::study {
namespace {

namespace feature {
constexpr Features none = 0;
constexpr Features hindsight = 1U << 0U;
constexpr Features battery = 1U << 1U;
constexpr Features vehicle_breakdowns = 1U << 2U;
constexpr Features quay_breakdowns = 1U << 3U;
constexpr Features yard_breakdowns = 1U << 4U;
constexpr Features rehandles = 1U << 5U;
constexpr Features landside = 1U << 6U;
constexpr Features gantry_motion = 1U << 7U;
constexpr Features vessels = 1U << 8U;
constexpr Features berths = 1U << 9U;
constexpr Features deadlines = 1U << 10U;
constexpr Features yard_capacity = 1U << 11U;
}  // namespace feature

std::int64_t thousandths(Millis time) {
    return time.count();
}

std::int64_t thousandths(double value) {
    // The limit lets the runs of a batch be added up without overflow.
    constexpr double limit = 1e15;
    return static_cast<std::int64_t>(std::clamp(value * 1000 + (value < 0 ? -0.5 : 0.5), -limit, limit));
}

template <class Unit>
std::int64_t thousandths(Quantity<Unit> quantity) {
    return thousandths(quantity.value);
}

// `Get` is a data member, a member function, or a function that takes the struct.
template <auto Get>
constexpr Measure::Field of_run = {Group::run, [](const RunResult& result, std::size_t /*member*/) {
                                       return thousandths(std::invoke(Get, result));
                                   }};
template <auto Get>
constexpr Measure::Field of_vehicle = {
    Group::vehicles, [](const RunResult& result, std::size_t member) {
        return thousandths(std::invoke(Get, result.vehicles[VehicleId{member}]));
    }};
template <auto Get>
constexpr Measure::Field of_quay_crane = {
    Group::quay_cranes, [](const RunResult& result, std::size_t member) {
        return thousandths(std::invoke(Get, result.quay_cranes[QuayCraneId{member}]));
    }};
template <auto Get>
constexpr Measure::Field of_yard_block = {
    Group::yard_blocks, [](const RunResult& result, std::size_t member) {
        return thousandths(std::invoke(Get, result.yard_blocks[YardBlockId{member}]));
    }};

template <auto Get>
constexpr Measure::Field of_call = {Group::vessels, [](const RunResult& result, std::size_t member) {
                                        return thousandths(std::invoke(Get, result.calls[VesselId{member}]));
                                    }};
template <auto Get>
constexpr Measure::Field of_berth = {Group::berths, [](const RunResult& result, std::size_t member) {
                                         return thousandths(std::invoke(Get, result.berths[BerthId{member}]));
                                     }};

template <double Stock::*Figure>
double in_block(const YardBlockMeasures& block) {
    return block.stock.*Figure;
}

template <double Stock::*Figure>
double in_yard(const RunResult& result) {
    return result.yard.*Figure;
}

template <Activity Doing>
Millis time_spent(const VehicleMeasures& vehicle) {
    return vehicle.spent(Doing);
}

template <CraneWait Reason>
Millis time_waited(const QuayCraneMeasures& crane) {
    return crane.waited[static_cast<std::size_t>(Reason)];
}

Millis all_waiting(const QuayCraneMeasures& crane) {
    return std::accumulate(crane.waited.begin(), crane.waited.end(), Millis{});
}

using Overall = Measure::Overall;
constexpr Measure::Better more = Measure::Better::more;

// Each measure is declared here and nowhere else. The columns, the means and summary.json follow from it.
constexpr Measure makespan_measure{makespan_column, of_run<&RunResult::makespan>};
constexpr std::array declared_measures = {
    Measure{"loaded_s", of_vehicle<time_spent<Activity::loaded>>},
    Measure{"empty_s", of_vehicle<time_spent<Activity::empty>>},
    Measure{"handling_s", of_vehicle<time_spent<Activity::handling>>},
    Measure{"waiting_s", of_vehicle<time_spent<Activity::waiting>>},
    Measure{"blocked_s", of_vehicle<time_spent<Activity::blocked>>},
    Measure{"idle_s", of_vehicle<time_spent<Activity::idle>>},
    Measure{"charging_s", of_vehicle<time_spent<Activity::charging>>, feature::battery},
    Measure{"broken_s", of_vehicle<time_spent<Activity::broken>>, feature::vehicle_breakdowns},
    Measure{"loaded_m", of_vehicle<&VehicleMeasures::loaded_distance>},
    Measure{"empty_m", of_vehicle<&VehicleMeasures::empty_distance>},
    Measure{"energy_used_kwh", of_vehicle<&VehicleMeasures::energy_used>, feature::battery},
    Measure{"energy_charged_kwh", of_vehicle<&VehicleMeasures::energy_charged>, feature::battery},
    Measure{"final_charge_kwh", of_vehicle<&VehicleMeasures::final_charge>, feature::battery, Overall::mean,
            more},
    Measure{"lowest_charge_kwh", of_vehicle<&VehicleMeasures::lowest_charge>, feature::battery,
            Overall::least, more},
    Measure{"charges", of_vehicle<&VehicleMeasures::charges>, feature::battery},
    Measure{"charger_queue_s", of_vehicle<&VehicleMeasures::charger_queue>, feature::battery},
    Measure{"initial_charge_kwh", of_vehicle<&VehicleMeasures::initial_charge>, feature::battery},

    Measure{"moves", of_quay_crane<&QuayCraneMeasures::moves>, feature::none, Overall::none},
    Measure{"moves_per_h", of_quay_crane<&QuayCraneMeasures::moves_per_hour>, feature::none, Overall::mean,
            more},
    Measure{"finish_s", of_quay_crane<&QuayCraneMeasures::finish>},
    Measure{"working_s", of_quay_crane<&QuayCraneMeasures::working>},
    Measure{"waiting_s", of_quay_crane<all_waiting>},
    Measure{"no_agv_sent_s", of_quay_crane<time_waited<CraneWait::no_agv_sent>>},
    Measure{"agv_in_traffic_s", of_quay_crane<time_waited<CraneWait::agv_in_traffic>>},
    Measure{"agv_held_at_yard_s", of_quay_crane<time_waited<CraneWait::agv_held_at_yard>>},
    Measure{"job_not_released_s", of_quay_crane<time_waited<CraneWait::job_not_released>>},
    Measure{"broken_s", of_quay_crane<&QuayCraneMeasures::broken>, feature::quay_breakdowns},
    Measure{"idle_s", of_quay_crane<&QuayCraneMeasures::idle>, feature::berths},
    Measure{"interference_s", of_quay_crane<&QuayCraneMeasures::interference>, feature::berths},
    Measure{"hatch_work_s", of_quay_crane<&QuayCraneMeasures::hatch_work>, feature::berths},

    Measure{"stored", of_yard_block<&YardBlockMeasures::stored>, feature::none, Overall::none},
    Measure{"retrieved", of_yard_block<&YardBlockMeasures::retrieved>, feature::none, Overall::none},
    Measure{"working_s", of_yard_block<&YardBlockMeasures::working>},
    Measure{"rehandles", of_yard_block<&YardBlockMeasures::rehandles>, feature::rehandles},
    Measure{"landside_s", of_yard_block<&YardBlockMeasures::landside>, feature::landside},
    Measure{"interference_s", of_yard_block<&YardBlockMeasures::interference>, feature::gantry_motion},
    Measure{"broken_s", of_yard_block<&YardBlockMeasures::broken>, feature::yard_breakdowns},
    Measure{"mean_stock", of_yard_block<in_block<&Stock::mean>>, feature::berths, Overall::none},
    Measure{"peak_stock", of_yard_block<in_block<&Stock::peak>>, feature::berths, Overall::none},
    Measure{"occupancy_pct", of_yard_block<in_block<&Stock::occupancy>>, feature::yard_capacity,
            Overall::none},

    Measure{"arrival_s", of_call<&CallMeasures::arrival>, feature::vessels, Overall::none},
    Measure{"berthed_s", of_call<&CallMeasures::berthed>, feature::vessels, Overall::none},
    Measure{"departed_s", of_call<&CallMeasures::departed>, feature::vessels, Overall::none},
    Measure{"moves", of_call<&CallMeasures::moves>, feature::vessels, Overall::none},
    Measure{"wait_s", of_call<&CallMeasures::wait>, feature::vessels},
    Measure{"berth_time_s", of_call<&CallMeasures::berth_time>, feature::vessels},
    Measure{"turnaround_s", of_call<&CallMeasures::turnaround>, feature::vessels},
    Measure{"berth_moves_per_h", of_call<&CallMeasures::berth_moves_per_hour>, feature::vessels,
            Overall::mean, more},
    Measure{"crane_moves_per_h", of_call<&CallMeasures::crane_moves_per_hour>, feature::vessels,
            Overall::mean, more},
    Measure{"lateness_s", of_call<&CallMeasures::lateness>, feature::berths},
    Measure{"overdue_s", of_call<&CallMeasures::overdue>, feature::deadlines},
    Measure{"on_time_pct", of_call<&CallMeasures::on_time>, feature::deadlines, Overall::mean, more},

    Measure{"calls", of_berth<&BerthMeasures::calls>, feature::berths, Overall::none},
    Measure{"occupancy_pct", of_berth<&BerthMeasures::occupancy>, feature::berths},
    Measure{"wait_s", of_berth<&BerthMeasures::wait>, feature::berths, Overall::none},
    Measure{"berth_time_s", of_berth<&BerthMeasures::berth_time>, feature::berths, Overall::none},
    Measure{"moves_per_h", of_berth<&BerthMeasures::moves_per_hour>, feature::berths, Overall::none},

    Measure{"lower_bound_s", of_run<&RunResult::lower_bound>},
    Measure{"charger_use_pct", of_run<&RunResult::charger_use>, feature::battery},
    Measure{"peak_charging_kw", of_run<&RunResult::peak_charging_power>, feature::battery},
    Measure{"yard_mean_stock", of_run<in_yard<&Stock::mean>>, feature::berths},
    Measure{"yard_peak_stock", of_run<in_yard<&Stock::peak>>, feature::berths},
    Measure{"yard_occupancy_pct", of_run<in_yard<&Stock::occupancy>>, feature::yard_capacity},
};

template <class Stations>
std::vector<std::string> ids_of(const Stations& stations) {
    std::vector<std::string> ids(stations.size());
    std::transform(stations.begin(), stations.end(), ids.begin(),
                   [](const auto& station) { return station.id; });
    return ids;
}

bool counts(const Measure& measure, const RunResult& result, std::size_t member) {
    if (measure.field.group == Group::vessels) {
        const CallMeasures& call = result.calls[VesselId{member}];
        return call.is_measured && (call.deadline || measure.needs != feature::deadlines);
    }
    return measure.field.group != Group::quay_cranes || result.quay_cranes[QuayCraneId{member}].moves > 0;
}

}  // namespace

Features features_of(const Scenario& scenario) {
    const auto bit = [](const auto& present, Features feature) { return present ? feature : feature::none; };
    const auto& blocks = scenario.layout.yard_blocks;
    const bool has_deadlines =
        std::ranges::any_of(scenario.vessels(), [](const Vessel& one) { return one.deadline.has_value(); });
    const bool has_capacities =
        std::ranges::all_of(blocks, [](const YardBlock& one) { return one.capacity.has_value(); });
    return bit(!scenario.vessels().empty(), feature::vessels) | bit(scenario.uses_berths(), feature::berths) |
           bit(has_deadlines, feature::deadlines) |
           bit(scenario.uses_berths() && has_capacities, feature::yard_capacity) |
           bit(reports_optimality(scenario), feature::hindsight) |
           bit(scenario.fleet.battery, feature::battery) |
           bit(scenario.fleet.breakdowns, feature::vehicle_breakdowns) |
           bit(scenario.quay_cranes.can_be_out(), feature::quay_breakdowns) |
           bit(scenario.yard_cranes.breakdowns, feature::yard_breakdowns) |
           bit(scenario.yard_cranes.rehandles, feature::rehandles) |
           bit(scenario.yard_cranes.landside || scenario.yard.landside_move, feature::landside) |
           bit(scenario.yard_cranes.motion, feature::gantry_motion);
}

bool has_hindsight(Features features) {
    return (features & feature::hindsight) != 0;
}

std::vector<std::string> member_ids(const Scenario& scenario, Group group) {
    switch (group) {
        case Group::run:
            return {""};
        case Group::quay_cranes:
            return ids_of(scenario.layout.quay_cranes);
        case Group::yard_blocks:
            return ids_of(scenario.layout.yard_blocks);
        case Group::vessels:
            return ids_of(scenario.vessels());
        case Group::berths:
            return scenario.uses_berths() ? ids_of(berths_of(scenario.layout)) : std::vector<std::string>{};
        case Group::vehicles:
            break;
    }
    std::vector<std::string> names;
    for (const VehicleId vehicle : IdRange<VehicleId>(static_cast<std::size_t>(scenario.fleet.size))) {
        names.push_back(vehicle_name(vehicle));
    }
    return names;
}

std::size_t member_count(const RunResult& result, Group group) {
    return ByGroup<std::size_t>{{1, result.vehicles.size(), result.quay_cranes.size(),
                                 result.yard_blocks.size(), result.calls.size(),
                                 result.berths.size()}}[group];
}

std::string Measure::column() const {
    constexpr ByGroup<std::string_view> prefixes = {
        {"", "agv_", "quay_crane_", "yard_block_", "vessel_", "berth_"}};
    return std::string(prefixes[field.group]).append(name);
}

std::int64_t Measure::of_run(const RunResult& result) const {
    if (only_member) {
        return field.read(result, *only_member);
    }
    std::int64_t sum = 0;
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    std::int64_t counted = 0;
    for (std::size_t member = member_count(result, field.group); member-- > 0;) {
        if (counts(*this, result, member)) {
            const std::int64_t value = field.read(result, member);
            sum += value;
            least = std::min(least, value);
            ++counted;
        }
    }
    if (counted == 0) {
        return 0;
    }
    return overall == Overall::least ? least : (sum + counted / 2) / counted;
}

std::string usual_measure(const Scenario& scenario) {
    return scenario.vessels().size() > 1 ? "vessel_turnaround_s" : makespan_column;
}

std::vector<Measure> measures_of(Group group, Features features) {
    std::vector<Measure> measures;
    std::copy_if(
        declared_measures.begin(), declared_measures.end(), std::back_inserter(measures),
        [=](const Measure& one) { return one.field.group == group && (one.needs & ~features) == 0; });
    return measures;
}

std::vector<Measure> run_columns(Features features) {
    std::vector<Measure> columns;
    std::copy_if(
        declared_measures.begin(), declared_measures.end(), std::back_inserter(columns),
        [=](const Measure& one) { return one.overall != Overall::none && (one.needs & ~features) == 0; });
    return columns;
}

Measure measure_in_column(std::string_view column, Features features) {
    if (column == makespan_column) {
        return makespan_measure;
    }
    std::string known = makespan_column;
    for (const Measure& measure : run_columns(features)) {
        if (measure.column() == column) {
            return measure;
        }
        known += ", " + measure.column();
    }
    throw InputError(Problem{{.key = "--measure"},
                             "this study has no measure '" + std::string(column) + "'",
                             "Use one of " + known});
}

Measure measure_in_column(std::string_view column, Features features, const Layout& layout) {
    if (!column.starts_with(crane_column_prefix)) {
        return measure_in_column(column, features);
    }
    const std::string id(column.substr(crane_column_prefix.size()));
    const std::vector<std::string> ids = ids_of(layout.quay_cranes);
    const auto crane = std::ranges::find(ids, id);
    if (crane == ids.end()) {
        throw InputError(
            Problem{{.key = "--measure"},
                    "the layout " + layout.name + " has no quay crane '" + id + "'",
                    "Name one that every case has, or use quay_crane_moves_per_h for their mean"});
    }
    Measure measure = measure_in_column("quay_crane_moves_per_h", features);
    measure.only_member = static_cast<std::size_t>(crane - ids.begin());
    return measure;
}

}  // namespace quaysim::study
