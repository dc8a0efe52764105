#pragma once

#include "model/terminal/access.hpp"

namespace quaysim {

/// Where vehicles may rest for any length of time. With all of these places taken, a vehicle can still
/// drive from any of them to any station and back, which is what the promise of no deadlock starts from.
struct SafeParking {
    Access access;
    /// How many may rest in each node. One less than its capacity where traffic must pass.
    IdVector<NodeId, int> places;
    /// The layout's parking and holding nodes that have such a place.
    std::vector<NodeId> parking;
    std::vector<NodeId> holding;
};

/// Reports parking that is too small or in the way. The layout must have passed check_layout.
SafeParking find_safe_parking(const Scenario& scenario, const GuidePath& guide_path, Findings& findings);

}  // namespace quaysim
