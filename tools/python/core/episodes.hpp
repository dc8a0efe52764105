#pragma once

#include "sim/simulation/run.hpp"
#include "sim/study/measures/measures.hpp"
#include "tools/python/core/observation.hpp"

namespace quaysim::python {

struct ResetNeeded : std::logic_error {
    ResetNeeded() : std::logic_error("no episode is under way. Call reset.") {}
};

/// Runs of one scenario, side by side, in which an agent makes each decision.
class Episodes {
public:
    /// An empty `measure` is the usual one of studies.
    Episodes(Scenario scenario, const std::string& measure, bool may_wait, std::size_t count);
    Episodes(const Episodes&) = delete;
    Episodes& operator=(const Episodes&) = delete;
    ~Episodes();

    const Observation& shape() const { return shape_; }
    const Scenario& scenario() const { return prepared_.terminal.scenario(); }
    std::string measure() const { return measure_.column(); }

    /// Runs up to its first decision.
    void reset(std::size_t which, std::uint64_t seed, std::uint32_t run);
    /// Runs up to its next decision or its end.
    void step(std::size_t which, std::int64_t action);
    /// What the scenario's own policy would do. As long as it is followed, the run is the one under that
    /// policy.
    std::size_t advice(std::size_t which);
    /// Of an episode that is over.
    const RunResult& result(std::size_t which) const;
    double measured(std::size_t which) const;

    /// A row for each episode, as its last reset or step left it.
    std::vector<float> observations;
    std::vector<std::uint8_t> masks;
    std::vector<double> rewards;
    std::vector<std::uint8_t> are_over;
    std::vector<std::uint8_t> were_masked;

private:
    class AgentsPolicy;
    struct Episode;

    Episode& under_way(std::size_t which);
    void advance(std::size_t which);
    double cost_of_time(const Episode& episode, Millis time) const;

    PreparedTerminal prepared_;
    study::Measure measure_;
    bool is_turnaround_;
    Observation shape_;
    /// Empty if the scenario's policy is not a live one.
    PolicyMaker make_adviser_;
    std::vector<std::unique_ptr<Episode>> episodes_;
};

}  // namespace quaysim::python
