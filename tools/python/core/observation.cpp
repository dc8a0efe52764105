#include "tools/python/core/observation.hpp"

#include <algorithm>
#include <numeric>

namespace quaysim::python {
namespace {

// Units in which the usual values are near 1, which networks learn from best.
float in_hundreds(Millis time) {
    return static_cast<float>(time.count()) / 100'000;
}

float in_hours(Millis time) {
    return static_cast<float>(time.count()) / 3'600'000;
}

float share(std::size_t part, std::size_t whole) {
    return static_cast<float>(part) / static_cast<float>(std::max<std::size_t>(1, whole));
}

float charge_of(const JobBoard& board, VehicleId vehicle) {
    const std::optional<Battery>& battery = board.terminal().scenario().fleet.battery;
    return battery ? static_cast<float>(board.charges()[vehicle].energy / battery->capacity) : 1;
}

template <class... Values>
float* put_features(float* next, Values... values) {
    ((*next++ = static_cast<float>(values)), ...);
    return next;
}

Point middle_of(const Layout& layout) {
    Point sum;
    for (const Node& node : layout.nodes) {
        sum = {sum.x + node.position.x, sum.y + node.position.y};
    }
    const double each = 1.0 / static_cast<double>(layout.nodes.size());
    return {sum.x * each, sum.y * each};
}

}  // namespace

Observation::Observation(const Terminal& terminal, bool offers_waiting)
    : offers_waiting_(offers_waiting),
      slots_of_a_crane_(
          terminal.scenario().works_in_listed_order() ? 1 : 1 + terminal.layout().yard_blocks.size()),
      parts_{
          {{"request", 1, 6},
           {"slots", slots_of_a_crane_ * terminal.layout().quay_cranes.size(), 8},
           {"vehicles", static_cast<std::size_t>(terminal.scenario().fleet.size), 6},
           {"berths",
            terminal.scenario().uses_berths() ? std::max<std::size_t>(1, terminal.layout().berths.size()) : 0,
            4}}},
      origin_(middle_of(terminal.layout())),
      jobs_(parts_[1].rows) {}

std::size_t Observation::size() const {
    return std::accumulate(parts_.begin(), parts_.end(), std::size_t{0},
                           [](std::size_t sum, const Part& part) { return sum + part.rows * part.features; });
}

std::size_t Observation::action_for(const JobBoard& board, JobId job) const {
    if (!job.valid()) {
        return wait_action();
    }
    const JobBoard::Progress& progress = board.progress(job);
    const bool is_by_block = slots_of_a_crane_ > 1 && progress.kind == JobKind::load;
    return progress.crane.index() * slots_of_a_crane_ + (is_by_block ? 1 + progress.block.index() : 0);
}

JobId Observation::job_for(std::size_t action) const {
    if (allows(action)) {
        return action < jobs_.size() ? jobs_[action] : JobId{};
    }
    return *std::find_if(jobs_.begin(), jobs_.end(), [](JobId job) { return job.valid(); });
}

void Observation::write(const JobBoard& board, const FreeVehicle& asker, std::span<float> values,
                        std::span<std::uint8_t> mask) {
    const Terminal& terminal = board.terminal();
    std::fill(values.begin(), values.end(), 0);
    may_wait_ = offers_waiting_ && board.has_job_under_way();
    board.surroundings().list_vessels(in_port_);
    const auto waiting =
        std::ranges::count_if(in_port_, [](const VesselInPort& one) { return !one.berth.valid(); });
    const Point place = terminal.layout().nodes[asker.node].position;
    float* next =
        put_features(values.data(), in_hours(asker.now), share(board.jobs_left(), terminal.jobs().size()),
                     (place.x - origin_.x).value / 100, (place.y - origin_.y).value / 100,
                     charge_of(board, asker.id), waiting);
    next = write_slots(board, asker, next);
    next = write_vehicles(board, asker, next);
    write_berths(terminal.scenario(), asker.now, next);
    for (std::size_t action = 0; action < mask.size(); ++action) {
        mask[action] = allows(action) ? 1 : 0;
    }
}

float* Observation::write_slots(const JobBoard& board, const FreeVehicle& asker, float* next) {
    const Router& router = board.terminal().router();
    std::fill(jobs_.begin(), jobs_.end(), JobId{});
    std::size_t most_left = 0;
    for (const QuayCraneId crane : board.cranes()) {
        most_left = std::max(most_left, board.jobs_left(crane));
    }
    for (const QuayCraneId crane : board.cranes()) {
        for (const JobId job : board.candidates(crane)) {
            const std::size_t slot = action_for(board, job);
            jobs_[slot] = job;
            put_features(
                next + slot * parts_[1].features, 1, board.progress(job).kind == JobKind::load,
                in_hundreds(router.time(asker.node, board.pickup_node(job))),
                in_hundreds(router.time(board.pickup_node(job), board.drop_node(job), Cargo::loaded)),
                in_hundreds(std::max(Millis{}, board.terminal().jobs()[job].release - asker.now)),
                board.on_their_way(crane), share(most_left - board.jobs_left(crane), 10),
                in_hundreds(asker.now - board.last_served_at(crane)));
        }
    }
    return next + jobs_.size() * parts_[1].features;
}

float* Observation::write_vehicles(const JobBoard& board, const FreeVehicle& asker, float* next) const {
    for (const VehicleId vehicle : board.terminal().vehicles()) {
        const Point place = board.terminal().layout().nodes[board.surroundings().node_of(vehicle)].position;
        const JobId job = board.job_of(vehicle);
        const JobBoard::Progress progress =
            job.valid() ? board.progress(job) : JobBoard::Progress{.since = asker.now};
        next = put_features(next, (place.x - origin_.x).value / 100, (place.y - origin_.y).value / 100,
                            static_cast<int>(progress.stage), job.valid() ? progress.crane.index() + 1 : 0,
                            in_hundreds(asker.now - progress.since), charge_of(board, vehicle));
    }
    return next;
}

void Observation::write_berths(const Scenario& scenario, Millis now, float* next) const {
    for (const VesselInPort& vessel : in_port_) {
        if (vessel.berth.valid()) {
            put_features(next + vessel.berth.index() * parts_[3].features, 1, share(vessel.jobs_left, 100),
                         in_hours(now - vessel.arrival),
                         in_hours(scenario.vessels()[vessel.id].deadline.value_or(Millis{})));
        }
    }
}

}  // namespace quaysim::python
