#include "sim/dispatch/dispatcher.hpp"

#include <algorithm>

namespace quaysim {

Dispatcher::Dispatcher(JobBoard board, const Routes& routes)
    : board_(std::move(board)), routes_(&routes), jobs_taken_(routes.size()) {}

Dispatcher::Dispatcher(JobBoard board, const PolicyMaker& make_policy)
    : board_(std::move(board)), policy_(make_policy(board_)) {}

bool Dispatcher::has_more_for(VehicleId vehicle) const {
    return routes_ != nullptr ? jobs_taken_[vehicle] < (*routes_)[vehicle].size() : board_.open_jobs() > 0;
}

JobId Dispatcher::offer(const FreeVehicle& vehicle, Actor& asker) {
    if (!has_more_for(vehicle.id)) {
        return {};
    }
    if (routes_ != nullptr) {
        return (*routes_)[vehicle.id][jobs_taken_[vehicle.id]];
    }
    const JobId job = policy_->choose(vehicle);
    if (job.valid() && !board_.may_give_out(job)) {
        refuse_choice();
    }
    if (!job.valid() && std::find(turned_away_.begin(), turned_away_.end(), &asker) == turned_away_.end()) {
        turned_away_.push_back(&asker);
    }
    return job;
}

void Dispatcher::assign(JobId job, const FreeVehicle& vehicle) {
    board_.assign(job, vehicle.id, vehicle.node, vehicle.now);
    if (routes_ != nullptr) {
        ++jobs_taken_[vehicle.id];
    }
    call_idle_vehicles();
}

void Dispatcher::refuse_choice() const {
    const Scenario& scenario = board_.terminal().scenario();
    throw InputError(Problem{
        scenario.origin_of("dispatch.policy"),
        "policy " + scenario.dispatch.policy + " chose a job that is taken, or out of its quay crane's order",
        "Let it choose among the candidates"});
}

}  // namespace quaysim
