#include "tests/support/road_survey.hpp"

#include <algorithm>
#include <cmath>

namespace quaysim {
namespace {

/// A straight piece of an edge, and the shares of the edge at its ends.
struct SurveyedLine {
    EdgeId edge;
    Point start;
    Point end;
    double from;
    double to;

    /// The signed distance of a point from the line.
    double side_of(Point point) const {
        return ((end.x - start.x).value * (point.y - start.y).value -
                (end.y - start.y).value * (point.x - start.x).value) /
               distance(start, end).value;
    }

    /// Where it passes from one side of the other line to the other.
    std::optional<RoadSurvey::PointOnEdge> passes(const SurveyedLine& other) const {
        constexpr double margin = 0.1;
        constexpr double least_sine = 0.1;
        const double first = other.side_of(start);
        const double last = other.side_of(end);
        if (std::min(first, last) < -margin && std::max(first, last) > margin &&
            std::abs(first - last) > least_sine * distance(start, end).value) {
            return {{edge, from + (to - from) * first / (first - last)}};
        }
        return {};
    }
};

void add_lines(const Layout& layout, EdgeId edge, std::vector<SurveyedLine>& lines) {
    const std::vector<Point> course = layout.course(edge);
    std::vector<double> along{0};
    for (std::size_t end = 1; end < course.size(); ++end) {
        along.push_back(along.back() + distance(course[end - 1], course[end]).value);
    }
    for (std::size_t end = 1; end < course.size(); ++end) {
        if (along[end] > along[end - 1]) {
            lines.push_back({edge, course[end - 1], course[end], along[end - 1] / along.back(),
                             along[end] / along.back()});
        }
    }
}

}  // namespace

RoadSurvey::RoadSurvey(const Scenario& scenario) {
    const Layout& layout = scenario.layout;
    const double spacing = std::max(0.001, (scenario.fleet.length + scenario.fleet.gap).value);
    for (const NodeId node : layout.nodes.ids()) {
        holds_whole_vehicles.push_back(layout.nodes[node].capacity > 1 ||
                                       std::count(layout.parking.begin(), layout.parking.end(), node) > 0 ||
                                       std::count(layout.holding.begin(), layout.holding.end(), node) > 0);
    }
    std::vector<SurveyedLine> lines;
    for (const EdgeId id : layout.edges.ids()) {
        const Edge& edge = layout.edges[id];
        const bool is_packed =
            edge.capacity > 1 && (*edge.capacity - 1) * spacing >= edge.length.value - 0.0005;
        holds_whole_vehicles.push_back(is_packed);
        if (id < edge.opposite && !edge.bridge && !is_packed) {
            add_lines(layout, id, lines);
        }
    }
    for (auto a = lines.begin(); a != lines.end(); ++a) {
        for (auto b = a + 1; b != lines.end(); ++b) {
            const auto on_a = a->passes(*b);
            if (const auto on_b = on_a ? b->passes(*a) : std::nullopt) {
                crossings.push_back({*on_a, *on_b});
            }
        }
    }
}

}  // namespace quaysim
