#pragma once

#include "model/terminal/terminal.hpp"

namespace quaysim {

/// Which parking and holding places are worth considering from where. It serves every run of a terminal.
class WaitingPlaces {
public:
    struct Approach {
        /// The holding places that are near the crane.
        std::vector<NodeId> holding;
        /// How many vehicles its transfer points hold, and the holding places that are nearest to it.
        std::uint32_t at_crane = 0;
        std::uint32_t in_holding = 0;
    };

    explicit WaitingPlaces(const Terminal& terminal);

    /// For a crane that has jobs.
    const Approach& approach(QuayCraneId crane) const { return approaches_[crane]; }
    /// Nearest first.
    const std::vector<NodeId>& parking_from(NodeId node) const;

private:
    const Terminal& terminal_;
    IdVector<QuayCraneId, Approach> approaches_;
    mutable IdVector<NodeId, std::vector<NodeId>> parking_from_;
    mutable std::size_t remembered_ = 0;
};

}  // namespace quaysim
