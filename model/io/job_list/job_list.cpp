#include "model/io/job_list/job_list.hpp"

#include <algorithm>

#include "model/io/job_list/job_rows.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

JobList read_or_refusal(const Decoding& decoding, const std::string& file, const JobListFormat& format,
                        const Layout& layout) {
    try {
        return read_job_rows(decoding.text, file, format, layout);
    } catch (const InputError& refusal) {
        return {{}, {refusal.problems()}};
    }
}

const Job* first_foreign_id(const Jobs& jobs) {
    const auto job =
        std::find_if(jobs.begin(), jobs.end(), [](const Job& each) { return !is_ascii(each.id); });
    return job == jobs.end() ? nullptr : &*job;
}

}  // namespace

// Headers, kinds and stations only fit under the right code page. So a guess can reach nothing but the ids.
JobList read_job_list(std::string_view bytes, const std::string& file, const JobListFormat& format,
                      const Layout& layout) {
    const std::vector<Decoding> candidates = decodings(bytes, file, format.encoding);
    const Decoding* chosen = &candidates.front();
    JobList list = read_or_refusal(*chosen, file, format, layout);
    if (chosen->guessed.empty()) {
        return list;
    }
    bool is_open = false;
    if (candidates.size() > 1) {
        JobList other = read_or_refusal(candidates.back(), file, format, layout);
        const bool is_as_likely = candidates.back().plausible == chosen->plausible;
        is_open = is_as_likely && list.findings.errors.empty() && other.findings.errors.empty();
        // The less plausible code page is chosen only if the list then reads without an error.
        const bool fits_better = !list.findings.errors.empty() && other.findings.errors.empty() &&
                                 (is_as_likely || first_foreign_id(other.jobs) == nullptr);
        if (fits_better) {
            list = std::move(other);
            chosen = &candidates.back();
        }
    }
    const std::string remedy = "Set jobs.encoding, such as to gbk or windows-1252, or save the file as UTF-8";
    const Problem guess{{file}, "the file is not in UTF-8, and was read as " + chosen->guessed, remedy};
    const Job* foreign = first_foreign_id(list.jobs);
    if (!list.findings.errors.empty()) {
        list.findings.errors.push_back(guess);
    } else if (foreign != nullptr && is_open) {
        list.findings.errors.push_back({{file, foreign->line, "id"},
                                        "the encoding could be GBK or Windows-1252, which give different ids",
                                        remedy});
    } else if (foreign != nullptr) {
        list.findings.warnings.push_back({{file, foreign->line, "id"},
                                          guess.what + ", which makes this id " + in_quotes(foreign->id),
                                          remedy});
    }
    return list;
}

}  // namespace quaysim
