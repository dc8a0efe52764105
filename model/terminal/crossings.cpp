#include "model/terminal/crossings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace quaysim {
namespace {

constexpr std::size_t most_crossings_reported = 50;
/// A second or two. Only a huge layout with most lanes side by side gets this far.
constexpr std::size_t most_comparisons = 300'000'000;

struct Segment {
    EdgeId edge;
    Point start;
    Point end;
    /// Its extent along the sweep and across it.
    std::pair<Metres, Metres> along;
    std::pair<Metres, Metres> across;
};

std::vector<Segment> sorted_segments(const Layout& layout) {
    std::vector<Segment> segments;
    for (const EdgeId edge : layout.edges.ids()) {
        if (layout.edges[edge].opposite < edge) {
            continue;
        }
        const std::vector<Point> course = layout.course(edge);
        for (std::size_t end = 1; end < course.size(); ++end) {
            const Point a = course[end - 1];
            const Point b = course[end];
            segments.push_back({edge, a, b, std::minmax(a.x, b.x), std::minmax(a.y, b.y)});
        }
    }
    std::stable_sort(segments.begin(), segments.end(),
                     [](const Segment& a, const Segment& b) { return a.along.first < b.along.first; });
    return segments;
}

double cross_product(Point a_from, Point a_to, Point b_from, Point b_to) {
    return (a_to.x - a_from.x).value * (b_to.y - b_from.y).value -
           (a_to.y - a_from.y).value * (b_to.x - b_from.x).value;
}

std::optional<Point> intersection(const Segment& a, const Segment& b) {
    const double area = cross_product(a.start, a.end, b.start, b.end);
    if (std::abs(area) < 1e-9) {
        return {};
    }
    const double on_a = cross_product(a.start, b.start, b.start, b.end) / area;
    const double on_b = cross_product(a.start, b.start, a.start, a.end) / area;
    if (on_a < 0 || on_a > 1 || on_b < 0 || on_b > 1) {
        return {};
    }
    return Point{a.start.x + (a.end.x - a.start.x) * on_a, a.start.y + (a.end.y - a.start.y) * on_a};
}

bool share_a_node(const Edge& a, const Edge& b) {
    return a.from == b.from || a.from == b.to || a.to == b.from || a.to == b.to;
}

Problem open_crossing(const Layout& layout, EdgeId first, EdgeId second, Point at) {
    return {
        {layout.file, layout.edges[second].line, "edges"},
        fmt::format("{} and {} cross at ({:.1f}, {:.1f}) without a node, so vehicles there ignore each other",
                    layout.edges[first].id, layout.edges[second].id, at.x.value, at.y.value),
        "Unless one is a bridge, put a node there and lead both lanes through it",
        {layout.place(first), layout.place(second)}};
}

}  // namespace

std::vector<Problem> find_open_crossings(const Layout& layout) {
    const std::vector<Segment> segments = sorted_segments(layout);
    std::vector<Problem> found;
    std::size_t comparisons = 0;
    for (auto a = segments.begin(); a != segments.end(); ++a) {
        for (auto b = a + 1; b != segments.end() && b->along.first <= a->along.second; ++b) {
            if (found.size() == most_crossings_reported || ++comparisons > most_comparisons) {
                found.push_back(
                    {{layout.file, 0, "edges"}, "the search for crossings without a node stopped early"});
                return found;
            }
            if (b->across.first > a->across.second || a->across.first > b->across.second ||
                share_a_node(layout.edges[a->edge], layout.edges[b->edge])) {
                continue;
            }
            if (const std::optional<Point> at = intersection(*a, *b)) {
                found.push_back(
                    open_crossing(layout, std::min(a->edge, b->edge), std::max(a->edge, b->edge), *at));
            }
        }
    }
    return found;
}

}  // namespace quaysim
