#include "model/io/import/blocks.hpp"

#include <fmt/format.h>

#include <set>

namespace quaysim {
namespace {

class BlockMembers {
public:
    BlockMembers(const EdgesOfPaths& paths, Plant& plant)
        : paths_(paths),
          plant_(plant),
          entries_(plant.layout.nodes.size()),
          parking_(plant.layout.parking.begin(), plant.layout.parking.end()) {
        for (const EdgeId edge : plant.layout.edges.ids()) {
            entries_[plant.layout.edges[edge].to].push_back(edge);
        }
        for (const ForeignStation& stop : plant.stops) {
            locations_.emplace(stop.id, &stop);
        }
    }

    std::set<EdgeId> edges_of(const ForeignBlock& block) {
        std::set<EdgeId> edges;
        std::set<NodeId> points;
        for (const std::string& member : std::set(block.members.begin(), block.members.end())) {
            if (const auto path = paths_.find(member); path != paths_.end()) {
                edges.insert(path->second.begin(), path->second.end());
            } else if (const auto point = plant_.node_ids.find(member)) {
                points.emplace(*point);
            } else if (const auto location = locations_.find(member); location != locations_.end()) {
                points.insert(location->second->nodes.begin(), location->second->nodes.end());
                plant_.note("a location in a block counts as its points, also for vehicles that only pass",
                            "Check the conflicts", member, block.line);
            } else {
                plant_.note("members of blocks that are no path, point or location are left out",
                            "Check their names", member, block.line);
            }
        }
        // openTCS gives a vehicle a point together with the path to it, and a vehicle that stands on the
        // point still covers that edge.
        for (const NodeId point : points) {
            edges.insert(entries_[point].begin(), entries_[point].end());
            if (parking_.contains(point)) {
                plant_.note("a parked vehicle does not keep others out of its point's block", "",
                            plant_.layout.nodes[point].id, block.line);
            }
        }
        return edges;
    }

private:
    const EdgesOfPaths& paths_;
    Plant& plant_;
    IdVector<NodeId, std::vector<EdgeId>> entries_;
    std::set<NodeId> parking_;
    std::map<std::string, const ForeignStation*> locations_;
};

}  // namespace

void add_conflicts(const std::vector<ForeignBlock>& blocks, const EdgesOfPaths& paths, Plant& plant) {
    BlockMembers members(paths, plant);
    std::size_t named = 0;
    for (const ForeignBlock& block : blocks) {
        if (block.type == "SAME_DIRECTION_ONLY") {
            plant.note(
                "same-direction blocks are only tags, though each two-way lane is used one way at a time",
                "For one vehicle at a time, list their edges under conflicts", block.name, block.line);
        } else if (!block.type.empty() && block.type != "SINGLE_VEHICLE_ONLY") {
            plant.note("blocks of an unknown type are only tags",
                       "For one vehicle at a time, list their edges under conflicts", block.name, block.line);
        } else if (const std::set<EdgeId> edges = members.edges_of(block); !edges.empty()) {
            plant.layout.conflicts.emplace_back(edges.begin(), edges.end());
            named += edges.size();
        }
        if (plant.layout.conflicts.size() > limits::conflicts || named > limits::conflict_edges) {
            throw InputError({{plant.layout.file, block.line},
                              fmt::format("the blocks are over the limit of {} conflicts or {} edges in them",
                                          limits::conflicts, limits::conflict_edges),
                              "Import a part of the model"});
        }
    }
}

}  // namespace quaysim
