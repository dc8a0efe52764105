#include "sim/dispatch/dispatcher.hpp"

#include <algorithm>
#include <stdexcept>

namespace quaysim {

bool Dispatcher::put_to_caller(const FreeVehicle& vehicle) {
    if (request_ || !is_needed(vehicle.id)) {
        return false;
    }
    request_ = vehicle;
    return true;
}

void Dispatcher::note_resting(const FreeVehicle& vehicle, Actor& actor) {
    const auto is_listed = [&actor](const Spare& spare) { return spare.actor == &actor; };
    if (has_more_for(vehicle.id) && !is_needed(vehicle.id)) {
        // It may have been woken by another than the dispatcher.
        std::erase_if(spares_, is_listed);
        spares_.push_back({&actor, vehicle.node});
    }
}

/// A crane that is one short will get a vehicle that has just finished a job, which saves two drives.
void Dispatcher::call_spare() {
    const QuayCraneId crane = demand_.crane_short_of(2, board_);
    if (!crane.valid()) {
        return;
    }
    const Terminal& terminal = board_.terminal();
    const NodeId pickup = board_.pickup_node(board_.candidates(crane).front());

    const auto nearest =
        std::min_element(spares_.begin(), spares_.end(), [&](const Spare& a, const Spare& b) {
            return terminal.router().time(a.node, pickup) < terminal.router().time(b.node, pickup);
        });
    nearest->actor->wake();
    spares_.erase(nearest);
}

void Dispatcher::answer(JobId job) {
    if (!request_) {
        throw std::logic_error("no vehicle waits for a decision");
    }
    if (job.valid() && !board_.may_give_out(job)) {
        refuse_choice();
    }
    answer_ = job;
}

JobId Dispatcher::offer(const FreeVehicle& vehicle, Actor& asker) {
    if (!is_needed(vehicle.id)) {
        return {};
    }
    const JobId job = answer_ ? *answer_ : policy_->choose(vehicle);
    chosen_ = !answer_ && job.valid() && board_.terminal().jobs()[job].has_choice ? job : JobId{};
    request_.reset();
    answer_.reset();
    if (job.valid() && !follows_plan_ && !board_.may_give_out(job)) {
        refuse_choice();
    }
    if (!job.valid() && std::find(turned_away_.begin(), turned_away_.end(), &asker) == turned_away_.end()) {
        turned_away_.push_back(&asker);
    }
    return job;
}

void Dispatcher::refuse_choice() const {
    const Scenario& scenario = board_.terminal().scenario();
    throw InputError(Problem{
        scenario.origin_of("dispatch.policy"),
        "policy " + scenario.dispatch.policy + " chose a job that is taken, or out of its quay crane's order",
        "Let it choose among the candidates"});
}

}  // namespace quaysim
