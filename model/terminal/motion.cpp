#include "model/terminal/motion.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>
#include <utility>

namespace quaysim {
namespace {

/// A change of heading above 30 degrees is a turn.
constexpr double turn_cosine = std::numbers::sqrt3 / 2;

constexpr unsigned worked_bits = 10;

constexpr std::array no_heading{std::numeric_limits<double>::quiet_NaN(), 0.0};

std::array<double, 2> heading(Point from, Point to) {
    const Metres length = distance(from, to);
    if (length.value == 0) {
        return no_heading;
    }
    return {(to.x - from.x) / length, (to.y - from.y) / length};
}

/// The speed after gaining at `rate` over `length`.
double speed_gained(double speed, double rate, double length) {
    return std::sqrt(speed * speed + 2 * rate * length);
}

}  // namespace

Motion::Motion(const Scenario& scenario)
    : turn_speed_(scenario.fleet.turn_speed.value_or(scenario.fleet.speed).value),
      vehicle_length_(scenario.fleet.length.value) {
    const Fleet& fleet = scenario.fleet;
    constexpr MetresPerSecondSquared none;
    acceleration_ = fleet.acceleration.value_or(fleet.braking.value_or(none)).value;
    braking_ = fleet.braking.value_or(fleet.acceleration.value_or(none)).value;
    worked_.resize(acceleration_ > 0 ? std::size_t{1} << worked_bits : 0);
    steady_ = acceleration_ == 0 && !fleet.turn_speed;
    for (const EdgeId id : scenario.layout.edges.ids()) {
        const Edge& edge = scenario.layout.edges[id];
        const MetresPerSecond empty = cruising_speed(fleet, edge, Cargo::empty);
        const MetresPerSecond loaded = cruising_speed(fleet, edge, Cargo::loaded);
        cruises_.add(
            {{{edge.length / empty, fleet.length / empty}, {edge.length / loaded, fleet.length / loaded}}});
        Lane& lane =
            lanes_.emplace_back(Lane{edge.length, {empty.value, loaded.value}, no_heading, no_heading});
        if (fleet.turn_speed) {
            const std::vector<Point> course = scenario.layout.course(id);
            lane.first = heading(course[0], course[1]);
            lane.last = heading(course[course.size() - 2], course.back());
        }
    }
}

inline bool Motion::is_turn(const Lane& before, const Lane& after) {
    return before.last[0] * after.first[0] + before.last[1] * after.first[1] < turn_cosine;
}

/// Up to the first edge's own top speed: low enough to brake for each turn, limit and stop that follows.
double Motion::speed_allowed_after(std::span<const EdgeId> ahead, Cargo cargo) const {
    const auto top_speed = [&](EdgeId edge) {
        return lanes_[edge].top_speed[static_cast<std::size_t>(cargo)];
    };
    // Squares of speeds, which grow in step with the way to brake in.
    double allowed = top_speed(ahead.front()) * top_speed(ahead.front());
    double shed = 0;
    for (std::size_t next = 1; next < ahead.size() && shed < allowed; ++next) {
        const double top = top_speed(ahead[next]);
        const double limit =
            is_turn(lanes_[ahead[next - 1]], lanes_[ahead[next]]) ? std::min(top, turn_speed_) : top;
        allowed = std::min(allowed, limit * limit + shed);
        shed += 2 * braking_ * lanes_[ahead[next]].length.value;
    }
    return std::sqrt(std::min(allowed, shed));
}

double Motion::drive_section(Section section, double& speed, double end_limit) const {
    end_limit = std::min(end_limit, section.top_speed);
    // A route may change too late to brake for it. The vehicle then counts as having been slower.
    const double start =
        std::min({speed, section.top_speed, speed_gained(end_limit, braking_, section.length)});
    speed = std::min(end_limit, speed_gained(start, acceleration_, section.length));
    if (section.length == 0) {
        return 0;
    }
    const double a = acceleration_;
    const double b = braking_;
    const double peak =
        std::min(section.top_speed,
                 std::sqrt((2 * a * b * section.length + b * start * start + a * speed * speed) / (a + b)));
    // All of it at the peak speed, plus what gaining and losing that speed cost.
    return (section.length + (peak - start) * (peak - start) / (2 * a) +
            (peak - speed) * (peak - speed) / (2 * b)) /
           peak;
}

double Motion::clear_node(double speed, double top_speed) const {
    return speed >= top_speed ? vehicle_length_ / top_speed
                              : drive_section({vehicle_length_, top_speed}, speed, top_speed);
}

/// A turn lasts for the length of the vehicle.
Motion::Section Motion::turn_on(double length, double top_speed, bool is_turning) const {
    return is_turning ? Section{std::min(length, vehicle_length_), std::min(top_speed, turn_speed_)}
                      : Section{0, top_speed};
}

Motion::Worked Motion::work_out(const Passage& passage) const {
    const auto [length, top, start_speed, end_limit, is_turning] = passage;
    const Section turn = turn_on(length, top, is_turning);
    const Section straight{length - turn.length, top};
    const Seconds tail{clear_node(start_speed, turn.top_speed)};
    double speed = start_speed;
    if (!is_turning && speed == top && end_limit == top) {
        return {passage, {Seconds{length / top}, tail}, speed};
    }
    double time =
        is_turning ? drive_section(turn, speed, speed_gained(end_limit, braking_, straight.length)) : 0;
    time += !is_turning || straight.length > 0 ? drive_section(straight, speed, end_limit) : 0;
    return {passage, {Seconds{time}, tail}, speed};
}

inline const Motion::Worked& Motion::recall(const Passage& passage) const {
    const double blend = passage.length * 0.1 + passage.top_speed * 0.3 + passage.start_speed * 0.7 +
                         passage.end_limit * 1.3 + static_cast<double>(passage.is_turning);
    // Fibonacci hashing.
    Worked& kept = worked_[std::bit_cast<std::uint64_t>(blend) * 0x9e3779b97f4a7c15 >> (64 - worked_bits)];
    if (kept.passage != passage) {
        kept = work_out(passage);
    }
    return kept;
}

EdgeTimes Motion::drive_unsteadily(std::span<const EdgeId> ahead, Cargo cargo, Pace& pace) const {
    const Lane& lane = lanes_[ahead.front()];
    const double top = lane.top_speed[static_cast<std::size_t>(cargo)];
    const EdgeId before = std::exchange(pace.last_edge, ahead.front());
    const bool is_turning = before.valid() && is_turn(lanes_[before], lane);
    if (acceleration_ == 0) {
        const Section turn = turn_on(lane.length.value, top, is_turning);
        return {Seconds{turn.length / turn.top_speed + (lane.length.value - turn.length) / top},
                Seconds{vehicle_length_ / turn.top_speed}};
    }
    const Worked& worked =
        recall({lane.length.value, top, pace.speed.value, speed_allowed_after(ahead, cargo), is_turning});
    pace.speed.value = worked.end_speed;
    return worked.times;
}

}  // namespace quaysim
