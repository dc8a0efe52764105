#include "model/terminal/layout.hpp"

#include <cmath>

namespace quaysim {

Metres distance(Point a, Point b) {
    // Unlike hypot, sqrt is rounded alike by every library.
    const double east = (a.x - b.x).value;
    const double north = (a.y - b.y).value;
    return {std::sqrt(east * east + north * north)};
}

const std::string& Layout::name_of(PlaceId id) const {
    return is_node(id) ? nodes[node_at(id)].id : edges[edge_at(id)].id;
}

std::vector<Point> Layout::course(EdgeId edge) const {
    std::vector<Point> points{nodes[edges[edge].from].position};
    points.insert(points.end(), edges[edge].via.begin(), edges[edge].via.end());
    points.push_back(nodes[edges[edge].to].position);
    return points;
}

}  // namespace quaysim
