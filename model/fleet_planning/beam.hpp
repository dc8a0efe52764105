#pragma once

#include "model/fleet_planning/plan.hpp"
#include "model/fleet_planning/sites.hpp"

namespace quaysim::planning {

/// What counts against a second of driving empty.
struct BeamStyle {
    /// A second of waiting for a crane.
    double waiting;
    /// How much sooner, in average jobs, a vehicle turns to a crane with twice the usual work left.
    double urgency;
    /// A change of quay crane, in average jobs. Without a listed order nothing keeps vehicles in step, and
    /// those that roam soon arrive at random.
    double loyalty;
};

/// Builds a plan job by job: the vehicle that is free first takes the next job of some quay crane, so the
/// plan agrees with the cranes' lists. Of all the ways to do that, the `width` that have wasted least go on.
/// `instance` is job_instance on the `expected` times.
JobRoutes plan_by_beam(const Terminal& terminal, const solvers::Instance& instance, const TimeSets& expected,
                       BeamStyle style, std::size_t width);

/// The work of that for each unit of width, in the steps of solvers::Limit.
double beam_work(const Terminal& terminal);

}  // namespace quaysim::planning
