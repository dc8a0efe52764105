#include "model/fleet_planning/sites.hpp"

namespace quaysim::planning {

Sites::Sites(const Terminal& terminal)
    : of_handover(2 * terminal.jobs().size()),
      first_listed(terminal.layout().quay_cranes.size(), no_handover),
      cranes(first_listed.size()) {
    const Scenario& scenario = terminal.scenario();
    IdVector<YardBlockId, Site> blocks;
    for (const YardBlock& block : scenario.layout.yard_blocks) {
        blocks.push_back(
            {static_cast<std::uint32_t>(cranes), static_cast<std::uint32_t>(block.gantry_cranes)});
        cranes += blocks.back().cranes;
    }
    for (const WorkQueueId queue : terminal.work_queues().ids()) {
        const QuayCraneId crane = terminal.work_queues()[queue].crane;
        Handover* link = &first_listed[crane.index()];
        JobId before;
        for (const JobId id : terminal.work_queues()[queue].jobs) {
            const Job& job = scenario.jobs[id];
            *link = handover_of(id, quay_step(job));
            Site& quay = of_handover[*link];
            quay = {.first_crane = crane.index(),
                    .buffer = scenario.has_platforms() ? scenario.quay_cranes.platform : 0.0,
                    .listed = scenario.works_in_listed_order()};
            link = &quay.next_listed;

            Site& yard = of_handover[handover_of(id, yard_step(job))];
            yard = blocks[job.yard_block];
            yard.buffer = static_cast<double>(racks_for(scenario, job)) / yard.cranes;
            const bool in_the_way = before.valid() && scenario.jobs[before].kind == JobKind::discharge &&
                                    scenario.jobs[before].yard_block == job.yard_block;
            yard.herald = quay.listed && !in_the_way ? before : JobId{};
            before = id;
        }
    }
}

}  // namespace quaysim::planning
