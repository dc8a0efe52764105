#pragma once

#include "model/terminal/layout.hpp"
#include "sim/observers/trace.hpp"

namespace quaysim::report {

/// What a crane does from `start` until its next spell. Without a kind it is idle.
struct CraneSpell {
    Millis start{};
    std::optional<CraneWork::Kind> kind;
    JobId job;
};

/// A list from time 0 for each quay crane, and then for each gantry crane of each block. Where a crane's
/// work overlaps, as with two trolleys, a breakdown hides a handover, and that hides the rest.
std::vector<std::vector<CraneSpell>> crane_spells(const Layout& layout, const std::vector<CraneWork>& work);

}  // namespace quaysim::report
