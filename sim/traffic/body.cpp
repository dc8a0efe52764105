#include "sim/traffic/body.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace quaysim {

Body::Body(const RunContext& run, Vehicle& vehicle, Millimetres spacing)
    : run_(run), vehicle_(vehicle), spacing_(spacing), tail_(0), nose_(spacing) {}

void Body::start_lane(std::span<const LaneId> ahead) {
    ahead_ = ahead;
    time_ = base_ = run_.now();
    conditions_ = vehicle_.enter_lane(ahead, time_);
    offset_ = {};
    speed_ = vehicle_.profile().phases().front().start_speed;
    phase_ = 0;
    held_ = {};
    if (conditions_.delay.stop > Seconds{}) [[unlikely]] {
        holds_ = vehicle_.holds(ahead.front());
        std::reverse(holds_.begin(), holds_.end());
    }
}

Millis Body::time_to_pull_in(Millimetres room) const {
    return Millis{static_cast<Millis::rep>(
        std::ceil(std::min(static_cast<double>(room) / run_.scenario.fleet.speed.value, 1e13)))};
}

void Body::pull_in() {
    tail_.forget_until(run_.now());
    tail_.add({tail_.end(), run_.now(), speed_});
    nose_ += spacing_;
    tail_.add(
        {nose_ - spacing_, tail_.end_time() + time_to_pull_in(spacing_), run_.scenario.fleet.speed.value});
}

Metres Body::offset_at(Millimetres at) const {
    return at == visit_->end()
               ? visit_->piece->to
               : visit_->piece->from + Metres{static_cast<double>(at - visit_->start) * metres_per_room_};
}

Millimetres Body::position_of(Metres offset) const {
    const Piece& piece = *visit_->piece;
    if (offset >= piece.to || offset <= piece.from) {
        return offset >= piece.to ? visit_->end() : visit_->start;
    }
    return piece.room == 0
               ? visit_->start
               : visit_->start +
                     ((static_cast<Millimetres>(2 * ((offset - piece.from).value / metres_per_room_)) + 1) >>
                      1);
}

Body::Move Body::drive(const Itinerary& itinerary, Millimetres target, const Leader& leader) {
    visit_ = itinerary.front;
    const Piece& piece = *visit_->piece;
    assert(visit_->start <= nose_ && nose_ <= target && target <= visit_->end());
    metres_per_room_ = piece.is_roomy && piece.room > 0
                           ? (piece.to - piece.from).value / static_cast<double>(piece.room)
                           : 1e-3;
    resume();

    // Only what the leader has not done yet can hold this vehicle up.
    std::span<const TailTrack::Knot> knots =
        leader.track != nullptr ? leader.track->knots() : std::span<const TailTrack::Knot>{};
    Move move{.is_complete = true};
    do {
        while (has_hold_due())
            [[unlikely]] {
                held_ += holds_.back().duration;
                holds_.pop_back();
                move.is_complete = move.is_complete && move_to(nose_, {}, move.lost);
            }
        while (!knots.empty() && (knots.front().time <= time_ || knots.front().at + leader.shift < nose_)) {
            knots = knots.subspan(1);
        }
        Millimetres at = next_knot(itinerary, target);
        std::optional<TailTrack::Knot> ahead;
        if (!knots.empty()) {
            const TailTrack::Knot* const next = knots.data();
            const TailTrack::Knot* const last = next == leader.track->knots().data() ? nullptr : next - 1;
            if (const Millimetres theirs = next->at + leader.shift; theirs <= at && theirs < target) {
                at = theirs;
                ahead = *next;
            } else if (last != nullptr && last->at + leader.shift < at) {
                ahead = TailTrack::between(*last, *next, at - leader.shift);
            }
        }
        move.is_complete = move.is_complete && move_to(at, ahead, move.lost);
    } while (move.is_complete && (nose_ < target || has_hold_due()) && time_ <= clock_limit);
    move.end = time_;
    vehicle_.note_arrival(time_);
    return move;
}

/// Takes up the lane after any wait on it.
void Body::resume() {
    const Millis now = run_.now();
    if (now > time_) {
        base_ += now - time_;
        // A breakdown only stops the clock of the drive, as it does in free traffic.
        const Millis wait = vehicle_.breakdowns().time_in_use(std::exchange(time_, now), now);
        slow_to(run_.terminal.motion().after_hold_up({speed_}, wait).value);
    }
    tail_.forget_until(now);
    add_knot(nose_, offset_, now);
}

void Body::slow_to(double speed) {
    constexpr double negligible = 0.01;
    if (speed < speed_ - negligible && run_.terminal.motion().has_inertia()) {
        speed_ = speed;
        vehicle_.resume_lane(ahead_, offset_, {speed});
        base_ = time_;
        held_ = {};
        phase_ = 0;
    }
}

bool Body::has_hold_due() const {
    return !holds_.empty() && holds_.back().offset <= visit_->piece->to &&
           position_of(holds_.back().offset) <= nose_;
}

/// The next position at which the time must be exact: where the acceleration changes, at a random stop, and,
/// unless the speed is steady, where the tail clears a zone.
Millimetres Body::next_knot(const Itinerary& itinerary, Millimetres target) const {
    const std::span<const SpeedProfile::Phase> phases = vehicle_.profile().phases();
    std::size_t phase = phase_;
    for (; phase + 1 < phases.size(); ++phase) {
        if (const Millimetres end = position_of(Metres{phases[phase].end}); end > nose_) {
            target = std::min(target, end);
            break;
        }
    }
    if (!holds_.empty()) {
        target = std::min(target, position_of(holds_.back().offset));
    }
    if (const Millis lag = tail_.end_time() - time_; lag > Millis{} && !visit_->piece->is_roomy) {
        // The tail is still being pulled into a roomy place. From here on it keeps up with the nose again.
        const double reach = static_cast<double>(lag.count()) * run_.scenario.fleet.speed.value;
        target = std::min(target, nose_ + static_cast<Millimetres>(std::ceil(reach)));
    }
    if (!phases[phase].is_steady() || visit_->piece->is_roomy) {
        for (const Visit* held = itinerary.rear; held < visit_; ++held) {
            const Millimetres clearing = held->cleared_at() + spacing_;
            target = clearing > nose_ ? std::min(target, clearing) : target;
        }
    }
    return target;
}

/// To the next knot, no sooner than the leader's tail is there. False if it breaks down on the way.
bool Body::move_to(Millimetres at, const std::optional<TailTrack::Knot>& ahead, Millis& lost) {
    const Metres offset = offset_at(at);
    const std::span<const SpeedProfile::Phase> phases = vehicle_.profile().phases();
    std::size_t phase = phase_;
    while (phase + 1 < phases.size() && offset.value > phases[phase].end) {
        ++phase;
    }
    const double speed = phases[phase].speed_at(offset.value);
    const Seconds unhindered{phases[phase].time_at(offset.value, speed)};
    Millis alone = std::max(
        time_, base_ + Delay{conditions_.delay.factor, held_}.applied_to(unhindered * conditions_.slowdown));
    if (has_broken_down_) [[unlikely]] {
        // It stopped where an even speed had taken it, which the profile may have put behind.
        const Seconds flat_out =
            (offset - offset_) / run_.terminal.motion().top_speed(ahead_.front(), vehicle_.cargo());
        alone = std::max(
            alone,
            time_ + Delay{conditions_.delay.factor}.applied_to(flat_out * conditions_.slowdown) - Millis{1});
    }
    const Millis time = ahead ? std::max(alone, ahead->time) : alone;
    if (vehicle_.breakdowns().possible() && stop_for_breakdown(at, time, time - alone)) {
        return false;
    }
    const bool stands = at == nose_;
    has_broken_down_ = has_broken_down_ && offset < visit_->piece->to;
    phase_ = phase;
    speed_ = speed;
    if (time > alone) {
        lost += time - alone;
        base_ += time - alone;
        offset_ = offset;
        const Millis before = std::exchange(time_, time);
        slow_to(
            std::min(ahead->speed,
                     stands ? run_.terminal.motion().after_hold_up({speed}, time - before).value : speed));
    }
    add_knot(at, offset, time);
    return true;
}

/// Ends the move where a breakdown catches the vehicle on its way to a knot, if one does.
bool Body::stop_for_breakdown(Millimetres at, Millis time, Millis delay) {
    const Millis failure = std::max(time_, vehicle_.breakdowns().at_or_after(time_).start);
    if (failure >= time) {
        return false;
    }
    const double share = Seconds{failure - time_} / (time - time_);
    const Millimetres reached = nose_ + static_cast<Millimetres>(static_cast<double>(at - nose_) * share);
    base_ += to_millis(delay * share);
    has_broken_down_ = true;
    add_knot(reached, reached == nose_ ? offset_ : offset_at(reached), failure);
    return true;
}

void Body::add_knot(Millimetres at, Metres offset, Millis time) {
    // Packing vehicles closer does not get their tails out of the places behind any sooner.
    const bool is_pulling_in = visit_->piece->is_roomy && nose_ < visit_->start + spacing_;
    const Millimetres pulled = std::min(at, visit_->start + spacing_) - nose_;
    tail_.add({at - spacing_,
               is_pulling_in ? std::max(time, tail_.end_time() + time_to_pull_in(pulled)) : time, speed_});
    nose_ = at;
    offset_ = offset;
    time_ = time;
    vehicle_.report_position(offset, time);
}

}  // namespace quaysim
