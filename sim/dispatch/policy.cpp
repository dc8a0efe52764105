#include "sim/dispatch/policy.hpp"

#include <algorithm>

namespace quaysim {

std::span<const JobId> Policy::coming_jobs() {
    next_in_lists_.clear();
    if (follows_plan() || !board_.terminal().scenario().crane_queues) {
        return {};
    }
    for (const QuayCraneId crane : board_.cranes()) {
        if (const JobId job = next_in_list(board_, crane); job.valid()) {
            next_in_lists_.push_back(job);
        }
    }
    return next_in_lists_;
}

JobId next_in_list(const JobBoard& board, QuayCraneId crane) {
    const Jobs& jobs = board.terminal().jobs();
    const std::vector<JobId>& open = board.candidates(crane);
    const auto first = std::min_element(open.begin(), open.end(), [&jobs](JobId a, JobId b) {
        return std::pair{jobs[a].release, a} < std::pair{jobs[b].release, b};
    });
    return first != open.end() ? *first : JobId{};
}

bool fetching_takes_time(const Scenario& scenario) {
    return scenario.crane_queues && (scenario.yard_cranes.mean_cycle() > 0 || scenario.yard_cranes.motion);
}

Millis soonest_start(const JobBoard& board, const FreeVehicle& vehicle, JobId job) {
    const Terminal& terminal = board.terminal();
    return std::max(vehicle.now + terminal.router().time(vehicle.node, board.pickup_node(job)),
                    terminal.jobs()[job].release);
}

JobId soonest_candidate(const JobBoard& board, const FreeVehicle& vehicle, QuayCraneId crane) {
    if (board.candidates(crane).size() > 1 && fetching_takes_time(board.terminal().scenario())) {
        return next_in_list(board, crane);
    }
    std::pair best{Millis::max(), JobId{}};
    for (const JobId job : board.candidates(crane)) {
        best = std::min(best, {soonest_start(board, vehicle, job), job});
    }
    return best.second;
}

}  // namespace quaysim
