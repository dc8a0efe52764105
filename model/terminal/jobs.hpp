#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/terminal/layout.hpp"

namespace quaysim {

/// A discharge goes from quay crane to yard block, a load the other way.
enum class JobKind : std::uint8_t { discharge, load };

enum class BoxSize : std::uint8_t { twenty_foot, forty_foot };

/// One box as the user lists it, or one lift of a crane once the scenario is complete.
struct Job {
    std::string id;
    JobKind kind = JobKind::discharge;
    /// A vessel's job may leave it open. It then gets one for estimates, and the run chooses the real one.
    QuayCraneId quay_crane;
    /// A discharge may leave it open until allot_yard_blocks.
    YardBlockId yard_block;
    /// The blocks that an open discharge may go to. Empty means any.
    std::vector<YardBlockId> allowed_blocks;
    /// From 1. Left out, it is drawn anew in each run.
    std::optional<int> bay;
    /// The earliest start of its first handover.
    Millis release{};
    int line = 0;
    /// Its `yard_block` was allotted, and a dispatcher may take another of those allowed.
    bool has_choice = false;
    BoxSize size = BoxSize::forty_foot;
    /// 2 for a twin lift.
    std::uint8_t boxes = 1;
    VesselId vessel;
    /// From 1.
    std::optional<int> hatch;
    /// The number on the box, by which a load finds the discharge that brings it.
    std::string container;
    JobId brought_by;
};

/// Whether a discharge with a choice is allowed in the block, and its bay is there.
bool may_go_to(const Job& job, YardBlockId block, const Layout& layout);

using Jobs = IdVector<JobId, Job>;

std::size_t box_count(const Jobs& jobs);

struct JobRecipe {
    int count = 0;
    double discharge_share = 0.5;
    std::uint64_t seed = 1;
    /// A crane's jobs come in runs of this many of one kind, as when it works a hatch.
    int batch = 1;
    /// Each crane uses only this many blocks, the nearest. Left out: all.
    std::optional<int> nearest_blocks;
};

/// Jobs J1, J2... dealt to the quay cranes in turn. The layout needs a quay crane and a block.
Jobs generate_jobs(const JobRecipe& recipe, const Layout& layout);

}  // namespace quaysim
