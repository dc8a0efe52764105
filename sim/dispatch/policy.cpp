#include "sim/dispatch/policy.hpp"

#include <algorithm>

namespace quaysim {

Millis soonest_start(const JobBoard& board, const FreeVehicle& vehicle, JobId job) {
    const Terminal& terminal = board.terminal();
    return std::max(vehicle.now + terminal.router().time(vehicle.node, board.pickup_node(job)),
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
