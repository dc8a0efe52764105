#include "tools/calibrate/logged_jobs.hpp"

#include <algorithm>

#include "model/io/text/limits.hpp"
#include "model/terminal/twin_lifts.hpp"
#include "sim/study/format/csv.hpp"

namespace quaysim::calibrate {
namespace {

void find_busiest_moment(const MoveLog& log, LoggedJobs& logged) {
    std::vector<std::pair<Millis, int>> changes;
    for (const LoggedCall& call : log.calls) {
        for (const Stint& stint : call.stints) {
            changes.insert(changes.end(), {{stint.first(), 1}, {stint.last() + Millis{1}, -1}});
        }
    }
    std::sort(changes.begin(), changes.end());
    int at_work = 0;
    std::pair<int, Millis> busiest;
    for (const auto& [time, change] : changes) {
        at_work += change;
        busiest = at_work > busiest.first ? std::pair(at_work, time) : busiest;
    }
    logged.busy_cranes = std::min(static_cast<std::size_t>(busiest.first), log.cranes.size());
    const auto call = std::find_if(log.calls.begin(), log.calls.end(), [&busiest](const LoggedCall& each) {
        return each.last >= busiest.second;
    });
    logged.busy_call = VesselId{static_cast<std::size_t>(call - log.calls.begin())};
}

std::vector<std::string> blocks_for(const MoveLog& log, const Layout* layout, std::size_t cranes) {
    std::vector<std::string> blocks(log.blocks.begin(), log.blocks.end());
    const std::size_t count =
        layout == nullptr ? std::min(3 * cranes, limits::generated_blocks) : layout->yard_blocks.size();
    for (std::size_t block = 0; log.blocks.empty() && block < count; ++block) {
        blocks.push_back(layout == nullptr ? "B" + std::to_string(block + 1)
                                           : layout->yard_blocks.at(block).id);
    }
    return blocks;
}

struct TimedJob {
    Millis time;
    const Stint* stint;
    std::uint32_t move;
    VesselId call;
    YardBlockId block;
    bool is_short;
};

/// A twin lift rides on one vehicle, so boxes that may have shared one get one block. Where the log has no
/// sizes, these are the boxes of 20 ft.
void add_stint(const Stint& stint, VesselId call, bool has_twins, std::size_t blocks,
               std::vector<TimedJob>& jobs) {
    bool follows_single = false;
    for (std::uint32_t index = 0; index < stint.moves.size(); ++index) {
        const LoggedMove& move = stint.moves[index];
        TimedJob job{move.time,
                     &stint,
                     index,
                     call,
                     move.block.valid() ? move.block : YardBlockId{jobs.size() % blocks},
                     move.size == 20};
        const bool is_twin = has_twins && follows_single && can_share_a_lift(stint.moves[index - 1], move) &&
                             move.time - stint.moves[index - 1].time <= twin_stamps;
        if (is_twin) {
            job.block = jobs.back().block;
            job.is_short = jobs.back().is_short = true;
        }
        follows_single = !is_twin;
        jobs.push_back(job);
    }
}

}  // namespace

LoggedJobs jobs_of(const MoveLog& log, const CraneFit& fit, const Layout* layout) {
    LoggedJobs logged;
    find_busiest_moment(log, logged);
    logged.blocks = blocks_for(log, layout, logged.busy_cranes);
    std::vector<TimedJob> timed;
    for (std::size_t call = 0; call < log.calls.size(); ++call) {
        for (const Stint& stint : log.calls[call].stints) {
            add_stint(stint, VesselId{call}, fit.twin_lifts > 0, logged.blocks.size(), timed);
        }
    }
    std::stable_sort(timed.begin(), timed.end(),
                     [](const TimedJob& a, const TimedJob& b) { return a.time < b.time; });
    logged.zero = log.calls.front().first;
    logged.jobs.reserve(timed.size());
    for (const TimedJob& each : timed) {
        logged.jobs.add({.kind = each.stint->moves[each.move].kind,
                         .quay_crane = each.stint->crane,
                         .yard_block = each.block,
                         .release = each.stint->first() - logged.zero,
                         .size = each.is_short ? BoxSize::twenty_foot : BoxSize::forty_foot,
                         .vessel = each.call});
    }
    if (fit.twin_lifts > 0) {
        const std::size_t pairs = logged.jobs.size() - with_twin_lifts(logged.jobs, 1).size();
        logged.twin_share = pairs == 0 ? 0 : std::min(fit.twin_lifts / static_cast<double>(pairs), 1.0);
    }
    return logged;
}

std::string jobs_csv(const LoggedJobs& logged, const MoveLog& log) {
    std::string text = "kind,vessel,quay_crane,yard_block,size,release_s\n";
    for (const Job& job : logged.jobs) {
        text += study::csv_row({job.kind == JobKind::load ? "load" : "discharge",
                                study::name_cell(log.calls[job.vessel.index()].vessel),
                                study::name_cell(log.cranes[job.quay_crane]),
                                study::name_cell(logged.blocks[job.yard_block.index()]),
                                job.size == BoxSize::twenty_foot ? "20" : "40",
                                study::number_cell(in_seconds(job.release))});
    }
    return text;
}

}  // namespace quaysim::calibrate
