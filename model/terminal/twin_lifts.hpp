#pragma once

#include "model/terminal/jobs.hpp"

namespace quaysim {

/// Joins a share of the pairs of 20 ft boxes that could go in one lift: those of one kind, hatch, release and
/// block. In a crane's own list, no job of another kind or hatch may stand between them. A pair takes the
/// place of its first box.
Jobs with_twin_lifts(const Jobs& boxes, double share);

}  // namespace quaysim
