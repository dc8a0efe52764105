#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/base/ids.hpp"
#include "model/base/problem.hpp"
#include "model/base/quantities.hpp"

namespace quaysim {

struct Point {
    Metres x;
    Metres y;
};

Metres distance(Point a, Point b);

struct Node {
    std::string id;
    Point position;
    int capacity = 1;
    int line = 0;
};

/// One direction of a lane.
struct Edge {
    /// Unique among nodes and edges. "from->to" unless the user names it.
    std::string id;
    NodeId from;
    NodeId to;
    Metres length;
    std::optional<MetresPerSecond> speed_limit;
    /// Left out, it depends on the fleet: see place_capacity.
    std::optional<int> capacity;
    std::vector<std::string> tags;
    /// The bends between its two nodes.
    std::vector<Point> via;
    /// On a `two_way` lane, the other direction, which vehicles cannot use at the same time.
    EdgeId opposite;
    int line = 0;
    /// It passes over or under the edges that it crosses without a node.
    bool bridge = false;
};

/// Anything at which a vehicle stops to be served.
struct Station {
    std::string id;
    /// Its transfer points.
    std::vector<NodeId> nodes;
    int line = 0;
};

struct YardBlock : Station {
    int gantry_cranes = 1;
    /// Bay 1 is next to the transfer points.
    int bays = 1;
    Metres bay_length{6.5};
    /// Containers that it can hold, and those in it at the start besides the ones that jobs load.
    std::optional<int> capacity;
    int stock = 0;
    /// Stands on which a lift-AGV or a gantry crane leaves a container for the other.
    int racks = 0;
};

/// It serves as many vehicles at once as its nodes hold.
struct Charger : Station {
    enum class Kind { charge, swap };
    Kind kind = Kind::charge;
    /// Of each place, if it charges.
    Kilowatts power;
    /// If it swaps.
    Seconds swap_time{};
};

/// A stretch of quay for one vessel at a time. Neighbouring berths may have cranes in common.
struct Berth {
    std::string id;
    std::vector<QuayCraneId> quay_cranes;
    /// Left out, any vessel fits.
    std::optional<Metres> length;
    int line = 0;
};

struct Layout {
    std::string name;
    std::string file;
    IdVector<NodeId, Node> nodes;
    IdVector<EdgeId, Edge> edges;
    IdVector<QuayCraneId, Station> quay_cranes;
    /// Empty if all the cranes make one berth.
    IdVector<BerthId, Berth> berths;
    IdVector<YardBlockId, YardBlock> yard_blocks;
    IdVector<ChargerId, Charger> chargers;
    /// The fleet starts here, filling these nodes in order, and idle vehicles return here.
    std::vector<NodeId> parking;
    /// Where a vehicle waits out of the way for its turn at a quay crane.
    std::vector<NodeId> holding;
    int parking_line = 0;
    int holding_line = 0;
    /// Groups of edges that one vehicle uses at a time.
    std::vector<std::vector<EdgeId>> conflicts;

    std::size_t place_count() const { return nodes.size() + edges.size(); }
    static PlaceId place(NodeId node) { return PlaceId{node.index()}; }
    PlaceId place(EdgeId edge) const { return PlaceId{nodes.size() + edge.index()}; }
    bool is_node(PlaceId id) const { return id.index() < nodes.size(); }
    static NodeId node_at(PlaceId id) { return NodeId{id.index()}; }
    EdgeId edge_at(PlaceId id) const { return EdgeId{id.index() - nodes.size()}; }
    const std::string& name_of(PlaceId id) const;

    /// The points that an edge runs through, its two nodes included.
    std::vector<Point> course(EdgeId edge) const;
};

}  // namespace quaysim
