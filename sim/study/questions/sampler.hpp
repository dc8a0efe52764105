#pragma once

#include "sim/study/cases/cases.hpp"

namespace quaysim::study {

/// The yard was full in a run of this case. The sampler can go on with the others.
struct CaseOverflows : InputError {
    CaseOverflows(std::vector<Problem> found, std::size_t case_given)
        : InputError(std::move(found)), which(case_given) {}

    std::size_t which;
};

/// Gives a question the studied measure run by run, and hides the simulator, the workers and the journal.
class Sampler {
public:
    virtual ~Sampler() = default;

    /// Does those of the runs that are not done yet. Slices of one case must not overlap.
    virtual void simulate(const std::vector<RunSlice>& wanted) = 0;
    /// The studied measure of each run, in its own unit. The runs must be done.
    virtual std::vector<double> values(const RunSlice& slice) const = 0;
    /// False if all runs of the case are the same.
    virtual bool is_random(std::size_t which) const = 0;
    /// For each run, done or not, a value that it cannot get below with the case's fleet or a smaller one.
    /// Empty if none is known.
    virtual std::vector<double> lower_bounds(const RunSlice& /*slice*/) const { return {}; }
    /// Whether the members of a pool are only further runs of one case.
    virtual bool pools_replicates() const { return false; }
    virtual bool more_is_better() const { return false; }
};

}  // namespace quaysim::study
