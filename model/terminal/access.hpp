#pragma once

#include "model/terminal/guide_path.hpp"
#include "model/terminal/scenario.hpp"

namespace quaysim {

/// Where vehicles can get to while resting vehicles fill the `closed` nodes.
struct Access {
    Access(const Layout& layout, const GuidePath& guide_path, NodeSet closed_nodes);

    NodeSet closed;
    /// Reached from, and leading to, the circuit of lanes that serves the most stations.
    NodeSet entered;
    NodeSet left;

    bool is_connected(NodeId node) const { return entered[node] && left[node]; }
    /// The points of a station at which a vehicle can always be served.
    std::vector<NodeId> usable(const Station& station) const;
};

/// A station with the words for it and its key in the layout file.
struct NamedStation {
    const Station* station;
    const char* kind;
    const char* key;
};

std::vector<NamedStation> all_stations(const Layout& layout);

}  // namespace quaysim
