#include "model/fleet_planning/forecast.hpp"

#include <limits>

namespace quaysim::planning {

Forecast::Forecast(const Terminal& terminal, TimeSets& times)
    : terminal_(terminal),
      times_(times),
      sites_(terminal),
      trips_(static_cast<std::size_t>(terminal.scenario().fleet.size)),
      starts_(2 * terminal.jobs().size()),
      previous_on_crane_(starts_.size()) {}

double Forecast::run(const JobRoutes& routes, std::size_t set) {
    constexpr double not_yet = std::numeric_limits<double>::infinity();
    set_ = set;
    makespan_ = 0;
    cranes_.assign(sites_.cranes, {});
    turn_ = sites_.first_listed;
    set_out_.assign(terminal_.jobs().size(), not_yet);
    waiting_.assign(terminal_.jobs().size(), VehicleId{});
    sequence_.clear();
    for (const VehicleId vehicle : terminal_.vehicles()) {
        trips_[vehicle] = {.jobs_left = routes[vehicle],
                           .from = terminal_.start_node(vehicle),
                           .free = ticks(terminal_.scenario().fleet.ready_at(vehicle.index()))};
        send(vehicle);
    }
    while (!arrivals_.empty()) {
        const VehicleId vehicle = arrivals_.top().second;
        arrivals_.pop();
        arrive(vehicle);
    }
    if (sequence_.size() != starts_.size()) {
        return not_yet;
    }
    return makespan_;
}

double Forecast::mean_finish() const {
    double sum = 0;
    for (const Trip& trip : trips_) {
        sum += trip.free;
    }
    return sum / static_cast<double>(trips_.size());
}

void Forecast::send(VehicleId vehicle) {
    Trip& trip = trips_[vehicle];
    if (trip.jobs_left.empty()) {
        return;
    }
    const JobId job = trip.jobs_left.front();
    trip.jobs_left = trip.jobs_left.subspan(1);
    set_out_[job] = trip.free;
    trip.heading_for = handover_of(job, pickup);
    trip.arrival = std::max(trip.free + times_.drive(times_.find_drive(trip.from, job), set_),
                            ticks(terminal_.jobs()[job].release));
    arrivals_.emplace(trip.arrival, vehicle);
}

void Forecast::arrive(VehicleId vehicle) {
    const Handover handover = trips_[vehicle].heading_for;
    const Site& site = sites_.of_handover[handover];
    if (!site.listed) {
        serve(vehicle);
        return;
    }
    waiting_[job_of(handover)] = vehicle;
    for (Handover& turn = turn_[site.first_crane]; turn != no_handover && waiting_[job_of(turn)].valid();
         turn = sites_.of_handover[turn].next_listed) {
        serve(waiting_[job_of(turn)]);
    }
}

void Forecast::serve(VehicleId vehicle) {
    Trip& trip = trips_[vehicle];
    const Handover handover = trip.heading_for;
    const JobId job = job_of(handover);
    const Step step = step_of(handover);
    const Site& site = sites_.of_handover[handover];
    const auto first = cranes_.begin() + site.first_crane;
    Crane unshared;
    Crane& crane = terminal_.scenario().crane_queues
                       ? *std::min_element(first, first + site.cranes,
                                           [](const Crane& a, const Crane& b) { return a.free < b.free; })
                       : unshared;
    double free = crane.free;
    if (step == pickup && !site.listed && &crane != &unshared) {
        free = std::max(free, std::min(set_out_[job], set_out_[site.herald.valid() ? site.herald : job]));
    }
    // A buffer does not let a handover overtake the one before it.
    const double arrival = std::max(trip.arrival, crane.last == no_handover ? 0 : starts_[crane.last]);
    const Meeting meeting = meet(site, times_.job(job, set_), step, arrival, free);
    starts_[handover] = meeting.start;
    previous_on_crane_[handover] = crane.last;
    crane = {meeting.crane_free, handover};
    sequence_.push_back(handover);
    makespan_ = std::max(makespan_, crane.free);
    if (step == pickup) {
        trip.heading_for = handover_of(job, drop);
        trip.arrival = meeting.end + times_.job(job, set_).loaded;
        arrivals_.emplace(trip.arrival, vehicle);
    } else {
        trip.from = terminal_.drop_node(job);
        trip.free = meeting.end;
        send(vehicle);
    }
}

}  // namespace quaysim::planning
