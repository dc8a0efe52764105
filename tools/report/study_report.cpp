#include "tools/report/study_report.hpp"

#include "tools/report/report.hpp"

namespace quaysim::report {

void write_study_report(study::ReportInput input, study::File& page) {
    Study content{
        input.json,    format_answer(input.summary), &input.summary.scenario, std::move(input.values), {},
        input.trace_of};
    for (const study::Replay& replay : input.summary.replays) {
        content.replays.push_back({replay.run, to_millis(Seconds{replay.makespan}), input.trace});
    }
    write_report(std::move(content), [&page](std::string_view piece) { page.append(piece); });
}

}  // namespace quaysim::report
