#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "model/terminal/jobs.hpp"

namespace quaysim {

/// One container that a quay crane discharged or loaded.
struct LoggedMove {
    /// When it was completed: since 1970, or in a log without dates since its own zero.
    Millis time{};
    JobKind kind = JobKind::discharge;
    /// 20 or 40 ft, or 0 if the log does not say.
    std::uint8_t size = 0;
    /// Among the log's blocks. Not valid if the log does not say.
    YardBlockId block;
};

inline bool can_share_a_lift(const LoggedMove& first, const LoggedMove& second) {
    return first.size != 40 && second.size != 40 && first.kind == second.kind;
}

/// What one crane did for one call without working another meanwhile, in order of time. It has at least one
/// move.
struct Stint {
    /// Among the log's cranes.
    QuayCraneId crane;
    std::vector<LoggedMove> moves;
    /// If it goes on from the stint before, the time for which its crane was lent to other calls.
    std::optional<Millis> lent_before;

    Millis first() const { return moves.front().time; }
    Millis last() const { return moves.back().time; }
};

struct LoggedCall {
    std::string vessel;
    /// In the order of their cranes.
    std::vector<Stint> stints;
    Millis first{};
    Millis last{};
    std::size_t moves = 0;

    std::size_t cranes() const {
        return static_cast<std::size_t>(
            std::ranges::count(stints, std::optional<Millis>{}, &Stint::lent_before));
    }
};

struct MoveLog {
    std::string file;
    IdVector<QuayCraneId, std::string> cranes;
    IdVector<YardBlockId, std::string> blocks;
    /// In the order of their first moves.
    std::vector<LoggedCall> calls;
    /// Whether it says which boxes are of 20 ft, and so can be twinned.
    bool has_sizes = false;
};

/// Parts each stint at the long gaps in which its crane worked another call, as those are no pauses.
void part_lent_stints(MoveLog& log);

/// The calls that something is fitted to.
using CallSample = std::vector<const LoggedCall*>;

}  // namespace quaysim
