#include "tests/model/io/job_lists.hpp"

namespace quaysim::test {
namespace {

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

}  // namespace
}  // namespace quaysim::test
