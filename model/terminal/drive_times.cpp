#include "model/terminal/drive_times.hpp"

#include <cmath>

namespace quaysim {

std::vector<Hold> DriveTimes::holds(LaneId lane) const {
    const LaneCongestion& congestion = terminal_.congestion(lane);
    const Metres length = terminal_.lanes()[lane].length;
    if (!streams_) {
        return {{length, congestion.usual.stop}};
    }
    const RandomStop& stop = *congestion.stop;
    Draws draws = streams_->draws(stop_purpose(), trip_.key, congestion.stop_key);
    if (stop.per_km == 0) {
        draws.uniform();
        return {{length, Seconds{stop.duration.next(draws)}}};
    }
    // The distances between stops are exponential, so their number in a lane is Poisson.
    const auto to_next = [&] { return Metres{-std::log1p(-draws.uniform()) * 1000 / stop.per_km}; };
    std::vector<Hold> holds;
    for (Metres offset = to_next(); offset < length; offset += to_next()) {
        holds.push_back({offset, Seconds{stop.duration.next(draws)}});
    }
    return holds;
}

void DriveTimes::draw_ahead(std::span<const LaneId> ahead) {
    const Purpose for_factor = trip_.cargo == Cargo::loaded ? Purpose::loaded_factor : Purpose::empty_factor;
    const std::size_t count = std::min(ahead.size(), drawn_.size());
    DrawBatch batch(*streams_);
    for (std::size_t index = 0; index < count; ++index) {
        const LaneCongestion& congestion = terminal_.congestion(ahead[index]);
        batch.set_key(2 * index, for_factor, trip_.key, congestion.factor_key);
        batch.set_key(2 * index + 1, stop_purpose(), trip_.key, congestion.stop_key);
    }
    batch.generate(2 * count);
    for (std::size_t index = 0; index < count; ++index) {
        const LaneCongestion& congestion = terminal_.congestion(ahead[index]);
        Seconds stop{};
        if (batch.first_uniform(2 * index + 1) < congestion.stop_chance) {
            for (const Hold& hold : holds(ahead[index])) {
                stop += hold.duration;
            }
        }
        drawn_[index] = {ahead[index], {congestion.factor->sample(batch, 2 * index), stop}};
    }
    next_ = 0;
    drawn_count_ = static_cast<std::uint32_t>(count);
}

Millis DriveTimes::leg(Trip trip, NodeId from, NodeId to) {
    set_off(trip);
    return arrival(from, to, {}, [](auto... /*lane_and_times*/) {});
}

Millis DriveTimes::empty_leg(NodeId from, JobId job) {
    return leg({job.index(), Cargo::empty}, from, terminal_.pickup_node(job));
}

Millis DriveTimes::loaded_leg(JobId job) {
    return leg({job.index(), Cargo::loaded}, terminal_.pickup_node(job), terminal_.drop_node(job));
}

}  // namespace quaysim
