#pragma once

#include "tests/support/body_audit.hpp"

namespace quaysim {

/// Finds everything in a run that is physically impossible or does not add up. It reads only the scenario,
/// the trace and the result.
class Auditor {
public:
    /// It serves any number of runs of the scenario, which must outlive it.
    explicit Auditor(const Scenario& scenario);

    /// `paths` are those of the trace.
    Faults faults(const Trace& trace, const VehiclePaths& paths, const RunResult& result) const;

private:
    const Scenario& scenario_;
    /// Only in zones.
    std::optional<RoadSurvey> roads_;
};

/// The faults of one run, in words.
std::vector<std::string> audit(const Scenario& scenario, const Trace& trace, const RunResult& result);

}  // namespace quaysim
