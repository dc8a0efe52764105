#include <algorithm>
#include <array>
#include <cstdlib>

#include "model/io/import/import.hpp"
#include "model/io/job_list/job_list.hpp"
#include "model/io/job_list/move_log_file.hpp"
#include "model/io/text/encoding.hpp"
#include "model/random/draws.hpp"
#include "tests/model/io/support.hpp"

// Damaged files must be read or refused with an InputError, and what is read must be written and read back
// unchanged. QUAYSIM_FUZZ_ROUNDS asks for a longer search, which is best made under the sanitizers.

namespace quaysim::test {
namespace {

const std::vector<std::string> fuzz_tokens{"0",
                                           "-1",
                                           "1",
                                           "2",
                                           "0.001",
                                           "1e9",
                                           "1e308",
                                           "1e-320",
                                           ".nan",
                                           "99999999999999999999",
                                           "null",
                                           "~",
                                           "true",
                                           "[]",
                                           "{}",
                                           "[",
                                           "]",
                                           "{",
                                           "}",
                                           ",",
                                           ";",
                                           ":",
                                           ": ",
                                           "- ",
                                           "? ",
                                           "\"",
                                           "'",
                                           "\\",
                                           "#",
                                           "&a ",
                                           "*a",
                                           "<<: ",
                                           "!!str ",
                                           "|",
                                           "%",
                                           "---\n",
                                           "\n",
                                           "\r",
                                           "\t",
                                           " ",
                                           "<",
                                           ">",
                                           "/",
                                           "=",
                                           "&#1;",
                                           "&#xd800;",
                                           "\\u0000",
                                           "\\x85",
                                           "\xff",
                                           "\xb0\xb6",
                                           "\xef\xbb\xbf",
                                           "\u2028",
                                           "岸",
                                           "QC1",
                                           "B1",
                                           "park",
                                           "P1",
                                           "1:00:00",
                                           "31/12/99",
                                           "PM",
                                           "+08",
                                           "1,000"};

bool is_word_byte(char c) {
    return c == '.' || c == '_' || std::isalnum(static_cast<unsigned char>(c)) != 0;
}

void damage(std::string& text, Draws& draws) {
    std::size_t start = draws.below(text.size());
    const std::string& token = fuzz_tokens[draws.below(fuzz_tokens.size())];
    const std::uint32_t kind = draws.below(8);
    if (kind == 0) {
        text.insert(start, token);
    } else if (kind == 1) {
        text.erase(start, draws.below(20));
    } else if (kind == 2) {
        text.insert(start, text.substr(draws.below(text.size()), draws.below(80)));
    } else if (kind == 3) {
        text.replace(start, 1, 1, static_cast<char>(draws.below(256)));
    } else {
        // Swapping a value keeps the syntax whole, and so reaches the readers behind the parser.
        start = kind < 6 ? std::min(text.find_first_of("0123456789", start), text.size()) : start;
        std::size_t end = start;
        for (; end < text.size() && is_word_byte(text[end]); ++end) {
        }
        for (; start > 0 && is_word_byte(text[start - 1]); --start) {
        }
        text.replace(start, end - start, kind == 4 ? fuzz_tokens[draws.below(10)] : token);
    }
}

void fuzz(const std::string& sample, const std::function<void(const std::string&)>& read) {
    const char* asked = std::getenv("QUAYSIM_FUZZ_ROUNDS");
    const unsigned long rounds = asked == nullptr ? 500 : std::stoul(asked);
    unsigned long accepted = 0;
    for (std::uint32_t round = 0; round < rounds; ++round) {
        Draws draws = RandomStreams(1, round).draws(Purpose::planning, 0);
        std::string text = sample;
        for (std::uint32_t left = 1 + draws.below(3); left > 0 && !text.empty(); --left) {
            damage(text, draws);
        }
        CAPTURE(round);
        CAPTURE(text);
        accepted += refusal([&] { read(text); }) == "accepted" ? 1 : 0;
    }
    // Damage that always or never spoils the file would search nothing.
    CHECK(accepted > rounds / 50);
    CHECK(accepted < rounds);
}

void read_and_rewrite(const std::string& text) {
    const std::string written = scenario_yaml(parse_scenario(text).scenario);
    std::string again;
    REQUIRE(refusal([&] { again = scenario_yaml(parse_scenario(written).scenario); }) == "accepted");
    REQUIRE(again == written);
}

TEST_CASE("fuzz: scenarios") {
    fuzz(read_bytes(data_file("every_key.yaml")), read_and_rewrite);
    fuzz(on_ring(
             "x-a: &a {dist: normal, mean: 30, sd: 2}\nquay_cranes: {handover: *a, cycle: {<<: *a, sd: 1}}\n"
             "jobs:\n- id: \"J 1\"\n  kind: load\n  quay_crane: QC1\n  yard_block: B1\n"),
         read_and_rewrite);
}

TEST_CASE("fuzz: overrides") {
    fuzz("layout.edges.0.via=[[50, 5], [60.5, 5]]", [](const std::string& assignment) {
        parse_scenario(on_ring("jobs: [{kind: load, quay_crane: QC1, yard_block: B1}]"), {assignment});
    });
}

TEST_CASE("fuzz: job lists") {
    const Layout layout = parse_layout("generate: {quay_cranes: 2, yard_blocks: 2, block: {bays: 9}}").layout;
    const auto read = [&layout](const std::string& text) {
        const JobList list = read_job_list(text, "jobs.csv", {}, layout);
        list.findings.throw_errors();
        REQUIRE(std::all_of(list.rows.begin(), list.rows.end(), [](const Job& job) {
            return job.quay_crane.valid() && job.release >= Millis{} && job.release < clock_limit &&
                   (job.kind == JobKind::discharge || job.yard_block.valid());
        }));
    };
    fuzz(
        "Call 12\nid;kind;qc;block;bay;release "
        "(min);seq;note\na;DI;QC1;B1|B2;;1.250,5;2;\"x\ny\"\nb;装船;QC2;B2;3;1:00:00;1;\n",
        read);
    fuzz(
        "kind,qc,release\nDI,QC1,2028-02-29T23:30:00+08:00\nDI,QC2,13/03/2028 1:00 PM UTC\nDI,QC1,1 Mar 28 "
        "0:00Z\n",
        read);
    const std::string rows = sheet_of("kind,qc,block,release") +
                             "<row r='3'><c r='A3' t='s'><v>0</v></c><c t='s'><v>1</v></c><c "
                             "t='str'><v>B1</v></c><c r='D3' s='2'><v>45730.5</v></c></row>";
    fuzz(rows, [&read](const std::string& text) { read(workbook({{"Jobs", text}})); });
    fuzz(workbook({{"Notes", ""}, {"Jobs", rows}}), read);
}

TEST_CASE("fuzz: move logs") {
    fuzz(
        "Time Completed,Unit Nbr,From Position,To Position,Crane CHE Name,Unit Type Length\n"
        "24-10-02 2350,A1,V-TERN_4-180206,Y-TERM-3CA40,Q1,NOM20\n24-10-03 "
        "0010,A2,Y-TERM-1A4608.3,Y-TERM-Q2,Q2,NOM40\n",
        [](const std::string& text) {
            const MoveLog log = read_move_log(text, "log.csv", {}, nullptr).log;
            REQUIRE(!log.calls.empty());
            for (const LoggedCall& call : log.calls) {
                REQUIRE((call.first <= call.last && call.stints.at(0).crane.index() < log.cranes.size()));
            }
        });
}

TEST_CASE("fuzz: measured values, and the settings of tables") {
    const Folder folder;
    const std::string scenario = R"(layout: {generate: {names: from_jobs}}
jobs: {file: jobs.csv, defaults: {kind: load}, only: {Ok: [1, 2]}, patterns: {yard_block: '^(\d[A-Z])'}}
quay_cranes: {cycle: {dist: empirical, file: times.csv, column: cycle, only: {crane: a}}})";
    const std::string times = "crane;cycle (min)\na;1,5\nb;2\na;0:01:10\nTotal;9\n";
    const auto file = folder.write("s.yaml", scenario);
    folder.write("jobs.csv", "ok,qc,block\n1,Q1,3CA40\n2,Q2,1A\n");
    folder.write("times.csv", times);
    fuzz(scenario, [&file](const std::string& text) { parse_scenario(text, {}, file); });
    fuzz(times, [&](const std::string& text) {
        folder.write("times.csv", text);
        const double least = load_scenario(file).scenario.quay_cranes.cycle.least();
        REQUIRE(least >= 0);
    });
}

TEST_CASE("fuzz: imports") {
    for (const char* name : {"plant.lif.json", "plant_2.lif.json", "plant_7.xml", "plant_0.0.2.xml"}) {
        fuzz(read_bytes(data_file(name)), [](const std::string& text) {
            ImportedLayout import = import_layout(text, "plant");
            // Only the graph must always be sound: damage may well cut the parking off.
            import.layout.parking.clear();
            REQUIRE(refusal([&] { parse_layout(imported_yaml(import)); }) == "accepted");
        });
    }
}

}  // namespace
}  // namespace quaysim::test
