#pragma once

#include "model/terminal/scenario.hpp"
#include "tests/support/rng.hpp"

namespace quaysim {

/// Shrinks the map by some factor, bends some edges, and makes every edge as long as it is drawn.
void draw_to_scale(Layout& layout, Rng& rng);

// These two draw the same terminal in another way.

/// Cuts about a share of the edges into chains, at their bends and elsewhere. An edge with a written capacity
/// stays whole, as that is not a property of its parts.
void cut_edges(Scenario& scenario, double share, Rng& rng);
void shuffle_nodes_and_edges(Scenario& scenario, Rng& rng);

}  // namespace quaysim
