#include "model/terminal/crossings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace quaysim {
namespace {

constexpr std::size_t most_crossings_reported = 50;
/// Only a drawing in which most lanes lie on top of each other gets to these, within a second or two.
constexpr std::size_t most_crossings = 200'000;
constexpr std::size_t most_comparisons = 100'000'000;
/// Points nearer than this are one, and lanes at less than about 3 degrees run along each other.
constexpr double same_point = 0.01;
constexpr double least_sine = 0.05;

struct Segment : Straight {
    LaneId lane;
};

double cross_product(Point a_from, Point a_to, Point b_from, Point b_to) {
    return (a_to.x - a_from.x).value * (b_to.y - b_from.y).value -
           (a_to.y - a_from.y).value * (b_to.x - b_from.x).value;
}

/// How far along each of the two they meet, as shares of their lengths.
std::optional<std::pair<double, double>> intersection(const Segment& a, const Segment& b) {
    const double area = cross_product(a.start, a.end, b.start, b.end);
    const double length_a = distance(a.start, a.end).value;
    const double length_b = distance(b.start, b.end).value;
    if (std::abs(area) < least_sine * length_a * length_b) {
        return {};
    }
    const double on_a = cross_product(a.start, b.start, b.start, b.end) / area;
    const double on_b = cross_product(a.start, b.start, a.start, a.end) / area;
    const auto is_on = [](double share, double length) {
        return std::abs(share - 0.5) <= 0.5 + same_point / 4 / length;
    };
    if (!is_on(on_a, length_a) || !is_on(on_b, length_b)) {
        return {};
    }
    return std::pair{std::clamp(on_a, 0.0, 1.0), std::clamp(on_b, 0.0, 1.0)};
}

using Cell = std::pair<std::int64_t, std::int64_t>;

Cell cell_at(double x, double y, double size) {
    return {std::llround(std::floor(x / size)), std::llround(std::floor(y / size))};
}

/// The first and last square of a grid that the segment's bounding box touches.
std::pair<Cell, Cell> cells_of(const Segment& segment, double size) {
    const auto [west, east] = std::minmax(segment.start.x.value, segment.end.x.value);
    const auto [south, north] = std::minmax(segment.start.y.value, segment.end.y.value);
    return {cell_at(west - same_point, south - same_point, size),
            cell_at(east + same_point, north + same_point, size)};
}

class CrossingSearch {
public:
    CrossingSearch(const Layout& layout, const Lanes& lanes) : layout_(layout), lanes_(lanes) {
        found_.on_lane.resize(lanes.size());
        for (const LaneId lane : lanes.ids()) {
            for (const Straight& straight : straights_of(lanes[lane], layout)) {
                if (lane < lanes[lane].opposite && !straight.is_bridge) {
                    segments_.push_back({straight, lane});
                }
            }
        }
    }

    Crossings search() && {
        if (!compare_neighbours()) {
            found_.warnings.push_back({{layout_.file, 0, "edges"},
                                       "so many lanes lie on top of each other that the search for crossings "
                                       "stopped early, and vehicles ignore each other at the rest",
                                       "Check the nodes' coordinates"});
        }
        for (std::vector<LaneCrossing>& crossings : found_.on_lane) {
            put_in_order(crossings);
        }
        return std::move(found_);
    }

private:
    /// The finest grid in which a segment lies in a few squares, on average.
    double cell_size() const {
        for (double size = 1;; size *= 2) {
            double cells = 0;
            for (const Segment& segment : segments_) {
                const auto [first, last] = cells_of(segment, size);
                cells += static_cast<double>(last.first - first.first + 1) *
                         static_cast<double>(last.second - first.second + 1);
            }
            if (cells <= 5 * static_cast<double>(segments_.size())) {
                return size;
            }
        }
    }

    /// False if it gave up.
    bool compare_neighbours() {
        const double size = cell_size();
        std::vector<std::pair<Cell, std::size_t>> entries;
        for (std::size_t index = 0; index < segments_.size(); ++index) {
            const auto [first, last] = cells_of(segments_[index], size);
            for (std::int64_t x = first.first; x <= last.first; ++x) {
                for (std::int64_t y = first.second; y <= last.second; ++y) {
                    entries.push_back({{x, y}, index});
                }
            }
        }
        std::sort(entries.begin(), entries.end());
        std::size_t comparisons = 0;
        for (auto a = entries.begin(); a != entries.end(); ++a) {
            for (auto b = a + 1; b != entries.end() && b->first == a->first; ++b) {
                if (++comparisons > most_comparisons || meetings_ > most_crossings) {
                    return false;
                }
                compare(a->second, b->second, a->first, size);
            }
        }
        return true;
    }

    void compare(std::size_t first, std::size_t second, Cell cell, double size) {
        const Segment& a = segments_[first];
        const Segment& b = segments_[second];
        const bool is_one_bend = a.lane == b.lane && second == first + 1;
        const auto shares = is_one_bend ? std::nullopt : intersection(a, b);
        if (!shares) {
            return;
        }
        const Point at{a.start.x + (a.end.x - a.start.x) * shares->first,
                       a.start.y + (a.end.y - a.start.y) * shares->first};
        // Two segments may share several squares, of which one holds the point.
        if (cell_at(at.x.value, at.y.value, size) != cell ||
            is_common_node(lanes_[a.lane], lanes_[b.lane], at)) {
            return;
        }
        ++meetings_;
        const std::size_t known = found_.points;
        const std::size_t point = number_of(at);
        const Metres on_a = a.from + (a.to - a.from) * shares->first;
        const Metres on_b = b.from + (b.to - b.from) * shares->second;
        found_.on_lane[a.lane].push_back({point, on_a});
        found_.on_lane[b.lane].push_back({point, on_b});
        if (point == known && point < most_crossings_reported) {
            const EdgeId edge_a = edge_at(lanes_[a.lane], on_a, layout_);
            const EdgeId edge_b = edge_at(lanes_[b.lane], on_b, layout_);
            warn(std::min(edge_a, edge_b), std::max(edge_a, edge_b), at);
        }
    }

    bool is_common_node(const Lane& a, const Lane& b, Point at) const {
        const auto is_common = [&](NodeId node) {
            return (node == b.from || node == b.to) &&
                   distance(layout_.nodes[node].position, at).value < same_point;
        };
        return is_common(a.from) || is_common(a.to);
    }

    std::size_t number_of(Point at) {
        const auto [x, y] = cell_at(at.x.value, at.y.value, same_point);
        for (std::int64_t near = 0; near < 9; ++near) {
            if (const auto known = points_.find({x + near / 3 - 1, y + near % 3 - 1});
                known != points_.end()) {
                return known->second;
            }
        }
        return points_[{x, y}] = found_.points++;
    }

    void warn(EdgeId first, EdgeId second, Point at) {
        found_.warnings.push_back(
            {{layout_.file, layout_.edges[second].line, "edges"},
             fmt::format("{} and {} cross at ({:.1f}, {:.1f}) without a node, so vehicles take turns there "
                         "but cannot change lanes",
                         layout_.edges[first].id, layout_.edges[second].id, at.x.value, at.y.value),
             "If they should join, put a node there. If one passes over the other, give it bridge: true",
             {layout_.place(first), layout_.place(second)}});
    }

    /// A point is found once for each segment that ends there, and counts once.
    static void put_in_order(std::vector<LaneCrossing>& crossings) {
        for (LaneCrossing& crossing : crossings) {
            crossing.offset.value = std::round(crossing.offset.value / same_point) * same_point;
        }
        std::stable_sort(crossings.begin(), crossings.end(),
                         [](const LaneCrossing& a, const LaneCrossing& b) { return a.offset < b.offset; });
        const auto is_same = [](const LaneCrossing& a, const LaneCrossing& b) {
            return a.point == b.point && (b.offset - a.offset).value < 2.5 * same_point;
        };
        crossings.erase(std::unique(crossings.begin(), crossings.end(), is_same), crossings.end());
    }

    const Layout& layout_;
    const Lanes& lanes_;
    std::vector<Segment> segments_;
    std::map<Cell, std::size_t> points_;
    std::size_t meetings_ = 0;
    Crossings found_;
};

}  // namespace

Crossings find_crossings(const Layout& layout, const Lanes& lanes) {
    return CrossingSearch(layout, lanes).search();
}

}  // namespace quaysim
