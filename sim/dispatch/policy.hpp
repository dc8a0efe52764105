#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>

#include "sim/dispatch/job_board.hpp"

namespace quaysim {

/// A vehicle without a job.
struct FreeVehicle {
    VehicleId id;
    NodeId node;
    Millis now;
};

/// What a policy that knows a run's times in advance says of the run's outcome.
struct Prediction {
    Millis makespan;
    bool is_optimal;
};

/// Decides which job a free vehicle takes. Each run has its own.
class Policy {
public:
    explicit Policy(const JobBoard& board) : board_(board) {}
    Policy(const Policy&) = delete;
    Policy& operator=(const Policy&) = delete;
    virtual ~Policy() = default;

    /// Gives a job for which JobBoard::may_give_out holds. It is only called while there is one. The
    /// vehicle may charge first and then ask again. Given an invalid id it heads for parking, and asks again
    /// on the way and after every handover.
    virtual JobId choose(const FreeVehicle& vehicle) = 0;

    /// At berths: the job has been added to a crane's list.
    virtual void note_listed(JobId /*job*/) {}

    /// For the job that it chose last. JobBoard::may_use must hold.
    virtual YardBlockId block_for(JobId job) const { return board_.progress(job).block; }
    /// Where cranes work in any order: the open jobs that it means to give out soon, so that their cranes can
    /// work ahead as they do in listed order. It is asked after each assignment. Unless it knows better,
    /// they are the next of each crane's list.
    virtual std::span<const JobId> coming_jobs();
    /// With batteries: whether the vehicle should charge now although it need not, and how far it should.
    virtual bool sends_to_charge(const FreeVehicle& /*vehicle*/) { return false; }
    virtual std::optional<KilowattHours> charge_needed(Millis /*now*/) const { return {}; }

    /// Whether the vehicle may yet get a job.
    virtual bool has_more_for(VehicleId /*vehicle*/) { return board_.jobs_left() > 0; }
    /// A plan agrees with the work queues as a whole, so its jobs go out in any order, and however early.
    virtual bool follows_plan() const { return false; }
    virtual std::optional<Prediction> prediction() const { return {}; }

protected:
    const JobBoard& board() const { return board_; }

private:
    const JobBoard& board_;
    std::vector<JobId> next_in_lists_;
};

/// Makes the policy for the run with this number. It keeps no reference to a terminal, so that one plan can
/// serve scenarios that differ only in their random times.
using PolicyMaker = std::function<std::unique_ptr<Policy>(const JobBoard&, std::uint32_t run)>;

/// With expected times, the random streams decide only breakdowns, incidents and the landside.
enum class Times : std::uint8_t { drawn, expected };
/// Simulates a run under a policy, and gives its makespan.
using TrialRun = std::function<Millis(const PolicyMaker&, std::uint32_t run, Times)>;

/// What a value of `dispatch.policy` stands for. The build takes each file NAME.cpp in sim/policies for a
/// policy, and expects `PolicyDefinition NAME_policy()` in it.
struct PolicyDefinition {
    /// Called once for a scenario, before its runs. Any planning ahead is done here.
    std::function<PolicyMaker(const Terminal&, const TrialRun&)> prepare;
    /// Reports what the policy cannot do in a scenario.
    void (*check)(const Scenario&, Findings&) = nullptr;
    /// Whether its runs have a Prediction.
    bool predicts = false;
    /// Whether it settles every vehicle's jobs before the run.
    bool fixes_plan = false;
    /// Whether it may draw random numbers of its own, as a user's may.
    bool may_be_random = false;
};

/// The definition of a policy that needs nothing but the job board.
template <class Rule>
PolicyDefinition live_policy() {
    return {[](const Terminal& /*terminal*/, const TrialRun& /*trial*/) -> PolicyMaker {
        return [](const JobBoard& board, std::uint32_t /*run*/) { return std::make_unique<Rule>(board); };
    }};
}

/// When the vehicle could start the job's first handover, in free flow.
Millis soonest_start(const JobBoard& board, const FreeVehicle& vehicle, JobId job);
/// The crane's candidate that is first in the list, of those released first. Invalid if it has none.
JobId next_in_list(const JobBoard& board, QuayCraneId crane);
/// Whether a block makes a vehicle wait for a load that it was not told of in advance.
bool fetching_takes_time(const Scenario& scenario);
/// Of a crane's candidates, the one that the vehicle could start soonest. Where fetching takes time, that is
/// taken to be the next in the list, which is being fetched. Invalid if it has none.
JobId soonest_candidate(const JobBoard& board, const FreeVehicle& vehicle, QuayCraneId crane);

}  // namespace quaysim
