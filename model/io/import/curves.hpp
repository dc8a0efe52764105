#pragma once

#include <optional>
#include <vector>

#include "model/terminal/layout.hpp"

namespace quaysim {

/// A rational B-spline. Polylines and Bezier curves are special cases.
struct Spline {
    static constexpr std::size_t highest_degree = 25;
    static constexpr std::size_t most_points = 2000;

    std::size_t degree = 1;
    std::vector<Point> points;
    /// A weight above 0 for each point.
    std::vector<double> weights;
    /// The knots in rising order. There are degree + 1 more of them than points.
    std::vector<double> knots;
};

/// Cubic pieces end to end, through every third point.
Spline bezier_chain(std::vector<Point> points);

/// Points along the spline, so close that their polyline has its length. Nothing if it is malformed.
std::optional<std::vector<Point>> trace_spline(const Spline& spline);

/// The course moved, turned and scaled to run from `from` to `to`.
std::vector<Point> fitted(std::vector<Point> course, Point from, Point to);

/// The few points between its ends that keep a course's shape, to the millimetre.
std::vector<Point> bends_of(const std::vector<Point>& course);

Metres to_the_millimetre(Metres length);

}  // namespace quaysim
