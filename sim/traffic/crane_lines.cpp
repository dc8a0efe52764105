#include "sim/traffic/crane_lines.hpp"

#include <algorithm>

namespace quaysim {

CraneLines::CraneLines(const JobBoard& board, const PassingOrder& order, Millis yard_move)
    : board_(board),
      order_(order),
      yard_move_(yard_move),
      reserved_for_(static_cast<std::size_t>(board.terminal().scenario().fleet.size)) {}

std::int64_t CraneLines::ahead_of(VehicleId vehicle, NodeId from, JobId job) const {
    const Millis own = time_to_crane(from, job);
    std::int64_t older = 0;
    std::int64_t nearer = 0;
    bool is_older = true;
    board_.for_each_on_its_way(board_.progress(job).crane, [&](JobId other) {
        const VehicleId driver = board_.progress(other).vehicle;
        is_older = is_older && other != job;
        older += is_older ? 1 : 0;
        if (driver != vehicle && reserved_for_[driver] == other &&
            time_to_crane(order_.itinerary(driver).next_node(), other) <= own) {
            ++nearer;
        }
    });
    return std::min(older, nearer);
}

Millis CraneLines::time_to_crane(NodeId from, JobId job) const {
    const Router& router = board_.terminal().router();
    const JobBoard::Progress& progress = board_.progress(job);
    const bool is_load = progress.kind == JobKind::load;
    Millis at_yard{};
    if (is_load && progress.stage < JobStage::to_drop) {
        const NodeId block = board_.pickup_node(job);
        at_yard = yard_move_ + (progress.stage == JobStage::to_pickup ? router.time(from, block) : Millis{});
        from = block;
    }
    Millis soonest = Millis::max();
    for (const NodeId point : board_.terminal().points(progress.crane)) {
        soonest = std::min(soonest, router.time(from, point, is_load ? Cargo::loaded : Cargo::empty));
    }
    return at_yard + soonest;
}

}  // namespace quaysim
