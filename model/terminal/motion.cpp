#include "model/terminal/motion.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace quaysim {
namespace {

/// A change of heading above 30 degrees is a turn.
constexpr double turn_cosine = std::numbers::sqrt3 / 2;

std::array<double, 2> heading(Point from, Point to) {
    const Metres length = distance(from, to);
    if (length.value == 0) {
        return {};
    }
    return {(to.x - from.x) / length, (to.y - from.y) / length};
}

bool is_turn(std::array<double, 2> before, std::array<double, 2> after) {
    constexpr std::array<double, 2> nowhere{};
    return before != nowhere && after != nowhere && before[0] * after[0] + before[1] * after[1] < turn_cosine;
}

/// The speed after gaining at `rate` over `length`.
double speed_gained(double speed, double rate, double length) {
    return std::sqrt(speed * speed + 2 * rate * length);
}

}  // namespace

Motion::Motion(const Scenario& scenario) : scenario_(scenario) {
    const Fleet& fleet = scenario.fleet;
    constexpr MetresPerSecondSquared none;
    acceleration_ = fleet.acceleration.value_or(fleet.braking.value_or(none)).value;
    braking_ = fleet.braking.value_or(fleet.acceleration.value_or(none)).value;
    steady_ = acceleration_ == 0 && !fleet.turn_speed;
    for (const EdgeId id : scenario.layout.edges.ids()) {
        const Edge& edge = scenario.layout.edges[id];
        const MetresPerSecond empty = cruising_speed(fleet, edge, Cargo::empty);
        const MetresPerSecond loaded = cruising_speed(fleet, edge, Cargo::loaded);
        lanes_.add({edge.length,
                    {edge.length / empty, edge.length / loaded},
                    {to_millis(fleet.length / empty), to_millis(fleet.length / loaded)}});
        if (fleet.turn_speed) {
            const std::vector<Point> course = scenario.layout.course(id);
            headings_.add({heading(course[0], course[1]), heading(course[course.size() - 2], course.back())});
        }
    }
}

void Motion::hold_up(Pace& pace, Millis time) const {
    pace.speed.value = std::max(0.0, pace.speed.value - braking_ * in_seconds(time));
}

std::array<Motion::Stretch, 2> Motion::stretches(EdgeId before, EdgeId edge, Cargo cargo) const {
    const Fleet& fleet = scenario_.fleet;
    const double length = lanes_[edge].length.value;
    const double cruise = cruising_speed(fleet, scenario_.layout.edges[edge], cargo).value;
    if (!fleet.turn_speed || !before.valid() || !is_turn(headings_[before].last, headings_[edge].first)) {
        return {{{0, cruise}, {length, cruise}}};
    }
    const double turning = std::min(length, fleet.length.value);
    return {{{turning, std::min(cruise, fleet.turn_speed->value)}, {length - turning, cruise}}};
}

double Motion::speed_allowed_after(std::span<const EdgeId> ahead, Cargo cargo) const {
    double allowed = scenario_.fleet.speed.value;
    double way = 0;
    for (std::size_t next = 1; next < ahead.size(); ++next) {
        if (speed_gained(0, braking_, way) >= allowed) {
            return allowed;
        }
        const double limit = stretches(ahead[next - 1], ahead[next], cargo)[0].top_speed;
        allowed = std::min(allowed, speed_gained(limit, braking_, way));
        way += lanes_[ahead[next]].length.value;
    }
    return std::min(allowed, speed_gained(0, braking_, way));
}

double Motion::drive_stretch(Stretch stretch, double& speed, double end_limit) const {
    end_limit = std::min(end_limit, stretch.top_speed);
    // A route may change too late to brake for it. The vehicle then counts as having been slower.
    const double start =
        std::min({speed, stretch.top_speed, speed_gained(end_limit, braking_, stretch.length)});
    speed = std::min(end_limit, speed_gained(start, acceleration_, stretch.length));
    if (stretch.length == 0) {
        return 0;
    }
    const double a = acceleration_;
    const double b = braking_;
    const double peak =
        std::min(stretch.top_speed,
                 std::sqrt((2 * a * b * stretch.length + b * start * start + a * speed * speed) / (a + b)));
    // All of it at the peak speed, plus what gaining and losing that speed cost.
    return (stretch.length + (peak - start) * (peak - start) / (2 * a) +
            (peak - speed) * (peak - speed) / (2 * b)) /
           peak;
}

Seconds Motion::drive_unsteadily(std::span<const EdgeId> ahead, Cargo cargo, Pace& pace) const {
    const auto [turn, straight] = stretches(pace.last_edge, ahead.front(), cargo);
    pace.last_edge = ahead.front();
    if (acceleration_ == 0) {
        return Seconds{turn.length / turn.top_speed + straight.length / straight.top_speed};
    }
    const double end_limit = speed_allowed_after(ahead, cargo);
    const double turning =
        drive_stretch(turn, pace.speed.value, speed_gained(end_limit, braking_, straight.length));
    return Seconds{turning + drive_stretch(straight, pace.speed.value, end_limit)};
}

}  // namespace quaysim
