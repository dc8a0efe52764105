#include "tools/report/site_plan.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace quaysim::report {
namespace {

enum class Side { south, north, west, east };
constexpr std::array<Side, 4> sides = {Side::south, Side::north, Side::west, Side::east};

Box box_at(Point point) {
    return {point.x.value, point.y.value, point.x.value, point.y.value};
}

Box box_round_lanes(const Layout& layout) {
    Box box = layout.nodes.empty() ? Box{} : box_at(layout.nodes.front().position);
    for (const Node& node : layout.nodes) {
        box.take_in(box_at(node.position));
    }
    for (const Edge& edge : layout.edges) {
        for (const Point bend : edge.via) {
            box.take_in(box_at(bend));
        }
    }
    return box;
}

/// How far the box reaches in a direction, as a number that grows outwards.
double reach(const Box& box, Side side) {
    const std::array<double, 4> reaches = {-box.bottom, box.top, -box.left, box.right};
    return reaches[static_cast<std::size_t>(side)];
}

/// From `near` to `far` in that direction, and `breadth` across, in line with the middle of `points`.
Box box_beyond(const Box& points, Side side, double near, double far, double breadth) {
    const double x = (points.left + points.right) / 2;
    const double y = (points.bottom + points.top) / 2;
    const double half = breadth / 2;
    const std::array<Box, 4> boxes = {
        Box{x - half, -far, x + half, -near}, Box{x - half, near, x + half, far},
        Box{-far, y - half, -near, y + half}, Box{near, y - half, far, y + half}};
    return boxes[static_cast<std::size_t>(side)];
}

/// Places one kind of station. Those near the side that most of them face stand in a row outside the lanes.
class StationRow {
public:
    template <class Stations>
    StationRow(const Layout& layout, const Stations& stations, const Box& lanes, double size)
        : lanes_(lanes), size_(size) {
        for (const Station& station : stations) {
            Box points = station.nodes.empty() ? Box{lanes.left, lanes.top, lanes.left, lanes.top}
                                               : box_at(layout.nodes[station.nodes.front()].position);
            for (const NodeId node : station.nodes) {
                points.take_in(box_at(layout.nodes[node].position));
            }
            points_.push_back(points);
        }
        side_ = nearest_side(points_);
    }

    Side side() const { return side_; }
    bool is_one_row() const {
        return !points_.empty() && std::all_of(points_.begin(), points_.end(),
                                               [this](const Box& at) { return faces(at, side_); });
    }

    /// `depth` is in sizes of a station.
    std::vector<Box> boxes(double depth) const {
        std::vector<Box> result;
        for (const Box& points : points_) {
            const Side side = faces(points, side_) ? side_ : nearest_side({points});
            const bool outside = faces(points, side);
            const double near = reach(outside ? lanes_ : points, side) + 0.3 * size_;
            result.push_back(
                box_beyond(points, side, near, near + (outside ? depth : 0.5) * size_, breadth_at(points)));
        }
        return result;
    }

private:
    bool faces(const Box& points, Side side) const {
        return reach(lanes_, side) - reach(points, side) <= size_;
    }

    Side nearest_side(const std::vector<Box>& stations) const {
        const auto total_gap = [&](Side side) {
            double gap = 0;
            for (const Box& points : stations) {
                gap += reach(lanes_, side) - reach(points, side);
            }
            return gap;
        };
        return *std::min_element(sides.begin(), sides.end(),
                                 [&](Side a, Side b) { return total_gap(a) < total_gap(b); });
    }

    /// Narrow enough to clear its neighbours.
    double breadth_at(const Box& points) const {
        double breadth = size_;
        for (const Box& other : points_) {
            const double apart = std::max(std::abs(other.left + other.right - points.left - points.right),
                                          std::abs(other.bottom + other.top - points.bottom - points.top)) /
                                 2;
            breadth = apart > 0 ? std::min(breadth, 0.8 * apart) : breadth;
        }
        return breadth;
    }

    Box lanes_;
    double size_;
    std::vector<Box> points_;
    Side side_ = Side::south;
};

}  // namespace

void Box::take_in(const Box& other) {
    *this = {std::min(left, other.left), std::min(bottom, other.bottom), std::max(right, other.right),
             std::max(top, other.top)};
}

SitePlan plan_site(const Layout& layout, bool has_vessels) {
    const Box lanes = box_round_lanes(layout);
    // A real crane or block is about 30 m across, which would swamp a very small layout.
    const double size = std::clamp(0.11 * std::max(lanes.width(), lanes.height()), 0.1, 32.0);
    const StationRow quay(layout, layout.quay_cranes, lanes, size);
    const std::vector<Box> cranes = quay.boxes(0.5);
    const std::vector<Box> blocks = StationRow(layout, layout.yard_blocks, lanes, size).boxes(0.9);

    std::vector<Box> moorings;
    for (const Box& crane : has_vessels ? cranes : std::vector<Box>{}) {
        const double near = reach(crane, quay.side()) + 0.08 * size;
        moorings.push_back(box_beyond(crane, quay.side(), near, near + 0.7 * size, 1.5 * size));
    }

    SitePlan plan{{cranes.begin(), cranes.end()},
                  {blocks.begin(), blocks.end()},
                  {moorings.begin(), moorings.end()},
                  {},
                  lanes};
    for (const std::vector<Box>* boxes : {&cranes, &blocks, &std::as_const(moorings)}) {
        for (const Box& box : *boxes) {
            plan.bounds.take_in(box);
        }
    }
    Box& all = plan.bounds;
    all = {all.left - 0.3 * size, all.bottom - 0.3 * size, all.right + 0.3 * size, all.top + 0.3 * size};
    if (quay.is_one_row()) {
        const Side side = quay.side();
        const double length = side == Side::south || side == Side::north ? all.width() : all.height();
        plan.water = box_beyond(all, side, reach(lanes, side) + 0.6 * size, reach(all, side), length);
    }
    return plan;
}

}  // namespace quaysim::report
