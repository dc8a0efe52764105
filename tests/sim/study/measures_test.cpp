#include <doctest/doctest.h>

#include <algorithm>
#include <utility>

#include "sim/study/measures/means.hpp"

namespace quaysim::study {
namespace {

constexpr Features every_feature = ~Features{};

template <class Value>
void make_nonzero(Value& value) {
    if constexpr (requires { value.fill({}); }) {
        std::for_each(value.begin(), value.end(), make_nonzero<typename Value::value_type>);
    } else if constexpr (std::is_arithmetic_v<Value> || std::is_same_v<Value, Millis>) {
        value = Value(1);
    } else if constexpr (requires { value.value = 1.0; }) {
        value.value = 1;
    } else if constexpr (std::is_same_v<Value, Stock>) {
        value = {1, 1, 1};
    }
}

/// Initialises a field of any type, so that a struct's fields can be visited without naming them.
struct AnyField {
    bool nonzero = false;

    template <class Value>
    operator Value() const {
        Value value{};
        if (nonzero) {
            make_nonzero(value);
        }
        return value;
    }
};

/// One struct for each field, in which only that field is not zero.
template <class Struct, std::size_t... Field>
std::vector<Struct> with_each_field_set() {
    if constexpr (requires { Struct{AnyField{Field == 0}..., AnyField{}}; }) {
        return with_each_field_set<Struct, Field..., sizeof...(Field)>();
    } else {
        std::vector<Struct> all;
        for (std::size_t set = 0; set < sizeof...(Field); ++set) {
            all.push_back(Struct{AnyField{Field == set}...});
        }
        return all;
    }
}

bool shows_in_a_measure(const RunResult& result, Group group) {
    std::vector<Measure> measures = measures_of(group, every_feature);
    measures.push_back(measure_in_column(makespan_column, every_feature));
    return std::any_of(measures.begin(), measures.end(),
                       [&](const Measure& one) { return one.field.read(result, 0) != 0; });
}

template <class Id, class Machine>
void check_fields_are_declared(IdVector<Id, Machine> RunResult::*machines, Group group) {
    const std::vector<Machine> all = with_each_field_set<Machine>();
    CHECK(all.size() >= 5);
    for (std::size_t field = 0; field < all.size(); ++field) {
        RunResult result;
        result.*machines = IdVector<Id, Machine>(1, all[field]);
        INFO("field ", field, " of ", std::string(group_names[group]), " needs a line in measures.cpp");
        CHECK(shows_in_a_measure(result, group));
    }
}

TEST_CASE("every field of a machine's measures is declared") {
    check_fields_are_declared(&RunResult::vehicles, Group::vehicles);
    check_fields_are_declared(&RunResult::quay_cranes, Group::quay_cranes);
    check_fields_are_declared(&RunResult::yard_blocks, Group::yard_blocks);
}

TEST_CASE("every field of a run's result is declared") {
    const std::vector<RunResult> all = with_each_field_set<RunResult>();
    // These are no measures: fingerprint, optimal, the five lists of machines, calls and berths, blocked and
    // places_entered.
    CHECK(std::count_if(all.begin(), all.end(),
                        [](const RunResult& one) { return !shows_in_a_measure(one, Group::run); }) == 9);
}

TEST_CASE("every activity and every reason to wait is a measure of its own") {
    for (std::size_t activity = 0; activity < activity_names.size(); ++activity) {
        RunResult result;
        result.vehicles.resize(1);
        result.vehicles[VehicleId{0}].time.at(activity) = Millis{5};
        const std::string column = "agv_" + std::string(activity_names.at(activity)) + "_s";
        CHECK(measure_in_column(column, every_feature).of_run(result) == 5);
    }
    for (std::size_t reason = 0; reason < crane_wait_names.size(); ++reason) {
        RunResult result;
        result.quay_cranes.resize(1);
        result.quay_cranes[QuayCraneId{0}].moves = 1;
        result.quay_cranes[QuayCraneId{0}].waited.at(reason) = Millis{5};
        const std::string column = "quay_crane_" + std::string(crane_wait_names.at(reason)) + "_s";
        CHECK(measure_in_column(column, every_feature).of_run(result) == 5);
    }
}

TEST_CASE("a misspelt measure is an error, while one of absent equipment is 0") {
    MeasureTable table{Group::vehicles, measures_of(Group::vehicles, 0), {"AGV1"}};
    table.values.assign(table.measures.size(), 3);
    CHECK(table.overall("idle_s") == 3);
    CHECK(table.overall("charging_s") == 0);
    CHECK_THROWS_AS(table.overall("idel_s"), std::logic_error);
    CHECK_THROWS_AS(table.at(0, "finish_s"), std::logic_error);
}

}  // namespace
}  // namespace quaysim::study
