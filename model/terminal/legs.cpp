#include "model/terminal/legs.hpp"

namespace quaysim {

const Leg& Legs::work_out(NodeId from, NodeId to, Cargo cargo, std::uint64_t key, Kept& kept) const {
    latest_.edges.clear();
    latest_.times.clear();
    router_.append_route(from, to, cargo, latest_.edges);
    Pace pace;
    for (std::span<const EdgeId> ahead = latest_.edges; !ahead.empty(); ahead = ahead.subspan(1)) {
        latest_.times.push_back(motion_.drive(ahead, cargo, pace));
    }
    if (latest_.edges.size() <= most_edges_kept) {
        // In case the copy runs out of memory.
        kept.key = no_key;
        kept.leg = latest_;
        kept.key = key;
    }
    return latest_;
}

}  // namespace quaysim
