#include "model/terminal/bays.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace quaysim {

bool draws_its_bay(const Scenario& scenario, const Job& job) {
    const auto& blocks = scenario.layout.yard_blocks;
    // At berths the block may turn out to be any.
    const auto has_bays = [](const YardBlock& block) { return block.bays > 1; };
    return !job.bay && (has_bays(blocks[job.yard_block]) ||
                        (scenario.uses_berths() && std::any_of(blocks.begin(), blocks.end(), has_bays)));
}

// The middle bay for all would put two cranes in each other's way far more than chance does. Steps of the
// golden ratio cover a block evenly, however few its jobs.
void spread_bays_evenly(Scenario& scenario) {
    IdVector<YardBlockId, double> position(scenario.layout.yard_blocks.size(), 0.5);
    for (Job& job : scenario.jobs) {
        if (draws_its_bay(scenario, job)) {
            double& share = position[job.yard_block];
            job.bay = 1 + static_cast<int>(share * scenario.layout.yard_blocks[job.yard_block].bays);
            share = std::fmod(share + std::numbers::phi, 1.0);
        }
    }
    for (Job& job : scenario.jobs) {
        job.bay = job.brought_by.valid() ? scenario.jobs[job.brought_by].bay : job.bay;
    }
}

}  // namespace quaysim
