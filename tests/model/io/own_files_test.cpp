#include "model/io/job_list/move_log_file.hpp"
#include "model/io/job_list/positions.hpp"
#include "model/io/text/text.hpp"
#include "tests/model/io/support.hpp"

namespace quaysim::test {
namespace {

template <class Stations>
std::string ids_of(const Stations& stations) {
    std::string ids;
    for (const Station& station : stations) {
        ids += station.id + " ";
    }
    return ids;
}

TEST_CASE("a generated layout takes its cranes and blocks from the jobs") {
    const Folder folder;
    folder.write("jobs.csv", "kind,qc,block\nLO,Q10,A2\nDI,Q9,A10|a 2\nDI,q9,\n");
    const auto layout = folder.write("layout.yaml", "generate: {names: from_jobs, yard_blocks: 5}");
    const LoadedScenario loaded =
        load_scenario(folder.write("s.yaml", "layout: layout.yaml\njobs: jobs.csv"));
    CHECK(ids_of(loaded.scenario.layout.quay_cranes) + ids_of(loaded.scenario.layout.yard_blocks) ==
          "Q9 Q10 A2 A10 ");
    check_mentions(lines_of(loaded.warnings), "the jobs name 2, so there are that many");
    const Overrides one_crane{"jobs.only.QC=Q10"};
    CHECK(ids_of(load_scenario(layout.parent_path() / "s.yaml", one_crane).scenario.layout.quay_cranes) ==
          "Q10 ");
    check_mentions(refusal([&] { load_layout(layout); }), "no jobs to take names from");

    folder.write("jobs.csv", encoded("kind,qc,block\nLO,Q1,Süd\n", "WINDOWS-1252"));
    check_mentions(lines_of(load_scenario(layout.parent_path() / "s.yaml").warnings),
                   "read as windows-1252, which makes this id 'Süd'");

    // A crane and a block of one name must not share their nodes.
    const std::string listed =
        "layout: {generate: {names: from_jobs}}\njobs: [{kind: load, quay_crane: 1, yard_block: 1}]";
    const Scenario again = parse_scenario(scenario_yaml(parse_scenario(listed).scenario)).scenario;
    CHECK(ids_of(again.layout.quay_cranes) + ids_of(again.layout.yard_blocks) == "1 1 ");
}

TEST_CASE("a distribution takes measured values from a table, and a record holds them") {
    const Folder folder;
    const auto cycle = [&folder](const std::string& bytes, const std::string& keys) {
        folder.write("t.csv", bytes);
        const std::string scenario =
            on_ring("jobs: {generate: {count: 1}}\nquay_cranes: {cycle: {dist: empirical, file: t.csv, " +
                    keys + "}}");
        const std::string record = scenario_yaml(load_scenario(folder.write("s.yaml", scenario)).scenario);
        return parse_scenario(record).scenario.quay_cranes.cycle.parameters();
    };
    const std::string table = "Stopwatch\nCrane;Cycle (min)\nA;1,5\nB;2\nA;\nA;0:01:10\nA;80 s\nTotal;6\n";
    CHECK(cycle(table, "column: cycle") == std::vector<double>{90, 120, 70, 80});
    CHECK(cycle(table, "column: Cycle (min), only: {crane: b}") == std::vector<double>{120});
    CHECK(cycle("t\n90,5\n-\n2 min\n", "column: t") == std::vector<double>{90.5, 120});
    CHECK(cycle(workbook({{"A", sheet_of("x\n1")}, {"B", sheet_of("x,t\n1,2.5")}}), "column: t") ==
          std::vector{2.5});
    check_mentions(refusal([&] { cycle(table, "column: Cylce"); }),
                   "t.csv:2: Cylce: no column is headed 'Cylce', as quay_cranes.cycle.column says");
    check_mentions(refusal([&] { cycle("t\n1\n-2\n", "column: t"); }), "t.csv:3: t: '-2' is out of range");
    check_mentions(refusal([&] { cycle("t\n1\nslow\n", "column: t"); }),
                   "t.csv:3: t: 'slow' is not a number");
    check_mentions(refusal([&] { cycle("t,u\n,1\n", "column: t"); }), "no values");
    check_mentions(refusal([&] { cycle(table, "column: t, values: [1]"); }), "exactly one place");
}

TEST_CASE("positions tell the block, the vessel and the kind of move") {
    CHECK(block_of_slot(yard_slot_at("Y-TERM-3CA40")) == "3C");
    CHECK(block_of_slot("1A4608.3") == "1A");
    CHECK(block_of_slot("A12034") == "A12");
    CHECK(vessel_at("V-TERN-4-180206") == "TERN-4");
    CHECK(vessel_at("V-TERN-004") == "TERN-004");
    CHECK(kind_of_move("Y-TERM-5CA16", "Y-TERM-Q11", "Q311") == JobKind::load);
    CHECK(kind_of_move("V-TERN-180206", "Y-TERM-Q11", "Q311") == JobKind::discharge);
    CHECK(kind_of_move("", "Y-TERM-5CA16", "Q311") == JobKind::discharge);
    CHECK_FALSE(kind_of_move("Y-TERM-5CA16", "Y-TERM-5CA18", "Q311"));
}

/// Such as "Tern: Q1 D0 L60 ; ", with the seconds after the log's first move.
std::string calls_in(const std::string& bytes) {
    const MoveLog log = read_move_log(bytes, "log.csv", {}, nullptr).log;
    std::string text;
    for (const LoggedCall& call : log.calls) {
        text += call.vessel + ": ";
        for (const Stint& stint : call.stints) {
            text += log.cranes[stint.crane] + " ";
            for (const LoggedMove& move : stint.moves) {
                text += (move.kind == JobKind::load ? "L" : "D") +
                        std::to_string((move.time - log.calls[0].first).count() / 1000) + " ";
            }
        }
        text += "; ";
    }
    return text;
}

TEST_CASE("a move log is sorted into calls and cranes") {
    const std::string history =
        "Time Completed,Unit Nbr,From Position,To Position,Crane CHE Name\n"
        "24-10-03 0001,A2,Y-TERM-3CA40,V-Tern-180206,Q10\n24-10-02 2359,A1,V-Tern-180206,Y-TERM-3CA40,Q10\n"
        "24-10-03 0000,A3,V-Tern-180208,Y-TERM-1AA02,Q9\n24-10-03 0000,A3,V-Tern-180208,Y-TERM-1AA02,Q9\n"
        "24-10-03 0000,A4,Y-TERM-1AA02,Y-TERM-1AA04,\n24-10-09 2359,A5,V-Tern-180206,Y-TERM-3CA40,Q9\n";
    CHECK(calls_in(history) == "Tern: Q9 D60 Q10 D0 L120 ; Tern/2: Q9 D604800 ; ");
    const LoadedLog loaded = read_move_log(history, "log.csv", {}, nullptr);
    CHECK(loaded.log.blocks.at(1) == "3C");
    check_mentions(lines_of(loaded.warnings), "log.csv:5: the move is that of line 4 again");
    check_mentions(lines_of(loaded.warnings), "log.csv:6: the move has no quay crane");

    CHECK(calls_in("Date;Time;Crane;Type\n13.10.2024;23:59;1;load\n14.10.2024;00:01;1;load\n14.10.2024;06:02;"
                   "1;load") == "Call 1: 1 L0 L120 ; Call 2: 1 L21780 ; ");
    CHECK(calls_in("vessel,qc,end_s\nT,1,10.5\nT,1,130.5") == "T: 1 D0 D120 ; ");
    CHECK(calls_in("vessel,qc,timestamp\nT,1,1727827200\nT,1,1727827299") == "T: 1 D0 D99 ; ");
    for (const auto& [bytes, part] : std::vector<std::pair<std::string, std::string>>{
             {"vessel,qc\nT,1", "no column for time"},
             {"time,qc,vessel\n,1,T", "log.csv:2: time: the cell is empty"},
             {"time,qc\n2024-10-02 08:00,1\n09:00,1", "log.csv:3: time: '09:00' has no date"},
             {"time,qc\n2024-10-02,1\n2024-10-02,1\n2024-10-02,1", "too coarse"},
             {"time,qc,kind\n2024-10-02 08:00,,Delivery", "no row is a discharge or a load"}}) {
        check_mentions(refusal([&bytes = bytes] { calls_in(bytes); }), part);
    }
}

}  // namespace
}  // namespace quaysim::test
