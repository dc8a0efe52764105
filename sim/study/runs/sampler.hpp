#pragma once

#include <cstdint>
#include <vector>

namespace quaysim::study {

/// Run numbers from `first` up to, but without, `end`.
struct RunRange {
    std::uint32_t first = 0;
    std::uint32_t end = 0;

    std::uint32_t count() const { return end - first; }
    bool operator==(const RunRange&) const = default;
};

/// Some runs of one case, which is named by its position among the study's cases.
struct Stretch {
    std::size_t which = 0;
    RunRange runs;
};

/// All that a question sees of the simulator, its workers and what an earlier attempt has saved.
class Sampler {
public:
    virtual ~Sampler() = default;

    /// Does those of the runs that are not done yet. Stretches of one case must not overlap.
    virtual void simulate(const std::vector<Stretch>& wanted) = 0;
    /// In seconds. The runs must be done.
    virtual std::vector<double> makespans(const Stretch& stretch) const = 0;
    /// If not, all its runs are the same.
    virtual bool is_random(std::size_t which) const = 0;
};

}  // namespace quaysim::study
