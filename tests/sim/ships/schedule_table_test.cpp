#include <doctest/doctest.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

#include "tests/sim/ships/calls.hpp"

namespace quaysim {
namespace {

/// An instant_port whose `key` is a file with this text, and these settings beside it.
Scenario with_table(const std::string& key, const std::string& text, const std::string& settings = "") {
    const std::filesystem::path file =
        std::filesystem::temp_directory_path() / ("quaysim_calls_" + std::to_string(::getpid()) + ".csv");
    std::ofstream(file, std::ios::binary) << text;
    const std::unique_ptr<const std::filesystem::path, void (*)(const std::filesystem::path*)> remover(
        &file, [](const std::filesystem::path* path) { std::filesystem::remove(*path); });
    return instant_port(2, key + ": {file: " + file.string() + settings + "}", {"layout.generate.berths=2"});
}

TEST_CASE("a schedule is read as a spreadsheet exports it") {
    const Vessels vessels =
        with_table(
            "vessels",
            "\xEF\xBB\xBFWeek 11\r\n\r\nVessel Name;ETA;ETD;LOA (m);Discharge;Load;Cranes;Berth;Remark\r\n"
            "Tern;13.03.2026 06:00;13.03.2026 20:30;299,9;1.200;n/a;3;berth 2;x\r\n"
            "Tern;14.03.2026 06:00;;;0;5;;;\r\nTotal;;;;1.200;5\r\n",
            ", max_cranes: 1, hatches: 4")
            .vessels();
    REQUIRE(vessels.size() == 2);
    const Vessel& first = vessels.front();
    CHECK(first.deadline == Millis{52'200'000});
    CHECK(first.length == Metres{299.9});
    CHECK(first.discharges == 1200);
    CHECK(first.max_cranes == 3);
    CHECK(first.berth == BerthId{1});
    const Vessel& second = vessels.back();
    CHECK(second.id == "Tern/2");
    CHECK(second.arrival == Millis{86'400'000});
    CHECK(second.max_cranes == 1);
    CHECK(second.hatches == 4);
    CHECK_FALSE(second.deadline);
}

TEST_CASE("a schedule's times may have units, and its lateness a distribution") {
    const Vessels vessels = with_table("vessels",
                                       "id,arrival (h),loads,deadline,lateness\nA,1.5,1,18 h,10 "
                                       "min\nB,2,1,,\"{dist: exponential, mean: 2 h}\"\n")
                                .vessels();
    CHECK(vessels.front().arrival == Millis{5'400'000});
    CHECK(vessels.front().deadline == Millis{64'800'000});
    CHECK(vessels.front().lateness.mean() == 600);
    CHECK(vessels.back().lateness.kind() == Distribution::Kind::exponential);
}

TEST_CASE("a mistake in a schedule is named with its line") {
    const auto is_refused = [](const std::string& row, const char* words) {
        CHECK_THROWS_WITH_AS(with_table("vessels", "id,eta,etd,loads,berth\nA,1 h,,1,\n" + row),
                             doctest::Contains(words), InputError);
    };
    is_refused("B,soon,,1,", ":3: arrival: 'soon' is not a time");
    is_refused("B,,,1,", ":3: arrival: the cell is empty");
    is_refused("B,2 h,1 h,1,", ":3: deadline: '1 h' is before the arrival");
    is_refused("B,2 h,,1.5,", ":3: loads: '1.5' is not a whole number");
    is_refused("B,2 h,,1,Berth3", ":3: berth: unknown berth 'Berth3'");
}

TEST_CASE("a job list needs no cranes for its vessels, and may have a container twice") {
    const Scenario scenario = with_table(
        "jobs", "Ship,Move Kind,Container No,Size,Release\nA,DSCH,X1,22G1,0\nB,LOAD,X1,20ft,1 h\n");
    CHECK(scenario.jobs.back().brought_by == JobId{0});
    CHECK(scenario.jobs.front().size == BoxSize::twenty_foot);
    CHECK(stays(scenario) == CallTimes{{0, 0, 100}, {3600, 3600, 3700}});
}

}  // namespace
}  // namespace quaysim
