#include "sim/study/workers/scheduler.hpp"

#include <algorithm>

namespace quaysim::study {
namespace {

/// A portion should take far longer than its message, yet cost little if it is lost.
constexpr Seconds portion_time{0.3};
/// The limit keeps a reply small, and its sums within range.
constexpr double most_runs_in_portion = 400;

}  // namespace

BatchScheduler::BatchScheduler(std::vector<Backlog> backlogs, std::size_t workers) : backlog_of_(workers) {
    for (Backlog& backlog : backlogs) {
        OpenBacklog& open = backlogs_.emplace_back(OpenBacklog{std::move(backlog)});
        for (const RunRange range : open.runs) {
            open.left += range.count();
        }
        left_ += open.left;
    }
}

std::optional<std::size_t> BatchScheduler::choose_backlog(std::size_t worker) const {
    std::optional<std::size_t> untouched;
    std::optional<std::size_t> longest;
    Seconds longest_time{};
    for (std::size_t index = 0; index < backlogs_.size(); ++index) {
        const OpenBacklog& backlog = backlogs_[index];
        if (backlog.left == 0) {
            continue;
        }
        if (backlog.workers == 0) {
            if (backlog.known_to == worker) {
                return index;
            }
            untouched = untouched.value_or(index);
            continue;
        }
        // A further worker must first plan the case again, which only pays if enough is left of it.
        const Seconds time =
            backlog.per_run.value_or(portion_time) * backlog.left / static_cast<double>(backlog.workers);
        if (time >= backlog.preparing && time >= longest_time) {
            longest = index;
            longest_time = time;
        }
    }
    return untouched ? untouched : longest;
}

void BatchScheduler::leave_backlog(std::size_t worker) {
    if (backlog_of_[worker]) {
        --backlogs_[*backlog_of_[worker]].workers;
        backlog_of_[worker].reset();
    }
}

std::optional<BatchScheduler::Portion> BatchScheduler::take(std::size_t worker) {
    std::optional<std::size_t>& own = backlog_of_[worker];
    if (!own || backlogs_[*own].left == 0) {
        leave_backlog(worker);
        own = left_ > 0 ? choose_backlog(worker) : std::nullopt;
        if (!own) {
            return std::nullopt;
        }
        ++backlogs_[*own].workers;
    }
    OpenBacklog& backlog = backlogs_[*own];
    RunRange& range = backlog.runs.front();
    // Portions shrink towards the end, so that the workers finish together.
    const std::uint64_t fair = backlog_of_.size() == 1 ? left_ : left_ / (2 * backlog_of_.size()) + 1;
    const auto size =
        static_cast<std::uint32_t>(std::min<std::uint64_t>({backlog.next_size, range.count(), fair}));
    const Portion portion{{backlog.which, {range.first, range.first + size}}, *own};
    range.first += size;
    if (range.count() == 0) {
        backlog.runs.pop_front();
    }
    backlog.left -= size;
    left_ -= size;
    return portion;
}

void BatchScheduler::note_time(const Portion& portion, Seconds preparing, Seconds running) {
    OpenBacklog& backlog = backlogs_[portion.backlog];
    backlog.preparing = std::max(backlog.preparing, preparing);
    backlog.per_run = std::max(running, Seconds{1e-6}) / portion.runs.count();
    // A few quick runs say little about the rest, so portions grow by steps.
    const double most = std::min(8.0 * backlog.next_size, most_runs_in_portion);
    backlog.next_size =
        static_cast<std::uint32_t>(std::max(std::min(portion_time / *backlog.per_run, most), 1.0));
}

void BatchScheduler::drop_after(const Portion& portion) {
    for (OpenBacklog& backlog : backlogs_) {
        std::erase_if(backlog.runs, [&](RunRange range) {
            const bool is_dropped = portion.comes_before({backlog.which, range});
            backlog.left -= is_dropped ? range.count() : 0;
            left_ -= is_dropped ? range.count() : 0;
            return is_dropped;
        });
    }
}

void BatchScheduler::give_back(std::size_t worker, const std::optional<Portion>& portion) {
    leave_backlog(worker);
    if (portion) {
        backlogs_[portion->backlog].runs.push_front(portion->runs);
        backlogs_[portion->backlog].left += portion->runs.count();
        left_ += portion->runs.count();
    }
}

}  // namespace quaysim::study
