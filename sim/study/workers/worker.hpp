#pragma once

#include <functional>
#include <list>

#include "sim/study/workers/batch.hpp"

namespace quaysim::study {

enum class HeapUse { runs, trace };

/// Tells the allocator which blocks to keep on the heap. A run frees what the next one needs again, and fresh
/// pages cost more than their use. But a trace's growing lists would leave holes that double the peak.
void tune_heap_for(HeapUse use);

/// Simulates batches, in the study's own process, a forked one or an MPI rank.
class Worker {
public:
    /// One that gets its scenarios with its batches.
    Worker() = default;
    Worker(std::function<Scenario(std::size_t which)> scenario_of, bool tunes_heap)
        : scenario_of_(std::move(scenario_of)), tunes_heap_(tunes_heap) {}

    /// Gives an encoded Reply, which also carries whatever went wrong.
    std::string work(const Batch& batch);
    /// The latest few cases stay ready, so as not to be planned again.
    Simulation& prepare(std::size_t which, std::size_t planned);

private:
    Scenario scenario_of(std::size_t which) const;
    std::string run(const Batch& batch, Reply& reply);

    std::function<Scenario(std::size_t)> scenario_of_;
    std::map<std::size_t, std::string> sent_scenarios_;
    bool tunes_heap_ = true;
    /// The latest first.
    std::list<std::pair<std::size_t, Simulation>> prepared_;
};

}  // namespace quaysim::study
