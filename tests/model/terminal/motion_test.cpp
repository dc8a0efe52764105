#include <doctest/doctest.h>

#include "model/terminal/drive_times.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

/// The ring's loaded leg: 50 m, a right angle, and 100 m.
double loaded_leg(const Overrides& overrides) {
    const Terminal terminal(ring("D", overrides));
    return in_seconds(DriveTimes(terminal).loaded_leg(JobId{0}));
}

TEST_CASE("speed is the least that the vehicle, its load and the edge allow") {
    CHECK(loaded_leg({}) == 30);
    CHECK(loaded_leg({"fleet.loaded_speed=3"}) == 50);
    CHECK(loaded_leg({"layout.edges.1.speed_limit=2"}) == 25 + 20);
    CHECK(loaded_leg({"layout.edges.1.speed_limit=20"}) == 30);
}

TEST_CASE("a turn is driven slowly for the length of the vehicle") {
    CHECK(loaded_leg({"fleet.turn_speed=3"}) == 10 + 15.0 / 3 + 85.0 / 5);
}

TEST_CASE("gaining and losing speed v at rate a each cost v / 2a") {
    CHECK(loaded_leg({"fleet.acceleration=0.5"}) == 30 + 5 + 5);
    CHECK(loaded_leg({"fleet.acceleration=0.5", "fleet.braking=1"}) == 30 + 5 + 2.5);
    // Slowing from 5 to 3 for the turn and speeding up again each cost (5 - 3)² / (2 * 0.5 * 5).
    CHECK(loaded_leg({"fleet.acceleration=0.5", "fleet.turn_speed=3"}) == doctest::Approx(32 + 10 + 2 * 0.8));
}

TEST_CASE("a way too short for top speed takes 2 sqrt(d / a), wherever its nodes are") {
    CHECK(loaded_leg({"fleet.acceleration=0.06"}) == doctest::Approx(100));
}

TEST_CASE("the tail clears a node at the speed that the vehicle really has") {
    const auto tail_time = [](const char* setting, std::size_t node) {
        const Outcome run = simulate(ring("D", {"traffic=zones", setting}));
        const std::vector<Stay> stays = run.trace.vehicles.front().stays.list();
        return in_seconds(*stays[2 * node].leave - stays[2 * node + 1].enter);
    };
    CHECK(tail_time("fleet.turn_speed=5", 2) == 3);
    CHECK(tail_time("fleet.turn_speed=2", 2) == 7.5);
    // From rest at b, the gap clears when 20 m = 0.4 t² / 2. A trace moves evenly up to there.
    CHECK(tail_time("fleet.acceleration=0.4", 1) == doctest::Approx(10 * 15.0 / 20).epsilon(0.001));
}

TEST_CASE("the route is the quickest, and may differ with a load") {
    const Overrides shortcut{
        "layout.edges=[{from: a, to: b}, {from: b, to: c}, {from: c, to: d}, {from: d, to: a}, "
        "{from: b, to: d, length: 100, speed_limit: 2}]"};
    CHECK(loaded_leg(shortcut) == 30);
    CHECK(loaded_leg({shortcut[0], "fleet.loaded_speed=2.5"}) == 50);
}

TEST_CASE("expected times are the means of the drawn ones") {
    const Terminal terminal(ring(
        "D",
        {"congestion={factor: {dist: uniform, min: 1, max: 2}, stop: {probability: 0.25, duration: 8}}"}));
    CHECK(in_seconds(DriveTimes(terminal).loaded_leg(JobId{0})) == 30 * 1.5 + 2 * 2);
    constexpr std::uint32_t runs = 10'000;
    double sum = 0;
    for (std::uint32_t run = 0; run < runs; ++run) {
        sum += in_seconds(DriveTimes(terminal, RandomStreams(1, run)).loaded_leg(JobId{0}));
    }
    // The variance is (100 + 400) / 12 + 2 * 12, so the standard error is 0.08.
    CHECK(std::abs(sum / runs - 49) < 0.3);
}

}  // namespace
}  // namespace quaysim
