#include "sim/dispatch/policy.hpp"

#include <algorithm>
#include <map>

namespace quaysim {
namespace {

std::map<std::string, PolicyMaker>& live_policies() {
    static std::map<std::string, PolicyMaker> policies{{"fifo", make_fifo},
                                                       {"nearest", make_nearest},
                                                       {"dedicated", make_dedicated},
                                                       {"inventory", make_inventory},
                                                       {"lookahead", make_lookahead}};
    return policies;
}

}  // namespace

bool register_policy(const std::string& name, PolicyMaker maker) {
    const std::vector<std::string> taken = policy_names();
    return std::find(taken.begin(), taken.end(), name) == taken.end() &&
           live_policies().emplace(name, std::move(maker)).second;
}

const PolicyMaker* find_policy(const std::string& name) {
    const auto found = live_policies().find(name);
    return found != live_policies().end() ? &found->second : nullptr;
}

std::vector<std::string> policy_names() {
    std::vector<std::string> names{"schedule", "robust", "hindsight"};
    for (const auto& policy : live_policies()) {
        names.push_back(policy.first);
    }
    return names;
}

Millis soonest_start(const JobBoard& board, const FreeVehicle& vehicle, JobId job) {
    const Terminal& terminal = board.terminal();
    return std::max(vehicle.now + terminal.router().time(vehicle.node, terminal.pickup_node(job)),
                    terminal.jobs()[job].release);
}

JobId soonest_candidate(const JobBoard& board, const FreeVehicle& vehicle, QuayCraneId crane) {
    std::pair best{Millis::max(), JobId{}};
    for (const JobId job : board.candidates(crane)) {
        best = std::min(best, {soonest_start(board, vehicle, job), job});
    }
    return best.second;
}

}  // namespace quaysim
