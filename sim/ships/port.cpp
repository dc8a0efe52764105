#include "sim/ships/port.hpp"

#include <algorithm>

namespace quaysim {

Port::Port(const Terminal& terminal)
    : quay(terminal.layout()),
      calls(calls_of(terminal.scenario(), quay)),
      feeders(calls.size()),
      promised(terminal.layout().yard_blocks.size()) {
    for (const Call& call : calls) {
        for (const VesselId fed : call.feeds) {
            ++feeders[fed];
        }
    }
    for (const Job& job : terminal.jobs()) {
        by_land.add(job.brought_by.valid() ? 0 : job.boxes);
        promised[job.yard_block] += comes_for_one_block(job, terminal.scenario()) ? job.boxes : 0;
    }
    for (const Job& job : terminal.jobs()) {
        if (job.brought_by.valid()) {
            by_land[job.brought_by] -= job.boxes;
        }
    }
    for (const QuayCraneId crane : terminal.layout().quay_cranes.ids()) {
        std::vector<YardBlockId>& blocks = blocks_from.emplace_back();
        IdVector<YardBlockId, std::pair<RouteCost, std::string_view>> drives;
        for (const YardBlockId block : promised.ids()) {
            const auto [pickup, drop] = terminal.ends(JobKind::discharge, crane, block);
            drives.add({terminal.router().cost(pickup, drop, Cargo::loaded),
                        terminal.layout().yard_blocks[block].id});
            blocks.push_back(block);
        }
        std::sort(blocks.begin(), blocks.end(),
                  [&](YardBlockId a, YardBlockId b) { return drives[a] < drives[b]; });
    }
}

bool comes_for_one_block(const Job& job, const Scenario& scenario) {
    return job.kind == JobKind::discharge
               ? !job.has_choice
               : !job.brought_by.valid() && !scenario.vessels()[job.vessel].has_counted_cargo();
}

}  // namespace quaysim
