#include "model/terminal/legs.hpp"

namespace quaysim {

const Leg& Legs::work_out(NodeId from, NodeId to, Cargo cargo, std::uint64_t key, Kept& kept) const {
    latest_.lanes.clear();
    latest_.times.clear();
    router_.append_route(from, to, cargo, latest_.lanes);
    Pace pace;
    for (std::span<const LaneId> ahead = latest_.lanes; !ahead.empty(); ahead = ahead.subspan(1)) {
        motion_.enter(ahead, cargo, pace, profile_);
        latest_.times.push_back(profile_.duration());
    }
    if (latest_.lanes.size() <= most_lanes_kept) {
        // In case the copy runs out of memory.
        kept.key = no_key;
        kept.leg = latest_;
        kept.key = key;
    }
    return latest_;
}

}  // namespace quaysim
