#include "model/terminal/legs.hpp"

namespace quaysim {

void Legs::work_out(NodeId from, NodeId to, Cargo cargo, Leg& leg) const {
    leg.edges.clear();
    leg.times.clear();
    router_.append_route(from, to, cargo, leg.edges);
    Pace pace;
    for (std::span<const EdgeId> ahead = leg.edges; !ahead.empty(); ahead = ahead.subspan(1)) {
        leg.times.push_back(motion_.drive(ahead, cargo, pace).drive);
    }
}

}  // namespace quaysim
