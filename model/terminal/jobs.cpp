#include "model/terminal/jobs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/random/draws.hpp"

namespace quaysim {
namespace {

std::vector<YardBlockId> blocks_for(const Station& crane, const JobRecipe& recipe, const Layout& layout) {
    std::vector<YardBlockId> blocks;
    for (const YardBlockId block : layout.yard_blocks.ids()) {
        blocks.push_back(block);
    }
    if (recipe.nearest_blocks) {
        const auto range = [&](YardBlockId block) {
            return distance(layout.nodes[crane.nodes.front()].position,
                            layout.nodes[layout.yard_blocks[block].nodes.front()].position);
        };
        std::stable_sort(blocks.begin(), blocks.end(),
                         [&](YardBlockId a, YardBlockId b) { return range(a) < range(b); });
        blocks.resize(std::min(blocks.size(), static_cast<std::size_t>(*recipe.nearest_blocks)));
    }
    return blocks;
}

/// As near the share as whole batches allow, in random order.
std::vector<JobKind> shuffled_kinds(std::size_t batches, double discharge_share, Draws draws) {
    std::vector<JobKind> kinds(batches, JobKind::load);
    std::fill_n(kinds.begin(), std::llround(discharge_share * static_cast<double>(batches)),
                JobKind::discharge);
    for (std::size_t left = batches; left > 1; --left) {
        std::swap(kinds[left - 1], kinds[draws.below(left)]);
    }
    return kinds;
}

}  // namespace

bool may_go_to(const Job& job, YardBlockId block, const Layout& layout) {
    const std::vector<YardBlockId>& allowed = job.allowed_blocks;
    return job.has_choice && job.bay.value_or(1) <= layout.yard_blocks[block].bays &&
           (allowed.empty() || std::find(allowed.begin(), allowed.end(), block) != allowed.end());
}

std::size_t box_count(const Jobs& jobs) {
    std::size_t boxes = 0;
    for (const Job& job : jobs) {
        boxes += job.boxes;
    }
    return boxes;
}

Jobs generate_jobs(const JobRecipe& recipe, const Layout& layout) {
    const auto count = static_cast<std::size_t>(recipe.count);
    const std::size_t cranes = layout.quay_cranes.size();
    const std::size_t round = cranes * static_cast<std::size_t>(recipe.batch);
    const RandomStreams streams(recipe.seed, 0);
    const std::vector<JobKind> kinds =
        shuffled_kinds(count / round * cranes + std::min(count % round, cranes), recipe.discharge_share,
                       streams.draws(Purpose::job_list, 0));
    IdVector<QuayCraneId, std::vector<YardBlockId>> blocks;
    for (const Station& crane : layout.quay_cranes) {
        blocks.add(blocks_for(crane, recipe, layout));
    }
    Jobs jobs;
    jobs.reserve(count);
    for (std::uint32_t index = 0; index < count; ++index) {
        const QuayCraneId crane{index % cranes};
        const std::uint32_t block = streams.draws(Purpose::job_list, 1, index).below(blocks[crane].size());
        jobs.add({fmt::format("J{}", index + 1), kinds[index / round * cranes + crane.index()], crane,
                  blocks[crane][block]});
    }
    return jobs;
}

}  // namespace quaysim
