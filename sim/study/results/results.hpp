#pragma once

#include "sim/study/results/result_folder.hpp"
#include "sim/study/studies/studies.hpp"

// A study's result as text and as files.

namespace quaysim::study {

/// One or two plain sentences.
std::string format_answer(const Summary& summary);
/// The answer above its tables, for a terminal.
std::string summary_text(const Summary& summary);
/// The same bytes for the same study, however it was run. `command` is the one that reproduces it.
std::string summary_json(const Summary& summary, const std::string& command);

struct ReportInput {
    const Summary& summary;
    std::string_view json;
    /// The studied measure in each run of the featured case.
    std::vector<double> values;
    /// Under `replay`, that of its one run. Otherwise null, and `trace_of` makes one trace at a time.
    const Trace* trace = nullptr;
    std::function<Trace(std::uint32_t run, std::size_t most_entries)> trace_of;
};
using ReportWriter = std::function<void(ReportInput input, File& page)>;

/// The files that `write_results` writes, for the folder's record.
std::vector<std::string> result_names(StudyKind kind, Extent extent, std::span<const Scenario> scenarios);
/// Whether a row for every machine in every run makes no file too long for a spreadsheet.
bool details_fit_spreadsheet(std::span<const Scenario> scenarios);

/// Does the summary's replays, writes every file into the open folder, and marks the study complete.
void write_results(ResultFolder& folder, const StudyResult& result, const ReportWriter& write_report);
/// Does a stuck run again, and writes its trace up to that moment.
void write_stuck_trace(ResultFolder& folder, const CaseStuck& stuck, EngineKind engine);

}  // namespace quaysim::study
