#include "model/io/job_list/job_list.hpp"

#include <fmt/format.h>

#include "model/io/text/text.hpp"
#include "model/random/draws.hpp"
#include "tests/model/io/support.hpp"

namespace quaysim::test {
namespace {

const Layout& two_by_two() {
    static const Layout layout =
        parse_layout("generate: {quay_cranes: 2, yard_blocks: 2, block: {bays: 9}}").layout;
    return layout;
}

JobList job_list_of(const std::string& bytes, const std::string& settings = "{}") {
    const Document document = Document::from_text(settings, "s.yaml");
    JobListFormat format;
    job_list_keys().read_values(document.root(), format);
    document.findings().throw_errors();
    return read_job_list(bytes, "j.csv", format, two_by_two());
}

/// Such as "J1 load QC1 B2 1500; ", with the release in milliseconds. Or else the errors.
std::string jobs_read(const std::string& bytes, const std::string& settings = "{}") {
    std::string text;
    const std::string errors = refusal([&] {
        const JobList list = job_list_of(bytes, settings);
        list.findings.throw_errors();
        for (const Job& job : list.rows) {
            text += job.id + (job.kind == JobKind::load ? " load " : " discharge ") +
                    two_by_two().quay_cranes[job.quay_crane].id + " " +
                    (job.yard_block.valid() ? two_by_two().yard_blocks[job.yard_block].id
                                            : "of " + std::to_string(job.allowed_blocks.size())) +
                    " " + std::to_string(job.release.count()) + "; ";
        }
    });
    return errors == "accepted" ? text : errors;
}

/// Their milliseconds, or else the errors.
std::string releases_read(const std::vector<std::string>& cells, const std::string& settings = "{}") {
    std::string table = "kind;quay_crane;yard_block;release\n";
    for (const std::string& cell : cells) {
        table += "load;QC1;B1;" + cell + "\n";
    }
    std::string text = jobs_read(table, settings);
    for (std::size_t job = 1; job <= cells.size(); ++job) {
        text = replaced(text, "J" + std::to_string(job) + " load QC1 B1 ", "");
    }
    return replaced(text, "; ", " ");
}

const std::string job_header = "id,kind,quay_crane,yard_block,release\n";
const std::string clean_list = job_header + "007,discharge,QC1,B1,0\nJ2,load,QC2,B2,90.5\n";
const std::string clean_jobs = "007 discharge QC1 B1 0; J2 load QC2 B2 90500; ";

TEST_CASE("job lists as people save them give the jobs of the clean file") {
    const std::string western =
        "Größe;Job No.;Move Kind;QC;Yard Block;Release Time\n"
        "40';007;DSCH;qc 1;b1;\n"
        "naïve;J2; Lo ;QC2;B2;0:01:30,5";
    const std::string quoted = R"csv("ID", "Type", "Kind", "Crane",Block,Release (min),Note
="007",40HC,Import,QC1,B1,-,"a, ""b""
c"
J2,20GP,EXPORT,QC2,B2,90.5 s)csv";
    const std::string chinese =
        "卸船计划\n作业号,作业类型,岸桥,箱区,释放时间（秒）\n007,卸船,QC1,B1,0\nJ2,装船,ＱＣ２,B2,90.5\n";
    for (const std::string& bytes : std::vector<std::string>{
             clean_list, "\xef\xbb\xbf" + clean_list, replaced(clean_list, "\n", "\r\n"),
             replaced(clean_list, "\n", "\r"), encoded(replaced(clean_list, ",", "\t"), "UTF-16"),
             encoded(clean_list, "UTF-16BE"), chinese, encoded(chinese, "GBK"),
             replaced(replaced(clean_list, ",", ";"), ".", ","), "sep=;\n" + replaced(clean_list, ",", ";"),
             "Vessel \"Aurora\", call 12; draft\n,,,,\n" + replaced(clean_list, "\n", ",,\n\n"),
             clean_list + job_header + "Total: 2,,,,\n", encoded(western, "WINDOWS-1252"), quoted}) {
        CAPTURE(bytes);
        CHECK(jobs_read(bytes) == clean_jobs);
    }
}

TEST_CASE("the scenario names other headers and words") {
    const std::string list =
        "Nr,Richtung,Brücke,Lager,Ab,kind\n007,Löschen,QC1,B1,0,x\nJ2,+,QC2,B2,90500,x\n";
    check_mentions(jobs_read(list), "j.csv:1: quay_crane: the header has no column for quay_crane");
    const std::string settings =
        "{columns: {id: Nr, kind: richtung, quay_crane: Brücke, yard_block: Lager, release: Ab},"
        " kinds: {discharge: [Löschen], load: ['+']}, time_unit: ms}";
    CHECK(jobs_read(list, settings) == clean_jobs);
    CHECK(jobs_read(encoded(list, "WINDOWS-1252"), settings) == clean_jobs);
    check_mentions(jobs_read(clean_list, "{columns: {release: Ab}}"), "no column is headed 'Ab'");
    const std::string slip = replaced(clean_list, "release", "relase");
    check_mentions(lines_of(job_list_of(slip).findings.warnings),
                   "no column for release, and these are not read: relase");
    CHECK(job_list_of(slip, "{ignore: [relase]}").findings.warnings.empty());
}

TEST_CASE("an encoding is asked for only where it changes the jobs") {
    const std::string list = encoded(job_header + "Größe,load,QC1,B1,0", "WINDOWS-1252");
    check_mentions(jobs_read(list), "j.csv:2: id: the encoding could be GBK or Windows-1252");
    check_mentions(jobs_read(list), "jobs.encoding");
    CHECK(jobs_read(list, "{encoding: windows-1252}") == "Größe load QC1 B1 0; ");
    CHECK(jobs_read(encoded(job_header + "箱子1,load,QC1,B1,0", "GBK")) == "箱子1 load QC1 B1 0; ");
}

TEST_CASE("a discharge may name several blocks or none") {
    CHECK(jobs_read(job_header + "a,DI,QC1,B1|B2\nb,DI,QC1\nc,DI,QC1,\"B2, B2\"") ==
          "a discharge QC1 of 2 0; b discharge QC1 of 0 0; c discharge QC1 B2 0; ");
    CHECK(job_list_of("kind,qc,block,bay\nLO,QC1,B1,07").rows.at(0).bay == 7);
}

TEST_CASE("a sequence column gives the order") {
    const auto order = [](const std::string& rows) {
        std::string ids;
        for (const Job& job : job_list_of("id,kind,qc,seq\n" + rows).rows) {
            ids += job.id;
        }
        return ids;
    };
    CHECK(order("a,DI,QC1,10\nb,DI,QC2,9\nc,DI,QC1,2") == "cba");
    CHECK(order("a,DI,QC1,2\nb,DI,QC1,1\nc,DI,QC2,2\nd,DI,QC2,1") == "badc");
    CHECK(order("a,DI,QC1,\"1,000\"\nb,DI,QC1,999.0") == "ba");
    check_mentions(jobs_read("id,kind,qc,seq\na,DI,QC1,1\nb,DI,QC1,"), "j.csv:3: sequence");
}

TEST_CASE("a column's other rows settle its decimal mark") {
    CHECK(releases_read({"1,250", "0,5"}) == "1250 500 ");
    CHECK(releases_read({"1,250", "0.5"}) == "1250000 500 ");
    CHECK(releases_read({"1.250,5", "1 250", "1'250"}) == "1250500 1250000 1250000 ");
    check_mentions(
        releases_read({"7", "1.250"}),
        "j.csv:3: release: '1.250' could have a decimal mark or a thousands mark. Set jobs.decimal");
    CHECK(releases_read({"1.250"}, "{decimal: comma}") == "1250000 ");
    CHECK(jobs_read(job_header + "a,LO,QC1,B1,1.250") == "a load QC1 B1 1250; ");
    check_mentions(releases_read({"0,5", "0.5"}), "does not fit");
    check_mentions(releases_read({"46376,25", "46376,5"}), "spreadsheet's number for a date");
}

TEST_CASE("dates count from the earliest, or from the start") {
    // From 23:30 on the last of February in a leap year to 01:00 next day is 5400 s.
    for (const auto& [first, second] : std::vector<std::pair<std::string, std::string>>{
             {"2028-02-29 23:30", "2028-03-01T01:00:00.000"},
             {"2028-02-29T23:30:00Z", "2028-03-01T09:00:00+08:00"},
             {"29.02.2028 23:30", "1.3.2028 1:00"},
             {"29/02/2028 23:30", "01/03/2028 01:00"},
             {"2/29/28 11:30 PM", "3/1/28 1:00 AM"},
             {"29-Feb-2028 23:30", "Wed, March 1st, 2028 1:00 am"},
             {"2028年2月29日 下午11:30", "2028/3/1 1:00"},
             {"20280229233000", "20280301T0100"}}) {
        const std::string shown = first;
        CAPTURE(shown);
        CHECK(releases_read({second, first, ""}) == "5400000 0 0 ");
    }
    CHECK(releases_read({"2028-03-01 09:00", "2028-03-01 07:00", "60"}, "{start: 2028-03-01 08:00}") ==
          "3600000 0 60000 ");
    CHECK(releases_read({"8:30", "12:00 PM", "25:00:00"}, "{start: '08:00'}") ==
          "1800000 14400000 61200000 ");
}

TEST_CASE("day and month are asked for only where they matter") {
    CHECK(releases_read({"03/04/2028 08:00", "03/04/2028 09:00"}) == "0 3600000 ");
    const std::vector<std::string> open{"03/04/2028 08:00", "04/04/2028 08:00"};
    check_mentions(releases_read(open), "Set jobs.date_order");
    CHECK(releases_read(open, "{date_order: dmy}") == "0 86400000 ");
    CHECK(releases_read(open, "{date_order: MDY}") == "0 " + std::to_string(31 * 86'400'000LL) + " ");
    check_mentions(releases_read({"2027-02-28 08:00", "2027-02-29 08:00"}),
                   "j.csv:3: release: '2027-02-29 08:00' is not a day");
    check_mentions(releases_read({"2028-03-01 08:00", "60"}), "Set jobs.start");
    check_mentions(releases_read({"2028-03-01 08:00Z", "2028-03-01 09:00"}), "time zone");
}

TEST_CASE("no row is dropped or misread silently") {
    for (const auto& [rows, part] : std::vector<std::pair<std::string, std::string>>{
             {"a,LO,QC1,B1,90,5", "j.csv:2: the row has 6 cells"},
             {"a,LO,QC1,B1,0\n\na,LO,QC1,B1,0", "j.csv:4: id: duplicate id 'a', first used on line 2"},
             {"a,shift,QC1,B1,0", "kind: unknown kind 'shift'"},
             {"a,LO,QC3,B1,0", "unknown quay crane 'QC3'"},
             {"a,DI,QC1,B7,0", "unknown yard block 'B7'"},
             {"a,LO,QC1,,0", "a load needs exactly one"},
             {",LO,QC1,B1,0", "id: the name is empty"},
             {"a,,,,", "kind: the cell is empty"},
             {"a; LO; QC1; B1; 0", "kind: the cell is empty"},
             {"a,LO,QC1,B1,-5", "is negative"},
             {"a,LO,QC1,B1,1e15", "over the limit"},
             {"a,LO,QC1,B1,#VALUE!", "is not a time"},
             {"a,LO,QC1,B1,\"0\nb,LO,QC1,B1,0", "never closed"},
             {"a,LO,QC1,B1,\"0\nb,LO,QC1,B1,0\"", "stray quote"},
             {"# a,LO,QC1,B1,0", "no comments"},
             {"", "no jobs"}}) {
        check_mentions(jobs_read(job_header + rows), part);
    }
    check_mentions(jobs_read("a,LO,QC1,B1,0\n" + clean_list), "j.csv:1: a job stands above the header");
    check_mentions(jobs_read("kind,qc,block,Block\nLO,QC1,B1,B2"), "two columns");
    check_mentions(lines_of(job_list_of(clean_list + "Printed on Monday").findings.warnings),
                   "j.csv:4: the row 'Printed on Monday' is not a job");
}

TEST_CASE("a year of two digits is not taken for the day") {
    const std::vector<std::string> named{"25-Mar-14 23:50", "25-Mar-15 00:10"};
    CHECK(releases_read(named, "{date_order: ymd}") == "0 1200000 ");
    check_mentions(releases_read(named), "Set jobs.date_order");
    CHECK(releases_read({"25-03-14 2350", "25-03-15 0010"}, "{date_order: ymd}") == "0 1200000 ");
    CHECK(releases_read({"14-Mar-25 23:50", "15-Mar-25 00:10"}) == "0 1200000 ");
    CHECK(releases_read({"25年3月14日 23:50", "25年3月15日 0:10"}) == "0 1200000 ");
    CHECK(releases_read({"31/12/99 23:50", "01/01/00 00:10"}) == "0 1200000 ");
    check_mentions(releases_read({"14 Mar 2350"}), "is not a day");
    check_mentions(releases_read({"14 Mar 23:10:00+08:00"}), "is not a time");
}

TEST_CASE("a date is never taken for seconds") {
    CHECK(releases_read({"20250314", "20250315", ""}) == "0 86400000 0 ");
    CHECK(releases_read({"20250314.0", "20250315.0"}) == "0 86400000 ");
    check_mentions(releases_read({"20250314", "20250315", "20250399"}), "'20250399' is not a day");
    check_mentions(releases_read({"080000", "123000"}), "could be seconds or a time of day");
    check_mentions(releases_read({"250314", "250315"}), "could be a number or a date");
    CHECK(releases_read({"250314", "250315"}, "{date_order: ymd}") == "0 86400000 ");
    CHECK(releases_read({"250314", "250315"}, "{time_unit: s}") == "250314000 250315000 ");
    CHECK(releases_read({"250314", "259999"}) == "250314000 259999000 ");
    CHECK(releases_read({"9032025", "10032025"}, "{date_order: dmy}") == "0 86400000 ");
    check_mentions(releases_read({"0800", "1230"}), "could be seconds or a time of day");
    check_mentions(releases_read({"20250314.2350", "20250315.0010"}),
                   "could be seconds or a date with its time");
    check_mentions(releases_read({"03142350", "03150010"}), "could be seconds or a date with its time");
    check_mentions(releases_read({"2024-10-02", "1970-01-01", "2024-10-03"}),
                   "'1970-01-01' is over 30 years before");
    check_mentions(releases_read({"45730", "45731"}), "spreadsheet's number for a date");
    CHECK(releases_read({"43200", "43500"}) == "43200000 43500000 ");
    // Day 45730 is 14 March 2025.
    CHECK(releases_read({"45730,5", "45731"}, "{time_unit: d, start: 2025-03-14}") == "43200000 86400000 ");
    check_mentions(releases_read({"200311120000", "200311130000"}, "{date_order: ymd}"), "with separators");
}

/// In a spelling, Y and y are the year, M, m and b the month, D and d the day, H, I and p the hour, and N the
/// minute.
std::string spelled(std::string_view spelling, std::chrono::sys_time<std::chrono::minutes> time) {
    const auto midnight = std::chrono::floor<std::chrono::days>(time);
    const std::chrono::year_month_day date{midnight};
    const auto minutes = static_cast<unsigned>((time - midnight).count());
    const auto year = static_cast<unsigned>(static_cast<int>(date.year()));
    const auto month = static_cast<unsigned>(date.month());
    const auto day = static_cast<unsigned>(date.day());
    const auto two = [](unsigned number) { return fmt::format("{:02}", number % 100); };
    const std::map<char, std::string> fields{
        {'Y', std::to_string(year)},
        {'y', two(year)},
        {'M', two(month)},
        {'m', std::to_string(month)},
        {'b', std::string("JanFebMarAprMayJunJulAugSepOctNovDec").substr(std::size_t{3} * (month - 1), 3)},
        {'D', two(day)},
        {'d', std::to_string(day)},
        {'H', two(minutes / 60)},
        {'N', two(minutes % 60)},
        {'I', std::to_string((minutes / 60 + 11) % 12 + 1)},
        {'p', minutes < 720 ? "AM" : "PM"}};
    std::string text;
    for (const char c : spelling) {
        text += fields.contains(c) ? fields.at(c) : std::string(1, c);
    }
    return text;
}

TEST_CASE("known times in many spellings are read right, or refused if their order is not given") {
    const std::vector<std::pair<std::string, std::vector<std::string>>> days{
        {"ymd", {"Y-M-D", "y-M-D", "y/m/d", "Y.M.D", "y-b-D", "Y b d", "YMD", "yMD", "Y年m月d日"}},
        {"dmy", {"D.M.Y", "d.m.y", "D/M/y", "d/m/Y", "D-b-y", "d b Y", "Dby", "DbY", "DMY", "DMy"}},
        {"mdy", {"M/D/Y", "m/d/y", "M-D-y", "b d, Y", "b-D-y", "MDY", "MDy"}}};
    const std::vector<std::string> times{"",      " H:N",     " H:N:00", "TH:N:00Z", " HN",
                                         " HN00", "THN+0200", " I:N p",  " H.N",     "-H.N.00.000",
                                         " HhN",  "HN",       "HN00"};
    int read_unaided = 0;
    constexpr std::uint32_t rounds = 1200;
    for (std::uint32_t round = 0; round < rounds; ++round) {
        Draws draws = RandomStreams(7, round).draws(Purpose::planning, 0);
        const auto& [order, spellings] = days[draws.below(days.size())];
        const std::string& day = spellings[draws.below(spellings.size())];
        const bool is_joined = day.size() == 3 && day.find('b') == std::string::npos;
        const std::string& time = times[draws.below(times.size() - (is_joined ? 0 : 2))];
        const std::int64_t step = time.empty() ? 1440 : 1;
        const std::size_t span = std::array<std::size_t, 3>{3, 30, 200}[draws.below(3)] * 1440;
        const std::int64_t first =
            (std::int64_t{51} * 365 * 1440 + draws.below(std::size_t{14} * 365 * 1440)) / step * step;
        std::vector<std::string> cells;
        std::string expected;
        for (std::uint32_t row = 0, rows = 2 + draws.below(5); row < rows; ++row) {
            const std::chrono::minutes after{row == 0 ? 0 : draws.below(span) / step * step};
            cells.push_back(
                spelled(day + time, std::chrono::sys_days{} + std::chrono::minutes{first} + after));
            expected += std::to_string(Millis{after}.count()) + " ";
        }
        const std::string shown = fmt::format("{} {} as {}{}", cells.front(), cells.back(), day, time);
        CAPTURE(shown);
        const std::string told = releases_read(cells, "{date_order: " + order + "}");
        const bool has_twelve_digits = cells.front().size() == 12 && all_digits(cells.front());
        if (!has_twelve_digits || told.find("with separators") == std::string::npos) {
            REQUIRE(told == expected);
        }
        if (const std::string unaided = releases_read(cells); unaided == expected) {
            ++read_unaided;
        } else if (unaided.find("with separators") == std::string::npos) {
            check_mentions(unaided, "jobs.date_order");
        }
    }
    CHECK(read_unaided > rounds / 2);
}

TEST_CASE("defaults, filters, patterns and lists of headers fit an export to the columns") {
    const std::string list =
        "Nr,Status,Crane,Slot,Else,Day,At\na,Open,STS-QC1,B1.07.3,,2028-03-01,08:00\nb,done,?,?,?,?,?\n"
        "c,HELD,STS-QC2,B2.01.1,B1.02.2,2028-03-02,07:00\n";
    const std::string settings =
        "{columns: {id: Nr, yard_block: [Slot, Else], release: [Day, At]}, defaults: {kind: discharge},"
        " only: {status: [open, held]}, patterns: {quay_crane: '-(.*)', yard_block: '^B\\d+'}}";
    CHECK(jobs_read(list, settings) == "a discharge QC1 B1 0; c discharge QC2 of 2 82800000; ");
    CHECK(job_list_of(list, settings).findings.warnings.empty());
    CHECK(jobs_read(replaced(list, "STS-QC2", "QC2"), settings)
              .starts_with("j.csv:4: quay_crane: jobs.patterns.quay_crane finds nothing in 'QC2'"));
    check_mentions(jobs_read(list, replaced(settings, "open, held", "shut")),
                   "values such as 'Open', 'done' and 'HELD'");
    check_mentions(jobs_read(list, replaced(settings, "status", "stats")), "Did you mean 'Status'?");
    check_mentions(jobs_read(list, "{patterns: {id: '(a'}}"), "is not a regular expression");
    check_mentions(
        jobs_read("kind,qc\nDI," + std::string(60, 'a') + "!", "{patterns: {quay_crane: '^(a+)+$'}}"),
        "takes too long");
    check_mentions(jobs_read("qc\nQC1"), "jobs.defaults: {kind: ...}");
    CHECK(jobs_read("kind,qc,block\nLO,QC1,\nLO,QC1,B1", "{defaults: {yard_block: B2}}") ==
          "J1 load QC1 B2 0; J2 load QC1 B1 0; ");
}

TEST_CASE("numbered names give each crane its order") {
    CHECK(jobs_read(
              "id,kind,qc,seq\na,DI,QC2,QC2_0010\nb,DI,QC1,QC1_0002\nc,DI,QC2,QC2_9\nd,DI,QC1,QC1_0001") ==
          "c discharge QC2 of 0 0; d discharge QC1 of 0 0; a discharge QC2 of 0 0; b discharge QC1 of 0 0; ");
    CHECK(jobs_read("id,kind,qc,seq\na,DI,QC1,H10-1\nb,DI,QC1,H9-2").starts_with("b "));
    check_mentions(jobs_read("id,kind,qc,seq\na,DI,QC1,1.5"), "neither a whole number");
}

TEST_CASE("one mistake on a thousand rows is one message") {
    std::string list = job_header;
    for (int row = 0; row < 1000; ++row) {
        list += fmt::format("{},shift,QC1,A{},soon{}\n", row, 1 + row % 2, row);
    }
    const std::vector<Problem> errors = job_list_of(list).findings.errors;
    CHECK(errors.size() == 4);
    for (const char* part :
         {"j.csv:2: kind: unknown kind 'shift', and likewise on 999 more rows (lines 3, 4, 5...)",
          "j.csv:3: yard_block: unknown yard block 'A2', and likewise on 499 more rows",
          "Use B1 or B2. Or have a generated layout take this file's names, with generate: {names: "
          "from_jobs}",
          "'soon0' is not a time, and likewise on 999"}) {
        check_mentions(lines_of(errors), part);
    }
}

TEST_CASE("a move history needs no column map") {
    const std::string history =
        "Time Completed,Move Kind,Unit Nbr,Carrier Visit,From Position,To Position,Crane CHE Name,Fetch CHE "
        "Name\n"
        "24-10-03 0010,Load,ABCU1,TERN_4,Y-TERM-B2A40,V-TERN_4-180206,QC2,R1\n"
        "24-10-03 0005,Yard Move,ABCU3,,Y-TERM-B2A40,Y-TERM-B1A02,,R1\n"
        "24-10-02 2350,Discharge,ABCU2,TERN_4,V-TERN_4-180208,Y-TERM-B1A12,QC1,QC1\n";
    const std::string jobs = "J2 discharge QC1 B1 0; J1 load QC2 B2 1200000; ";
    CHECK(jobs_read(history) == jobs);
    const JobList list = job_list_of(history);
    CHECK(list.vessels.size() == 1);
    CHECK(list.rows.at(0).container == "ABCU2");
    check_mentions(lines_of(list.findings.warnings),
                   "j.csv:3: the move is neither a discharge nor a load but 'Yard Move'");
    check_mentions(lines_of(list.findings.warnings), "no run can be quicker");
    CHECK(jobs_read(history, "{ignore: [Move Kind, Carrier Visit]}") == jobs);
    CHECK(job_list_of(history, "{ignore: [Carrier Visit]}").vessels.at(0).id == "TERN_4");
    CHECK(jobs_read("Crane CHE Name,From Position,To Position\nQC1,Y-TERM-QC1,Y-TERM-B2A40") ==
          "J1 discharge QC1 B2 0; ");
    // A list that names its crane column reads only what it is told to.
    CHECK(jobs_read("Time Completed,Move Kind,Crane CHE Name,To Position\n24-10-02 "
                    "2350,DSCH,QC1,Y-T-9Z\n24-10-03 0000,DSCH,QC1,",
                    "{columns: {quay_crane: Crane CHE Name}}") ==
          "J1 discharge QC1 of 0 0; J2 discharge QC1 of 0 0; ");
}

TEST_CASE("a workbook gives the jobs that its cells show") {
    const std::string header = sheet_of("id,kind,quay_crane,yard_block,release");
    const auto row = [](int number, const std::string& id, const std::string& release) {
        return fmt::format(
            "<row r='{0}'>{1}<c t='s'><v>0</v></c><c t='s'><v>1</v></c>"
            "<c r='D{0}' t='str'><f>X()</f><v>B1</v></c><c r='E{0}' {2}</c></row>",
            number, id, release);
    };
    const std::string seven = "<c s='4'><v>7</v></c>";
    const std::string text = "<c t='inlineStr'><is><t>a, \"b\"_x000D_\nc</t></is></c>";
    // Day 45730 is 14 March 2025, and 1462 days less in the count from 1904.
    const std::string dated = header + row(3, seven, "s='1'><v>45730.993055555555</v>") +
                              row(9, text, "t='d'><v>2025-03-15T00:10:00</v>");
    const std::string jobs = "007 load QC1 B1 0; a, \"b\"  c load QC1 B1 1200000; ";
    CHECK(jobs_read(workbook({{"Jobs", dated}})) == jobs);
    CHECK(jobs_read(workbook({{"Jobs", replaced(dated, "s='1'><v>45730", "s='2'><v>44268")}},
                             "date1904='1'")) == jobs);
    CHECK(job_list_of(workbook({{"Jobs", dated}})).rows.at(1).line == 9);
    CHECK(jobs_read(workbook({{"Jobs", header + row(2, seven, "s='3'><v>1.5</v>")}})) ==
          "007 load QC1 B1 129600000; ");
    CHECK(jobs_read(workbook({{"Jobs", header + row(2, seven, "s='5'><v>1.250</v>")}})) ==
          "007 load QC1 B1 1250; ");
    check_mentions(jobs_read(workbook({{"Jobs", header + row(4, seven, "><f>A1</f>")}})),
                   "j.csv:4: release: '#UNCALCULATED' is not a time");

    const std::string book = workbook({{"Notes", sheet_of("Call 12,id")},
                                       {"Plan", sheet_of(clean_list)},
                                       {"Old", sheet_of(job_header + "x,LO,QC9,B1")}});
    CHECK(jobs_read(book) == clean_jobs);
    check_mentions(lines_of(job_list_of(book).findings.warnings), "the sheet 'Plan' is read, and not Old");
    check_mentions(jobs_read(book, "{sheet: old}"), "j.csv[Old]:2: quay_crane: unknown");
    check_mentions(jobs_read(book, "{sheet: New}"), "The sheets are Notes, Plan and Old");
    check_mentions(jobs_read(book.substr(0, book.size() / 2)), "the workbook is damaged");
}

TEST_CASE("a workbook that unpacks to a huge size is refused") {
    std::string bomb = workbook({{"Jobs", sheet_of(clean_list) + std::string(std::size_t{2} << 20U, ' ')}});
    CHECK(jobs_read(bomb) == clean_jobs);
    // The unpacked size of the first part, in its own header and in the directory.
    const auto with_stated_size = [&bomb](const std::string& size) {
        return std::string(bomb).replace(22, 4, size).replace(bomb.find("PK\x01\x02") + 24, 4, size);
    };
    check_mentions(jobs_read(with_stated_size("\xff\xff\xff\x7f")), "unpacks to more than the limit");
    check_mentions(jobs_read(with_stated_size(std::string("\x00\x10\x00\x00", 4))),
                   "the workbook is damaged");
    std::string far_columns;
    for (int row = 0; row < 3000; ++row) {
        far_columns += "<row><c r='XFD1'><v>1</v></c></row>";
    }
    check_mentions(jobs_read(workbook({{"Jobs", far_columns}})), "unpacks to more than the limit");
}

TEST_CASE("a file of another kind is named for what it is") {
    for (const auto& [bytes, part] : std::vector<std::pair<std::string, std::string>>{
             {"UNB+UNOA:2+A+B'\nUNH+1+BAPLIE:D:95B:UN:SMDG20'\nLOC+147+0180206'",
              "EDIFACT stowage plan (BAPLIE). Export"},
             {"UNA:+.? 'UNB+UNOA:2+A+B'", "an EDIFACT message"},
             {"\xd0\xcf\x11\xe0\xa1\xb1", "(.xls), or another old Office file. Open it in a spreadsheet"},
             {zipped({{"xl/workbook.bin", "x"}}), "(.xlsb)"},
             {zipped({{"jobs.csv", clean_list}}), "a zip archive that is no workbook. Unpack"},
             {"<html><table><tr><td>kind", "a web page"},
             {"%PDF-1.7", "a PDF"},
             {",QC1,B1,B2\nQC1,0,120,150\nB1,110,0,40\nB2,140,40,0\n", "a distance matrix"},
             {"to;QC1;B1;B2\nQC1;;1,5;2\nB1;1;;4\nB2;2;4;\n", "a distance matrix"},
             {"0 12 15\n11 0 4\n14 4 0\n", "a distance matrix"}}) {
        check_mentions(jobs_read(bytes), part);
        check_mentions(refusal([&bytes = bytes] { parse_scenario(bytes); }), part);
    }
    check_mentions(jobs_read("a,b,c\n1,5,7\n2,6,8\n3,7,9\n"), "no header that is understood");
    check_mentions(refusal([] { parse_scenario(clean_list); }), "this is a table. Name it in a scenario");
    check_mentions(refusal([] { parse_scenario(workbook({{"Jobs", ""}})); }), "an Excel workbook. Name it");
}

}  // namespace
}  // namespace quaysim::test
