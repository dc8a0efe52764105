#pragma once

#include "model/io/job_list/job_list.hpp"
#include "model/io/text/text.hpp"
#include "tests/model/io/support.hpp"

// What the tests of job lists share.

namespace quaysim::test {

inline const Layout& two_by_two() {
    static const Layout layout =
        parse_layout("generate: {quay_cranes: 2, yard_blocks: 2, block: {bays: 9}}").layout;
    return layout;
}

inline JobList job_list_of(const std::string& bytes, const std::string& settings = "{}") {
    const Document document = Document::from_text(settings, "s.yaml");
    JobListFormat format;
    job_list_keys().read_values(document.root(), format);
    document.findings().throw_errors();
    return read_job_list(bytes, "j.csv", format, two_by_two());
}

/// Such as "J1 load QC1 B2 1500; ", with the release in milliseconds. Or else the errors.
inline std::string jobs_read(const std::string& bytes, const std::string& settings = "{}") {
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
inline std::string releases_read(const std::vector<std::string>& cells, const std::string& settings = "{}") {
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

inline const std::string job_header = "id,kind,quay_crane,yard_block,release\n";
inline const std::string clean_list = job_header + "007,discharge,QC1,B1,0\nJ2,load,QC2,B2,90.5\n";
inline const std::string clean_jobs = "007 discharge QC1 B1 0; J2 load QC2 B2 90500; ";

}  // namespace quaysim::test
