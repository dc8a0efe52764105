#include "model/terminal/motion.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace quaysim {

Motion::Motion(const Scenario& scenario, const Lanes& lanes)
    : turn_speed_(scenario.fleet.turn_speed.value_or(scenario.fleet.speed).value),
      vehicle_length_(scenario.fleet.length.value) {
    const Fleet& fleet = scenario.fleet;
    constexpr MetresPerSecondSquared none;
    acceleration_ = fleet.acceleration.value_or(fleet.braking.value_or(none)).value;
    braking_ = fleet.braking.value_or(fleet.acceleration.value_or(none)).value;
    for (const Lane& lane : lanes) {
        const Edge& edge = scenario.layout.edges[lane.edges.front()];
        LaneTurns turns = fleet.turn_speed ? find_turns(lane, scenario.layout, fleet.length) : LaneTurns{};
        double first_turn = nowhere;
        if (!turns.starts.empty()) {
            first_turn = turns.starts.front();
        }
        shapes_.add({lane.length.value,
                     {cruising_speed(fleet, edge, Cargo::empty).value,
                      cruising_speed(fleet, edge, Cargo::loaded).value},
                     turns.first,
                     turns.last,
                     first_turn});
        turns_.add(std::move(turns.starts));
    }
}

/// Low enough to brake for each turn, limit and stop that follows. Squares of speeds grow in step with the
/// distance to brake in.
double Motion::squared_speed_allowed_after(std::span<const LaneId> ahead, Cargo cargo) const {
    const auto squared = [](double speed) { return speed * speed; };
    double allowed = squared(top_speed(ahead.front(), cargo).value);
    double shed = 0;
    for (std::size_t next = 1; next < ahead.size() && shed < allowed; ++next) {
        const Shape& shape = shapes_[ahead[next]];
        const double to_turn = is_turn(shapes_[ahead[next - 1]].last, shape.first) ? 0 : shape.first_turn;
        allowed = std::min({allowed, squared(top_speed(ahead[next], cargo).value) + shed,
                            squared(turn_speed_) + shed + 2 * braking_ * to_turn});
        shed += 2 * braking_ * shape.length;
    }
    return std::min(allowed, shed);
}

/// From the profile's end to `end`: gaining speed, cruising and braking, as far as each is needed.
void Motion::drive_section(double end, double top_speed, double squared_end_limit, double& speed,
                           SpeedProfile& profile) const {
    const double start = profile.end();
    const double length = end - start;
    const double top = top_speed * top_speed;
    if (acceleration_ == 0 || (speed >= top_speed && squared_end_limit >= top)) {
        speed = top_speed;
        profile.add(end, length / speed, speed, speed);
        return;
    }
    const double a = acceleration_;
    const double b = braking_;
    const auto root = [&](double squared) { return squared >= top ? top_speed : std::sqrt(squared); };
    // A route may change too late to brake for it. The vehicle then counts as having been slower.
    const double first = std::min({speed * speed, top, squared_end_limit + 2 * b * length});
    const double last = std::min({squared_end_limit, top, first + 2 * a * length});
    const double peak =
        std::max({std::min(top, (2 * a * b * length + b * first + a * last) / (a + b)), first, last});
    const double first_speed = first == speed * speed ? speed : root(first);
    const double peak_speed = root(peak);
    speed = last == peak ? peak_speed : root(last);
    const double brakes_at = std::max(start, end - (peak - last) / (2 * b));
    const double cruises_at = peak < top ? brakes_at : std::min(brakes_at, start + (peak - first) / (2 * a));
    if (cruises_at > start) {
        profile.add(cruises_at, (peak_speed - first_speed) / a, first_speed, peak_speed);
    }
    if (brakes_at > cruises_at) {
        profile.add(brakes_at, (brakes_at - cruises_at) / peak_speed, peak_speed, peak_speed);
    }
    if (end > brakes_at || length == 0) {
        profile.add(end, (peak_speed - speed) / b, peak_speed, speed);
    }
}

/// A turn lasts for the length of the vehicle, over as many lanes as that takes.
inline void Motion::carry_turn_into(LaneId lane, Pace& pace) const {
    if (const LaneId before = std::exchange(pace.last_lane, lane); before.valid()) {
        const Shape& shape = shapes_[before];
        const double turning_until =
            shape.first_turn == nowhere ? pace.turning_until.value : turns_[before].back() + vehicle_length_;
        pace.turning_until.value =
            is_turn(shape.last, shapes_[lane].first) ? vehicle_length_ : turning_until - shape.length;
    }
}

void Motion::enter(std::span<const LaneId> ahead, Cargo cargo, Pace& pace, SpeedProfile& profile) const {
    carry_turn_into(ahead.front(), pace);
    resume(ahead, cargo, {}, pace, profile);
}

void Motion::rush(LaneId lane, Cargo cargo, Pace& pace, SpeedProfile& profile) const {
    carry_turn_into(lane, pace);
    drive_lane(lane, cargo, {}, nowhere, pace, profile);
}

void Motion::resume(std::span<const LaneId> ahead, Cargo cargo, Metres offset, Pace& pace,
                    SpeedProfile& profile) const {
    drive_lane(ahead.front(), cargo, offset, has_inertia() ? squared_speed_allowed_after(ahead, cargo) : 0,
               pace, profile);
}

void Motion::drive_lane(LaneId lane, Cargo cargo, Metres offset, double squared_end_limit, Pace& pace,
                        SpeedProfile& profile) const {
    const Shape& shape = shapes_[lane];
    const double top = top_speed(lane, cargo).value;
    const double slow = std::min(top, turn_speed_);
    const auto drive_to = [&](double end, double speed, double limit) {
        drive_section(end, speed, std::min(limit, squared_end_limit + 2 * braking_ * (shape.length - end)),
                      pace.speed.value, profile);
    };
    profile.restart(offset.value);
    double turning_until = pace.turning_until.value;
    const auto finish_turn = [&](double before) {
        if (const double end = std::min(turning_until, before); end > profile.end()) {
            drive_to(end, slow, nowhere);
        }
    };
    for (const double turn : shape.first_turn == nowhere ? std::span<const double>{} : turns_[lane]) {
        finish_turn(turn);
        if (turn > profile.end()) {
            drive_to(turn, top, slow * slow);
        }
        turning_until = turn + vehicle_length_;
    }
    finish_turn(shape.length);
    if (shape.length > profile.end() || profile.phases().empty()) {
        drive_to(shape.length, top, nowhere);
    }
}

}  // namespace quaysim
