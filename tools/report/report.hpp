#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "model/terminal/scenario.hpp"
#include "sim/observers/trace.hpp"

namespace quaysim::report {

struct TracedRun {
    std::uint32_t run = 0;
    Millis makespan{};
    /// Without vehicles if the run was not traced. If null, Study::trace_of makes it.
    const Trace* trace = nullptr;
};

/// What a report is made from. All but the summary are of the case at the summary's top level.
struct Study {
    /// The text of summary.json, from which the page takes every statistic.
    std::string_view summary_json;
    /// For a reader whose viewer runs no scripts.
    std::string answer;
    const Scenario* scenario = nullptr;
    /// The studied measure of each run, in any order.
    std::vector<double> values;
    std::vector<TracedRun> replays;
    /// Called once for each run that needs it, so that only one trace is held at a time, and of that no
    /// more than the page could show.
    std::function<Trace(std::uint32_t run, std::size_t most_entries)> trace_of;
};

/// Together they keep a report small enough to forward, and quick to open.
struct Limits {
    /// Replays are cut short to stay within this.
    std::size_t page_bytes = 22'000'000;
    /// A layout that takes more is not drawn, and has no replay.
    std::size_t site_bytes = 6'000'000;
    /// Of the scenario as one file. If it takes more, the page has only its settings.
    std::size_t inputs_bytes = 2'000'000;
};

using Writer = std::function<void(std::string_view)>;

/// Writes report.html, piece by piece. The same study gives the same bytes.
void write_report(Study study, const Writer& write, const Limits& limits = {});

}  // namespace quaysim::report
