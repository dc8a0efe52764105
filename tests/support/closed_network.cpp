#include "tests/support/closed_network.hpp"

#include <fmt/format.h>

#include "tests/support/rng.hpp"

namespace quaysim {

Scenario closed_network(std::size_t moves, std::uint32_t job_seed) {
    Scenario scenario;
    Layout& layout = scenario.layout;
    const NodeId quay = layout.nodes.add({"quay", {}, 24});
    const NodeId yard = layout.nodes.add({"yard", {Metres{600}, {}}, 24});
    layout.edges.add({"to_yard", quay, yard, Metres{600}});
    layout.edges.add({"to_quay", yard, quay, Metres{600}});
    layout.parking = {yard};
    while (layout.quay_cranes.size() < 4) {
        layout.quay_cranes.add({fmt::format("QC{}", layout.quay_cranes.size() + 1), {quay}});
    }
    while (layout.yard_blocks.size() < 8) {
        layout.yard_blocks.add({{fmt::format("B{}", layout.yard_blocks.size() + 1), {yard}}});
    }
    Rng rng(job_seed);
    while (scenario.jobs.size() < moves) {
        scenario.jobs.add({fmt::format("J{}", scenario.jobs.size() + 1), JobKind::discharge,
                           QuayCraneId{rng.below(4)}, YardBlockId{rng.below(8)}});
    }
    scenario.fleet = {.size = 24, .speed = {5}};
    scenario.quay_cranes.handover = Distribution::exponential(110);
    scenario.quay_cranes.order = CraneOrder::any;
    scenario.yard_cranes.handover = Distribution::exponential(90);
    scenario.traffic = TrafficModel::free;
    scenario.dispatch.policy = "fifo";
    return scenario;
}

}  // namespace quaysim
