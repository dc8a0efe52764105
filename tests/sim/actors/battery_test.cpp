#include <doctest/doctest.h>

#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

/// A charger at a. A round of the ring for one discharge uses 1.5 kWh empty and 3 kWh loaded.
Overrides electric(const std::string& battery, Overrides more = {}) {
    more.insert(more.begin(),
                {"layout.chargers=[{id: C1, nodes: [a], kind: charge, power: 36}]",
                 "fleet.battery={empty_use: 10, loaded_use: 20, idle_use: 0, reserve: 0, " + battery + "}"});
    return more;
}

TEST_CASE("a battery drains by distance, load and time") {
    const Outcome run = simulate(ring("DD", electric("capacity: 100", {"fleet.battery.idle_use=3.6"})));
    // 250 m empty, 300 m loaded, and 210 s at 0.001 kWh a second.
    CHECK(run.makespan() == 210);
    CHECK(run.result.vehicles.front().energy_used.value == doctest::Approx(2.5 + 6 + 0.21));
    CHECK(run.result.vehicles.front().charges == 0);
}

TEST_CASE("a vehicle charges when it is below the threshold") {
    for (const char* traffic : {"traffic=free", "traffic=zones"}) {
        // After J1 it has 16 of 20 kWh, and 15.5 at the charger. 4.5 kWh at 36 kW take 450 s.
        const Outcome run =
            simulate(ring("DD", electric("capacity: 20, charge_below: 0.85, lull_below: 0.85", {traffic})));
        CHECK(run.makespan() == 210 + 450);
        CHECK(run.spent(0, Activity::charging) == 10 + 450);
        CHECK(run.result.vehicles.front().energy_charged.value == doctest::Approx(4.5));
        CHECK(run.result.vehicles.front().lowest_charge.value == doctest::Approx(15.5));
    }
}

TEST_CASE("the chargers' use and peak power count the vehicles that are plugged in") {
    const std::string low = "capacity: 20, charge_below: 0.85, lull_below: 0.85";
    // One of the two places at a is in use for 450 of 660 s.
    const RunResult one = simulate(ring("DD", electric(low))).result;
    CHECK(one.charger_use == doctest::Approx(100 * 450.0 / 660 / 2));
    CHECK(one.peak_charging_power.value == 36);
    CHECK(simulate(ring("DDDD", electric(low, {"fleet.size=2"}))).result.peak_charging_power.value == 72);
}

TEST_CASE("each battery starts with a charge of its own, which is never more than full") {
    const auto charges = [](const std::string& initial) {
        std::vector<double> values;
        for (const VehicleMeasures& vehicle :
             simulate(ring("D", electric("capacity: 100, initial: " + initial, {"fleet.size=400"})))
                 .result.vehicles) {
            values.push_back(vehicle.initial_charge.value);
        }
        std::sort(values.begin(), values.end());
        return values;
    };
    const std::vector<double> uniform = charges("{dist: uniform, min: 40%, max: 80%}");
    CHECK(uniform.front() >= 40);
    CHECK(uniform.back() <= 80);
    // The standard error of a quartile is 0.9.
    CHECK(std::abs(uniform[100] - 50) < 3);
    CHECK(std::abs(uniform[300] - 70) < 3);
    CHECK(charges("{dist: normal, mean: 0.95, sd: 0.1}").back() == 100);
}

TEST_CASE("a vehicle takes no job after which it could not reach a charger") {
    // After J1 it is at d. J2 takes 4.5 kWh from there, and the charger is 0.5 kWh further.
    const auto charges = [](const char* capacity) {
        return simulate(
                   ring("DD", electric(std::string("charge_below: 0, lull_below: 0, capacity: ") + capacity)))
            .result.vehicles.front()
            .charges;
    };
    CHECK(charges("9.01") == 0);
    CHECK(charges("8.99") == 1);
}

TEST_CASE("a charger has only so many places") {
    const Outcome run = simulate(ring(
        "DD",
        electric("capacity: 100, initial: 0.1",
                 {"fleet.size=2", "layout.chargers=[{id: C1, nodes: [b], kind: swap, swap_time: 300}]"})));
    // The first swaps from 20 to 320. The second leaves a at 300 so as to be there then, and swaps until 620.
    // Meanwhile the first has done both jobs.
    CHECK(run.makespan() == 320 + 80 + 110);
    CHECK(run.result.vehicles.back().charger_queue == Millis{300'000});
    CHECK(run.result.vehicles.front().charger_queue == Millis{});
}

TEST_CASE("a vehicle charges in a lull, and stops in time for its job") {
    const auto run = [](const char* release) {
        return simulate(ring("D", electric("capacity: 100, initial: 0.5, lull_below: 0.6", {release})));
    };
    // Three spells of 300 s fit before 1000, and bring 9 kWh.
    const Outcome long_lull = run("jobs.0.release=1000");
    CHECK(long_lull.makespan() == 1080);
    CHECK(long_lull.result.vehicles.front().energy_charged.value == doctest::Approx(9));
    CHECK(run("jobs.0.release=200").result.vehicles.front().charges == 0);
}

TEST_CASE("a vehicle that rests for hours charges in time for its job") {
    // Ten hours at 8 kW would leave it below the threshold just when the job is released.
    const Outcome run =
        simulate(ring("DD", electric("capacity: 100", {"fleet.battery.idle_use=8", "jobs.1.release=36000"})));
    CHECK(run.makespan() == 36'000 + 80);
}

TEST_CASE("a vehicle does not drain its battery behind a job that is released late") {
    const Outcome run = simulate(ring(
        "DD", electric("capacity: 30", {"fleet.battery.idle_use=8", "jobs.0.release=36000", "fleet.size=2",
                                        "crane_queues=true", "dispatch.policy=schedule"})));
    for (const VehicleMeasures& vehicle : run.result.vehicles) {
        CHECK(vehicle.lowest_charge.value > 0);
    }
}

TEST_CASE("a battery that is too small for a job is refused") {
    // From the charger and back to it is 4.5 kWh.
    CHECK_NOTHROW(ring("D", electric("capacity: 4.51")));
    CHECK_THROWS_AS(ring("D", electric("capacity: 4.49")), InputError);
}

}  // namespace
}  // namespace quaysim
