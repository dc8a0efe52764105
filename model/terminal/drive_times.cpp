#include "model/terminal/drive_times.hpp"

namespace quaysim {

void DriveTimes::draw_ahead(std::span<const EdgeId> ahead) {
    const bool loaded = trip_.cargo == Cargo::loaded;
    const Purpose for_factor = loaded ? Purpose::loaded_factor : Purpose::empty_factor;
    const Purpose for_stop = loaded ? Purpose::loaded_stop : Purpose::empty_stop;
    const std::size_t count = std::min(ahead.size(), drawn_.size());
    DrawBatch batch(*streams_);
    for (std::size_t index = 0; index < count; ++index) {
        batch.set_key(2 * index, for_factor, trip_.key, ahead[index].index());
        batch.set_key(2 * index + 1, for_stop, trip_.key, ahead[index].index());
    }
    batch.generate(2 * count);
    for (std::size_t index = 0; index < count; ++index) {
        const EdgeCongestion& congestion = terminal_.congestion(ahead[index]);
        Seconds stop{};
        if (batch.first_uniform(2 * index + 1) < congestion.stop->probability) {
            Draws draws = batch.draws(2 * index + 1);
            draws.uniform();
            stop = Seconds{congestion.stop->duration.next(draws)};
        }
        drawn_[index] = {ahead[index], {congestion.factor->sample(batch, 2 * index), stop}};
    }
    next_ = 0;
    drawn_count_ = static_cast<std::uint32_t>(count);
}

Millis DriveTimes::leg(Trip trip, NodeId from, NodeId to) {
    set_off(trip);
    return arrival(from, to, {}, [](auto... /*edge_and_times*/) {});
}

Millis DriveTimes::empty_leg(NodeId from, JobId job) {
    return leg({job.index(), Cargo::empty}, from, terminal_.pickup_node(job));
}

Millis DriveTimes::loaded_leg(JobId job) {
    return leg({job.index(), Cargo::loaded}, terminal_.pickup_node(job), terminal_.drop_node(job));
}

}  // namespace quaysim
