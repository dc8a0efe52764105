#include "tools/report/report.hpp"

#include <doctest/doctest.h>

#include <numeric>

#include "model/io/scenario/scenario_file.hpp"
#include "tools/report/crane_spells.hpp"
#include "tools/report/layout_drawing.hpp"
#include "tools/report/markup.hpp"
#include "tools/report/packing.hpp"
#include "tools/report/ranked_runs.hpp"
#include "tools/report/timeline.hpp"
#include "tools/report/waypoints.hpp"

namespace quaysim::report {
namespace {

Scenario ring_scenario() {
    return load_scenario(QUAYSIM_SOURCE_DIR "/scenarios/ring.yaml").scenario;
}

std::string report_html(const Study& study, const Limits& limits = {}) {
    std::string page;
    write_report(
        study, [&page](std::string_view piece) { page += piece; }, limits);
    return page;
}

bool contains(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

TEST_CASE("markup in a name stays text") {
    CHECK(markup_text("<a href=\"x\">&岸桥") == "&#60;a href=&#34;x&#34;&#62;&#38;岸桥");
    CHECK(json_string("</script>\"\\\n岸") == R"("\u003c/script>\u0022\u005c\u000a岸")");
    CHECK(json_for_script("{\n  \"a b\": \"\\\" <!-- \\\\\",\n  \"c\": [1, 2]\n}") ==
          R"({"a b":"\" \u003c!-- \\","c":[1,2]})");
}

TEST_CASE("what XML forbids is replaced") {
    const std::string mark = "\xEF\xBF\xBD";
    CHECK(markup_text("a\x01z") == "a" + mark + "z");
    CHECK(markup_text("\xE5\xB2") == mark + mark);             // Cut short.
    CHECK(markup_text("\xC0\xBC") == mark + mark);             // An overlong '<'.
    CHECK(markup_text("\xED\xA0\x80") == mark + mark + mark);  // A surrogate.
    CHECK(markup_text("\xEF\xBF\xBF") == mark + mark + mark);  // U+FFFF.
    CHECK(markup_text("é🚢") == "é🚢");
}

TEST_CASE("numbers are packed five bits to a letter") {
    PackedNumbers numbers;
    numbers.add(0);
    numbers.add(31);
    numbers.add(32);                 // 0 and more, 1.
    numbers.add_time(Millis{1000});  // 8 and more, 31.
    numbers.add_time(Millis{1002});
    CHECK(numbers.json() == R"("AfgBofC")");
}

TEST_CASE("a few runs are all ranked, with their normal scores") {
    const std::vector<RankedRun> runs = ranked_runs({5, 3, 4, 1, 2});
    REQUIRE(runs.size() == 5);
    CHECK(runs[0].value == 1);
    CHECK(runs[0].normal_score == doctest::Approx(-1.281552));  // At 10%.
    CHECK(runs[2].normal_score == doctest::Approx(0));
    CHECK(runs[3].normal_score == doctest::Approx(0.524401));  // At 70%.
}

TEST_CASE("many runs are thinned, but not at the ends") {
    for (const std::size_t count : {1001, 5000, 10'000'000}) {
        std::vector<double> makespans(count);
        std::iota(makespans.begin(), makespans.end(), 1);
        const std::vector<RankedRun> runs = ranked_runs(std::move(makespans));
        CHECK(runs.size() < 1000);
        CHECK(runs[19].rank == 20);
        CHECK(runs[runs.size() - 20].rank == count - 19);
        CHECK(runs.back().rank == count);
        for (std::size_t point = 1; point < runs.size(); ++point) {
            CHECK(runs[point].value == static_cast<double>(runs[point].rank));
            CHECK(runs[point].rank - runs[point - 1].rank <= count / 500 + 1);
        }
    }
}

TEST_CASE("a crane's overlapping work becomes one spell at a time") {
    using Kind = CraneWork::Kind;
    Layout layout = ring_scenario().layout;
    layout.yard_blocks.front().gantry_cranes = 2;
    const QuayCraneId crane{0};
    const auto spells =
        crane_spells(layout, {{"QC1", crane, {}, Kind::cycle, JobId{1}, Millis{10}, Millis{60}},
                              {"QC1", crane, {}, Kind::handover, JobId{0}, Millis{20}, Millis{40}},
                              {"QC1", crane, {}, Kind::broken, {}, Millis{30}, Millis{35}},
                              {"B/1/2", {}, YardBlockId{0}, Kind::landside, {}, {}, Millis{5}}});
    const auto told = [](const std::vector<CraneSpell>& list) {
        std::string text;
        for (const CraneSpell& spell : list) {
            text += std::to_string(spell.start.count()) +
                    (spell.kind ? "chlb"[static_cast<int>(*spell.kind)] : '-');
        }
        return text;
    };
    REQUIRE(spells.size() == 3);
    CHECK(told(spells[0]) == "0-10c20h30b35h40c60-");
    CHECK(told(spells[1]) == "0-");
    CHECK(told(spells[2]) == "0l5-");
}

TEST_CASE("a waypoint is dropped if even motion passes within the tolerance of it") {
    const auto seconds_kept = [](const std::vector<Millimetres>& each_second) {
        std::vector<Waypoint> waypoints;
        waypoints.reserve(each_second.size());
        for (const Millimetres distance : each_second) {
            waypoints.push_back({Millis{1000 * waypoints.size()}, distance});
        }
        std::vector<Millis::rep> kept;
        for (const Waypoint waypoint : thinned(waypoints, 500)) {
            kept.push_back(waypoint.time.count() / 1000);
        }
        return kept;
    };
    using Times = std::vector<Millis::rep>;
    CHECK(seconds_kept({0, 5500, 10'000}) == Times{0, 2});
    CHECK(seconds_kept({0, 5501, 10'000}) == Times{0, 1, 2});
    CHECK(seconds_kept({0, 5000, 10'000, 10'000, 10'000, 15'000, 20'000}) == Times{0, 2, 4, 6});
    // Each is within 0.2 m of the line through its neighbours, but the middle is 0.8 m off that through the
    // ends.
    CHECK(seconds_kept({0, 200, 800, 1800, 3200}) == Times{0, 3, 4});
}

TEST_CASE("a count over time is exact, or else the means of even parts") {
    const std::vector<CountChange> changes = {{Millis{30}, -2}, {Millis{10}, 2}, {Millis{60}, 1},
                                              {Millis{60}, -1}, {Millis{75}, 4}, {Millis{101}, 9}};
    CHECK(count_over_time(1, changes, Millis{100}, 4) ==
          std::vector<Step>{{Millis{0}, 1}, {Millis{10}, 3}, {Millis{30}, 1}, {Millis{75}, 5}});
    // 3 for 20 ms of the first 50, and 5 for 25 ms of the second.
    CHECK(count_over_time(1, changes, Millis{100}, 2) ==
          std::vector<Step>{{Millis{0}, 1.8}, {Millis{50}, 3}});
}

TEST_CASE("a drawing marks the edges of conflicts") {
    Layout layout = ring_scenario().layout;
    CHECK_FALSE(contains(layout_svg(layout, {}), R"(class="conflict")"));
    layout.conflicts = {{EdgeId{0}, EdgeId{2}}};
    CHECK(contains(layout_svg(layout, {}), "<title>conflicts.0</title>"));
}

TEST_CASE("each limit leaves out its own part") {
    const Scenario scenario = ring_scenario();
    Trace trace;
    VehicleTrace& vehicle = trace.vehicles.emplace_back();
    vehicle.spells.emplace_back();
    constexpr int seconds = 4000;
    for (std::size_t step = 0; step < seconds; ++step) {
        const Millis time{1000 * step};
        const Waypoint entry{time, static_cast<Millimetres>(100'000 * step)};
        vehicle.stays.add(Layout::place(NodeId{step % 4}), false, entry);
        vehicle.stays.add(scenario.layout.place(EdgeId{step % 4}), false, entry);
    }
    const Study study{"{}", "Soon.", &scenario, {seconds}, {{7, Millis{1000 * seconds}, &trace}}};
    const std::string whole = report_html(study);
    CHECK(contains(whole, R"("makespan_ms":4000000,"until_ms":4000000,)"));
    CHECK(contains(whole, R"("whole":true)"));

    const std::size_t limit = whole.size() - 10'000;
    const std::string cut = report_html(study, {.page_bytes = limit});
    CHECK(cut.size() <= limit);
    // A second takes 5 letters, so 10,000 fewer leave 2,000 s, of which it aims at 95%.
    CHECK(contains(cut, R"("makespan_ms":4000000,"until_ms":19)"));

    const std::string bare = report_html(study, {.site_bytes = 100, .inputs_bytes = 800});
    CHECK(contains(bare, R"("site":null,"replays":[])"));
    CHECK(contains(bare, R"(seed: 1","whole":false)"));

    Study traced_in_part = study;
    traced_in_part.replays.front().trace = nullptr;
    traced_in_part.trace_of = [&trace](std::uint32_t /*run*/, std::size_t most_entries) {
        CHECK(most_entries < Limits{}.page_bytes);
        Trace beginning = trace;
        beginning.whole_until = Millis{1500};
        return beginning;
    };
    CHECK(contains(report_html(traced_in_part), R"("makespan_ms":4000000,"until_ms":1500,)"));

    const Trace untraced;
    CHECK(contains(report_html({"{}", "", &scenario, {1}, {{0, {}, &untraced}}}), R"("replays":[])"));
}

}  // namespace
}  // namespace quaysim::report
