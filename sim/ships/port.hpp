#pragma once

#include "model/terminal/calls.hpp"
#include "model/terminal/terminal.hpp"

namespace quaysim {

/// What the runs of a sailing schedule share, worked out once.
struct Port {
    explicit Port(const Terminal& terminal);

    Quay quay;
    IdVector<VesselId, Call> calls;
    /// How many other vessels bring boxes for each.
    IdVector<VesselId, int> feeders;
    /// Of each job's boxes, those that come or go by land.
    IdVector<JobId, std::uint8_t> by_land;
    /// The boxes that will come to each block and can go to no other.
    IdVector<YardBlockId, std::int64_t> promised;
    /// By the loaded drive from each crane, the nearest first.
    IdVector<QuayCraneId, std::vector<YardBlockId>> blocks_from;
};

/// Whether the job's boxes are brought into the yard, by sea or by land, for one block alone.
bool comes_for_one_block(const Job& job, const Scenario& scenario);

}  // namespace quaysim
