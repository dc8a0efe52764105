#include "sim/actors/relief.hpp"

#include <algorithm>
#include <queue>

#include "model/terminal/machine_outages.hpp"
#include "sim/actors/agv.hpp"

namespace quaysim {

Relief::Relief(RunContext& run, const Fleet& fleet, std::function<bool()> is_stuck)
    : Actor(run.engine),
      run_(run),
      fleet_(fleet),
      is_stuck_(std::move(is_stuck)),
      repair_(run.scenario.fleet.breakdowns->repair) {}

Process Relief::live() {
    IdVector<VehicleId, Outages> breakdowns;
    using Next = std::pair<Millis, VehicleId>;
    std::priority_queue<Next, std::vector<Next>, std::greater<>> failures;
    for (const VehicleId vehicle : run_.terminal.vehicles()) {
        breakdowns.add(outages_of(vehicle, run_.scenario, run_.streams));
        failures.emplace(breakdowns.back().at_or_after({}).start, vehicle);
    }
    while (failures.top().first <= clock_limit && !is_stuck_()) {
        const auto [start, vehicle] = failures.top();
        failures.pop();
        co_await sleep_until(start);
        const Outages::Span outage = breakdowns[vehicle].at_or_after(start);
        failures.emplace(breakdowns[vehicle].at_or_after(std::max(outage.end, start + Millis{1})).start,
                         vehicle);
        if (const JobId job = job_to_give_back(vehicle); job.valid()) {
            given_back_.push_back({vehicle, outage});
            call_idle_vehicles(job);
        }
    }
}

JobId Relief::job_to_give_back(VehicleId vehicle) const {
    const JobId job = run_.board().job_of(vehicle);
    return job.valid() && run_.board().progress(job).stage == JobStage::to_pickup ? job : JobId{};
}

/// The nearest looks first.
void Relief::call_idle_vehicles(JobId job) {
    std::vector<std::pair<Millis, std::size_t>> idle;
    for (std::size_t vehicle = 0; vehicle < fleet_.size(); ++vehicle) {
        if (const NodeId node = fleet_[vehicle]->resting_at(); node.valid()) {
            idle.emplace_back(run_.terminal.router().time(node, run_.board().pickup_node(job)), vehicle);
        }
    }
    std::sort(idle.begin(), idle.end());
    for (const auto& [drive, vehicle] : idle) {
        fleet_[vehicle]->wake();
    }
}

bool Relief::put_to_work(Agv& substitute, const FreeVehicle& where) {
    std::erase_if(given_back_, [this](const Failure& failure) {
        return failure.outage.end <= now() || !job_to_give_back(failure.vehicle).valid();
    });
    return std::any_of(given_back_.begin(), given_back_.end(), [&](const Failure& failure) {
        const NodeId pickup = run_.board().pickup_node(job_to_give_back(failure.vehicle));
        return run_.terminal.router().time(where.node, pickup) <
                   repair_.after(now() - failure.outage.start) &&
               substitute.take_over_from(*fleet_[failure.vehicle.index()], where);
    });
}

}  // namespace quaysim
