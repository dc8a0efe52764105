#pragma once

#include "model/terminal/quay.hpp"
#include "model/terminal/scenario.hpp"

namespace quaysim {

/// What a vessel needs of the terminal.
struct Call {
    /// Jobs that are done in this order: those of a hatch, those that name one crane, or all of them.
    struct Part {
        std::optional<int> hatch;
        QuayCraneId crane;
        std::vector<JobId> jobs;
    };
    enum class Split : std::uint8_t { shared, by_hatch, by_crane };

    Split split = Split::shared;
    /// By hatch, or by crane.
    std::vector<Part> parts;
    std::size_t lifts = 0;
    /// Those that it fits, in the order of their ids.
    std::vector<BerthId> berths;
    /// The other vessels that load boxes which it brings.
    std::vector<VesselId> feeds;
};

/// For jobs that all have a vessel.
IdVector<VesselId, Call> calls_of(const Scenario& scenario, const Quay& quay);

/// How many hatches two cranes at work are apart at the least.
int least_hatches_apart(const QuayCraneSettings& cranes);

/// When the vessels are due in one run, and when they come.
struct Arrival {
    Millis due;
    Millis actual;
};
IdVector<VesselId, Arrival> arrivals_of(const Scenario& scenario, RandomStreams streams);

/// A vessel's times at the berth before its first move and after its last, in one run.
Millis time_before_work(VesselId vessel, const Scenario& scenario, RandomStreams streams);
Millis time_after_work(VesselId vessel, const Scenario& scenario, RandomStreams streams);

}  // namespace quaysim
