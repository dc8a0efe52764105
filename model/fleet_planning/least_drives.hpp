#pragma once

#include "model/terminal/terminal.hpp"

namespace quaysim::planning {

/// Times that no vehicle can beat, on any route and in any run. They count turns and acceleration, and the
/// least that congestion can multiply a drive by.
class LeastDrives {
public:
    explicit LeastDrives(const Terminal& terminal);

    /// From rest at any of the nodes, to each other node. With a load the vehicle must stop there.
    IdVector<NodeId, Seconds> from(const std::vector<NodeId>& starts, Cargo cargo) const;

private:
    const Terminal& terminal_;
    IdVector<LaneId, double> least_factor_;
    /// Where an empty vehicle may come to rest, and so set off in any direction without a turn.
    NodeSet is_rest_;
};

}  // namespace quaysim::planning
