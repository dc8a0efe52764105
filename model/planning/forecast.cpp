#include "model/planning/forecast.hpp"

#include <algorithm>
#include <limits>

namespace quaysim::planning {

Forecast::Forecast(const Terminal& terminal, TimeSets& times)
    : terminal_(terminal),
      times_(times),
      first_listed_(terminal.layout().quay_cranes.size(), no_handover),
      trips_(static_cast<std::size_t>(terminal.scenario().fleet.size)),
      starts_(2 * terminal.jobs().size()),
      previous_on_crane_(starts_.size()) {
    IdVector<YardBlockId, Site> blocks;
    auto cranes = static_cast<std::uint32_t>(first_listed_.size());
    for (const YardBlock& block : terminal.layout().yard_blocks) {
        blocks.push_back({cranes, static_cast<std::uint32_t>(block.gantry_cranes), false});
        cranes += blocks.back().cranes;
    }
    cranes_.resize(cranes);

    std::vector<Handover> last_listed = first_listed_;
    for (const JobId id : terminal.jobs().ids()) {
        const Job& job = terminal.jobs()[id];
        const Step at_quay = job.kind == JobKind::discharge ? pickup : drop;
        const Site quay{job.quay_crane.index(), 1, terminal.scenario().works_in_listed_order()};
        sites_.push_back(at_quay == pickup ? quay : blocks[job.yard_block]);
        sites_.push_back(at_quay == drop ? quay : blocks[job.yard_block]);
        Handover& last = last_listed[quay.first_crane];
        (last == no_handover ? first_listed_[quay.first_crane] : sites_[last].next_listed) =
            handover_of(id, at_quay);
        last = handover_of(id, at_quay);
    }
}

double Forecast::run(const JobRoutes& routes, std::size_t set) {
    done_.assign(routes.size(), 0);
    return run(
        [this, &routes](VehicleId vehicle, double /*free*/) {
            return done_[vehicle] < routes[vehicle].size() ? routes[vehicle][done_[vehicle]++] : JobId{};
        },
        set);
}

double Forecast::run(const NextJob& next_job, std::size_t set) {
    set_ = set;
    makespan_ = 0;
    std::fill(cranes_.begin(), cranes_.end(), Crane{});
    turn_ = first_listed_;
    waiting_.assign(terminal_.jobs().size(), VehicleId{});
    sequence_.clear();
    for (const VehicleId vehicle : terminal_.vehicles()) {
        trips_[vehicle] = {.from = terminal_.start_node(vehicle)};
        arrivals_.emplace(ticks(terminal_.scenario().fleet.ready_at(vehicle.index())), vehicle);
    }
    while (!arrivals_.empty()) {
        const auto [time, vehicle] = arrivals_.top();
        arrivals_.pop();
        if (trips_[vehicle].heading_for == no_handover) {
            send(vehicle, time, next_job);
        } else {
            arrive(vehicle, next_job);
        }
    }
    return sequence_.size() == starts_.size() ? makespan_ : std::numeric_limits<double>::infinity();
}

double Forecast::mean_finish() const {
    double sum = 0;
    for (const Trip& trip : trips_) {
        sum += trip.set_out;
    }
    return sum / static_cast<double>(trips_.size());
}

void Forecast::send(VehicleId vehicle, double free, const NextJob& next_job) {
    Trip& trip = trips_[vehicle];
    trip.set_out = free;
    if (const JobId job = next_job(vehicle, free); job.valid()) {
        trip.heading_for = handover_of(job, pickup);
        trip.arrival = std::max(free + times_.drive(times_.find_drive(trip.from, job), set_),
                                ticks(terminal_.jobs()[job].release));
        arrivals_.emplace(trip.arrival, vehicle);
    }
}

void Forecast::arrive(VehicleId vehicle, const NextJob& next_job) {
    const Handover handover = trips_[vehicle].heading_for;
    if (!sites_[handover].listed) {
        serve(vehicle, next_job);
        return;
    }
    waiting_[job_of(handover)] = vehicle;
    for (Handover& turn = turn_[sites_[handover].first_crane];
         turn != no_handover && waiting_[job_of(turn)].valid(); turn = sites_[turn].next_listed) {
        serve(waiting_[job_of(turn)], next_job);
    }
}

void Forecast::serve(VehicleId vehicle, const NextJob& next_job) {
    Trip& trip = trips_[vehicle];
    const Handover handover = trip.heading_for;
    const Step step = step_of(handover);
    const JobTimes& times = times_.job(job_of(handover), set_);
    const Site& site = sites_[handover];
    const auto first = cranes_.begin() + site.first_crane;
    Crane unshared;
    Crane& crane = terminal_.scenario().crane_queues
                       ? *std::min_element(first, first + site.cranes,
                                           [](const Crane& a, const Crane& b) { return a.free < b.free; })
                       : unshared;
    double ready = crane.free;
    if (step == pickup) {
        // Without a list, a crane learns of a job when a vehicle sets out for it.
        const bool knows_ahead = site.listed || &crane == &unshared;
        ready = (knows_ahead ? ready : std::max(ready, trip.set_out)) + times.cycle[pickup];
    }
    starts_[handover] = std::max(trip.arrival, ready);
    const double end = starts_[handover] + times.handover[step];
    previous_on_crane_[handover] = crane.last;
    crane = {end + (step == drop ? times.cycle[drop] : 0), handover};
    sequence_.push_back(handover);
    makespan_ = std::max(makespan_, crane.free);
    if (step == pickup) {
        trip.heading_for = handover + 1;
        trip.arrival = end + times.loaded;
        arrivals_.emplace(trip.arrival, vehicle);
    } else {
        trip.from = terminal_.drop_node(job_of(handover));
        send(vehicle, end, next_job);
    }
}

}  // namespace quaysim::planning
