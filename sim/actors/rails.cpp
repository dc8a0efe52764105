#include "sim/actors/rails.hpp"

#include <cmath>

#include "model/terminal/machine_outages.hpp"

namespace quaysim {

Rails::Rails(const RunContext& run, YardBlockId block) : motion_(run.scenario.yard_cranes.motion) {
    const YardBlock& shape = run.scenario.layout.yard_blocks[block];
    far_end_ = shape.bay_length * shape.bays;
    const auto count = static_cast<std::uint32_t>(shape.gantry_cranes);
    const Metres spacing =
        motion_ && count > 1 ? std::max(motion_->clearance, far_end_ * (1.0 / (count - 1))) : Metres{};
    for (std::uint32_t crane = 0; crane < count; ++crane) {
        cranes_.push_back({outages_of(block, crane, run.scenario, run.streams), spacing * crane});
    }
}

Metres Rails::clear_position(std::size_t other, std::size_t crane, Metres position) const {
    return position + motion_->clearance * (static_cast<double>(other) - static_cast<double>(crane));
}

Millis Rails::send(Crane& crane, Metres position, Millis start, Millis now) {
    const bool has_set_off = crane.sets_off <= now;
    crane.nearest = std::min({has_set_off ? crane.position : crane.nearest, crane.position, position});
    crane.furthest = std::max({has_set_off ? crane.position : crane.furthest, crane.position, position});
    const Metres travel{std::abs((position - crane.position).value)};
    crane.position = position;
    crane.sets_off = start;
    crane.free_at = crane.breakdowns.finish(start, to_millis(travel / motion_->gantry_speed));
    return crane.free_at;
}

Rails::Reservation Rails::reserve_with_travel(std::size_t crane, Metres position, Millis work, Millis now) {
    Crane& own = cranes_[crane];
    const auto is_in_the_way = [&](std::size_t other, Metres at) {
        const Metres clear = clear_position(other, crane, position);
        return other < crane ? at > clear : other > crane && at < clear;
    };
    Millis start = std::max(now, own.free_at);
    for (std::size_t other = 0; other < cranes_.size(); ++other) {
        Crane& neighbour = cranes_[other];
        if (is_in_the_way(other, neighbour.position)) {
            start = std::max(start, neighbour.free_at);
        } else if (neighbour.sets_off > now &&
                   is_in_the_way(other, other < crane ? neighbour.furthest : neighbour.nearest)) {
            start = std::max(start, neighbour.sets_off);
        }
    }
    Millis arrival = send(own, position, start, now);
    for (std::size_t other = 0; other < cranes_.size(); ++other) {
        if (is_in_the_way(other, cranes_[other].position)) {
            arrival =
                std::max(arrival, send(cranes_[other], clear_position(other, crane, position), start, now));
        }
    }
    arrival = own.breakdowns.back_in_use(arrival);
    own.free_at = own.breakdowns.finish(arrival, work);
    return {start, arrival, own.free_at};
}

}  // namespace quaysim
