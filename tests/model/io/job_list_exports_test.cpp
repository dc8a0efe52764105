#include <fmt/format.h>

#include "tests/model/io/job_lists.hpp"

namespace quaysim::test {
namespace {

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
