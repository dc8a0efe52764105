#include "model/terminal/block_allotment.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/terminal/router.hpp"

namespace quaysim {
namespace {

class BlockAllotment {
public:
    BlockAllotment(Scenario& scenario, const GuidePath& guide_path)
        : scenario_(scenario),
          layout_(scenario.layout),
          router_(scenario, guide_path, NodeSet(layout_.nodes.size())),
          moves_(layout_.yard_blocks.size()),
          allotted_(moves_.size()),
          drives_(layout_.quay_cranes.size()) {
        for (const YardBlockId block : layout_.yard_blocks.ids()) {
            every_block_.push_back(block);
            const std::vector<NodeId>& nodes = layout_.yard_blocks[block].nodes;
            yard_points_.insert(yard_points_.end(), nodes.begin(), nodes.end());
            block_of_point_.resize(yard_points_.size(), block);
        }
    }

    void allot(Findings& findings) {
        std::vector<Job*> open;
        for (Job& job : scenario_.jobs) {
            if (job.yard_block.valid()) {
                moves_[job.yard_block] += job.boxes;
            } else {
                job.has_choice = true;
                open.push_back(&job);
            }
        }
        report_overflow(findings);
        // Jobs with few choices go first, and of those the twins, or the others would take their room.
        std::stable_sort(open.begin(), open.end(), [this](const Job* a, const Job* b) {
            return std::pair{choices(*a).size(), b->boxes} < std::pair{choices(*b).size(), a->boxes};
        });
        for (Job* job : open) {
            const YardBlockId block = choose(*job);
            if (block.valid()) {
                put(*job, block);
            } else if (!make_room_for(*job)) {
                findings.errors.push_back(
                    {{scenario_.jobs_file, job->line, "yard_block"},
                     fmt::format("every block that job {} may go to is full{}", job->id,
                                 job->bay ? fmt::format(" or has no bay {}", *job->bay) : ""),
                     "Allow it more blocks, or raise their capacity"});
                return;
            }
        }
    }

private:
    const std::vector<YardBlockId>& choices(const Job& job) const {
        return job.allowed_blocks.empty() ? every_block_ : job.allowed_blocks;
    }

    bool has_bay(YardBlockId block, const Job& job) const {
        return job.bay.value_or(1) <= layout_.yard_blocks[block].bays;
    }

    void put(Job& job, YardBlockId block) {
        if (job.yard_block.valid()) {
            moves_[job.yard_block] -= job.boxes;
            std::erase(allotted_[job.yard_block], &job);
        }
        job.yard_block = block;
        moves_[block] += job.boxes;
        allotted_[block].push_back(&job);
    }

    /// Looks for a chain of jobs that can each move on to another block, the last to one with room.
    bool make_room_for(Job& job) {
        IdVector<YardBlockId, Job*> newcomer(moves_.size());
        std::vector<Job*> movers{&job};
        for (std::size_t next = 0; next < movers.size(); ++next) {
            for (YardBlockId block : choices(*movers[next])) {
                if (newcomer[block] != nullptr || !has_bay(block, *movers[next])) {
                    continue;
                }
                newcomer[block] = movers[next];
                if (room(block) >= movers[next]->boxes) {
                    while (block.valid()) {
                        const YardBlockId left = newcomer[block]->yard_block;
                        put(*newcomer[block], block);
                        block = left;
                    }
                    return true;
                }
                std::copy_if(
                    allotted_[block].begin(), allotted_[block].end(), std::back_inserter(movers),
                    [&](const Job* mover) { return room(block) + mover->boxes >= newcomer[block]->boxes; });
            }
        }
        return false;
    }

    std::int64_t room(YardBlockId id) const {
        const YardBlock& block = layout_.yard_blocks[id];
        return block.capacity ? std::int64_t{*block.capacity} - block.stock - moves_[id]
                              : std::numeric_limits<int>::max();
    }

    RouteCost loaded_drive(const Job& job, YardBlockId block) {
        IdVector<YardBlockId, RouteCost>& least = drives_[job.quay_crane];
        if (least.empty()) {
            least = IdVector<YardBlockId, RouteCost>(moves_.size(), no_route);
            router_.for_each_cost(layout_.quay_cranes[job.quay_crane].nodes, yard_points_, Cargo::loaded,
                                  [&](std::size_t /*from*/, std::size_t to, RouteCost cost) {
                                      least[block_of_point_[to]] = std::min(least[block_of_point_[to]], cost);
                                  });
        }
        return least[block];
    }

    YardBlockId choose(const Job& job) {
        const bool balanced = scenario_.yard_cranes.block_rule == BlockRule::balanced;
        YardBlockId best;
        std::pair<double, RouteCost> least;
        for (const YardBlockId block : choices(job)) {
            const double work = balanced ? 1.0 * moves_[block] / layout_.yard_blocks[block].gantry_cranes : 0;
            if (room(block) < job.boxes || !has_bay(block, job) || (best.valid() && work > least.first)) {
                continue;
            }
            if (const std::pair cost{work, loaded_drive(job, block)}; !best.valid() || cost < least) {
                best = block;
                least = cost;
            }
        }
        return best;
    }

    void report_overflow(Findings& findings) const {
        for (const YardBlockId id : every_block_) {
            const YardBlock& block = layout_.yard_blocks[id];
            if (room(id) < 0) {
                findings.errors.push_back(
                    {{layout_.file, block.line, "yard_blocks.capacity"},
                     fmt::format("block {} holds {} containers, but has a stock of {} and {} jobs", block.id,
                                 *block.capacity, block.stock, moves_[id]),
                     "Raise its capacity, or send jobs to other blocks"});
            }
        }
    }

    Scenario& scenario_;
    const Layout& layout_;
    Router router_;
    IdVector<YardBlockId, int> moves_;
    IdVector<YardBlockId, std::vector<Job*>> allotted_;
    std::vector<YardBlockId> every_block_;
    std::vector<NodeId> yard_points_;
    std::vector<YardBlockId> block_of_point_;
    /// Empty for a crane until one of its jobs has a choice.
    IdVector<QuayCraneId, IdVector<YardBlockId, RouteCost>> drives_;
};

}  // namespace

void allot_yard_blocks(Scenario& scenario, const GuidePath& guide_path, Findings& findings) {
    BlockAllotment(scenario, guide_path).allot(findings);
}

}  // namespace quaysim
