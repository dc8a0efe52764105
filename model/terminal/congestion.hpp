#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// The settings of congestion that apply to one edge.
struct EdgeCongestion {
    const Distribution* factor;
    const RandomStop* stop;

    /// Whether delays are drawn anew for each edge, so that two edges are not the same as one of their
    /// length.
    bool is_per_edge() const { return factor->is_random() || stop->probability > 0; }
    bool operator==(const EdgeCongestion&) const = default;
};

/// It points into the scenario.
IdVector<EdgeId, EdgeCongestion> congestion_by_edge(const Scenario& scenario);

}  // namespace quaysim
