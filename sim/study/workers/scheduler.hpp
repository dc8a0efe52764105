#pragma once

#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "model/base/quantities.hpp"
#include "sim/study/cases/cases.hpp"

namespace quaysim::study {

/// The runs of one case that are yet to do.
struct Backlog {
    std::size_t which = 0;
    std::deque<RunRange> runs;
    /// The worker that had it last, and so may still have its plan.
    std::optional<std::size_t> known_to;
};

/// Decides which runs each worker gets next. A worker stays with its case, so that plans are made side by
/// side and seldom twice. Only the speed depends on these decisions, never a result.
class BatchScheduler {
public:
    struct Portion : RunSlice {
        std::size_t backlog = 0;

        bool comes_before(const RunSlice& other) const {
            return std::pair(which, runs.first) < std::pair(other.which, other.runs.first);
        }
    };

    BatchScheduler(std::vector<Backlog> backlogs, std::size_t workers);

    /// Nothing if there is nothing left that is worth this worker's while.
    std::optional<Portion> take(std::size_t worker);
    void note_time(const Portion& portion, Seconds preparing, Seconds running);
    /// The worker has died, with this portion undone.
    void give_back(std::size_t worker, const std::optional<Portion>& portion);
    /// Gives up the runs that follow this portion, in its case and in later ones.
    void drop_after(const Portion& portion);

private:
    struct OpenBacklog : Backlog {
        std::uint32_t left = 0;
        std::uint32_t next_size = 1;
        std::size_t workers = 0;
        Seconds preparing{};
        std::optional<Seconds> per_run;
    };

    std::optional<std::size_t> choose_backlog(std::size_t worker) const;
    void leave_backlog(std::size_t worker);

    std::vector<OpenBacklog> backlogs_;
    std::vector<std::optional<std::size_t>> backlog_of_;
    /// The runs of all backlogs.
    std::uint64_t left_ = 0;
};

}  // namespace quaysim::study
