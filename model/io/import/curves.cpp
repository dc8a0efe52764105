#include "model/io/import/curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/io/layout/layout_parts.hpp"

namespace quaysim {
namespace {

/// De Boor's algorithm on weighted points. `u` lies between knots `span` and `span + 1`.
Point spline_point(const Spline& spline, std::size_t span, double u) {
    const std::size_t degree = spline.degree;
    std::array<std::array<double, 3>, Spline::highest_degree + 1> blend{};
    for (std::size_t j = 0; j <= degree; ++j) {
        const Point point = spline.points[span - degree + j];
        const double weight = spline.weights[span - degree + j];
        blend.at(j) = {point.x.value * weight, point.y.value * weight, weight};
    }
    for (std::size_t round = 1; round <= degree; ++round) {
        for (std::size_t j = degree; j >= round; --j) {
            const double low = spline.knots[span - degree + j];
            const double share = (u - low) / (spline.knots[span + 1 + j - round] - low);
            for (std::size_t axis = 0; axis < 3; ++axis) {
                blend.at(j).at(axis) = (1 - share) * blend.at(j - 1).at(axis) + share * blend.at(j).at(axis);
            }
        }
    }
    const auto& [x, y, weight] = blend.at(degree);
    return {{x / weight}, {y / weight}};
}

double distance_from_segment(Point point, Point a, Point b) {
    const double east = (b.x - a.x).value;
    const double north = (b.y - a.y).value;
    const double square = east * east + north * north;
    const double along = (point.x - a.x).value * east + (point.y - a.y).value * north;
    const double share = square > 0 ? std::clamp(along / square, 0.0, 1.0) : 0;
    return distance(point, {a.x + Metres{share * east}, a.y + Metres{share * north}}).value;
}

/// Douglas and Peucker's method.
void keep_bends(const std::vector<Point>& course, std::size_t first, std::size_t last, double tolerance,
                std::vector<Point>& bends) {
    std::size_t farthest = first;
    double largest = tolerance;
    for (std::size_t i = first + 1; i < last; ++i) {
        if (const double gap = distance_from_segment(course[i], course[first], course[last]); gap > largest) {
            largest = gap;
            farthest = i;
        }
    }
    if (farthest != first) {
        keep_bends(course, first, farthest, tolerance, bends);
        bends.push_back({to_the_millimetre(course[farthest].x), to_the_millimetre(course[farthest].y)});
        keep_bends(course, farthest, last, tolerance, bends);
    }
}

}  // namespace

Spline bezier_chain(std::vector<Point> points) {
    Spline spline{3, std::move(points)};
    spline.weights.assign(spline.points.size(), 1);
    const std::size_t pieces = spline.points.size() / 3;
    for (std::size_t joint = 0; joint <= pieces; ++joint) {
        spline.knots.insert(spline.knots.end(), joint == 0 || joint == pieces ? 4 : 3,
                            static_cast<double>(joint));
    }
    return spline;
}

std::optional<std::vector<Point>> trace_spline(const Spline& spline) {
    const std::size_t count = spline.points.size();
    const std::vector<double>& knots = spline.knots;
    if (spline.degree < 1 || spline.degree > Spline::highest_degree || count <= spline.degree ||
        knots.size() != count + spline.degree + 1 || !std::is_sorted(knots.begin(), knots.end()) ||
        knots[spline.degree] == knots[count]) {
        return std::nullopt;
    }
    const std::size_t steps =
        spline.degree == 1 ? 1 : std::max<std::size_t>(8, 512 / (count - spline.degree));
    std::vector<Point> course;
    for (std::size_t span = spline.degree; span < count; ++span) {
        const double width = knots[span + 1] - knots[span];
        for (std::size_t step = course.empty() ? 0 : 1; width > 0 && step <= steps; ++step) {
            const double share = static_cast<double>(step) / static_cast<double>(steps);
            course.push_back(
                spline_point(spline, span, std::min(knots[span] + share * width, knots[span + 1])));
        }
    }
    return course;
}

std::vector<Point> fitted(std::vector<Point> course, Point from, Point to) {
    const Point start = course.front();
    const double east = (course.back().x - start.x).value;
    const double north = (course.back().y - start.y).value;
    const double square = east * east + north * north;
    // Rotation and scale are the quotient of the two chords as complex numbers. A closed course can only be
    // moved.
    const bool is_closed = square < 1e-6;
    const double cosine =
        is_closed ? 1 : ((to.x - from.x).value * east + (to.y - from.y).value * north) / square;
    const double sine =
        is_closed ? 0 : ((to.y - from.y).value * east - (to.x - from.x).value * north) / square;
    for (Point& point : course) {
        const Metres x = point.x - start.x;
        const Metres y = point.y - start.y;
        point = {from.x + x * cosine - y * sine, from.y + x * sine + y * cosine};
    }
    course.back() = to;
    return course;
}

std::vector<Point> bends_of(const std::vector<Point>& course) {
    std::vector<Point> bends;
    keep_bends(course, 0, course.size() - 1, std::clamp(course_length(course).value / 200, 0.001, 0.1),
               bends);
    return bends;
}

Metres to_the_millimetre(Metres length) {
    return {std::round(length.value * 1000) / 1000 + 0.0};
}

}  // namespace quaysim
