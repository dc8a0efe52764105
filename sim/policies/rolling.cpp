#include "model/solvers/solve.hpp"
#include "sim/rolling/charging_plan.hpp"
#include "sim/rolling/lookout.hpp"
#include "sim/rolling/solver_draft.hpp"

namespace quaysim {
namespace {

/// Whenever a vehicle is free, plans the next stretch of work for the whole fleet and keeps only the first
/// step.
class Rolling final : public Policy {
public:
    Rolling(const JobBoard& board, std::shared_ptr<const rolling::ExpectedWork> work)
        : Policy(board),
          scenario_(board.terminal().scenario()),
          own_work_(scenario_.uses_berths() ? std::make_shared<rolling::ExpectedWork>(*work) : nullptr),
          work_(own_work_ ? own_work_ : std::move(work)),
          solver_(solvers::solver_named(scenario_.dispatch.solver).value()),
          lookout_(board, *work_),
          search_(*work_, scenario_) {
        if (scenario_.fleet.battery) {
            charging_.emplace(board, *work_);
        }
    }

    JobId choose(const FreeVehicle& vehicle) override {
        snapshot_ = &lookout_.look(vehicle);
        search_.plan(*snapshot_, {}, plan_);
        if (solver_ != solvers::Solver::automatic) {
            consider_solver();
        }
        if (charging_) {
            charging_->expect_end(vehicle.now + to_millis(Seconds{snapshot_->time_left}));
        }
        const JobId job = plan_.steps.front().in(*snapshot_).job;
        lookout_.note_offer(job);
        return job;
    }

    void note_listed(JobId job) override {
        own_work_->relist(job, board().progress(job).crane, board().progress(job).block);
        lookout_.note_listed(job);
    }

    YardBlockId block_for(JobId /*job*/) const override {
        const rolling::Step& first = plan_.steps.front();
        return first.in(*snapshot_).drops[first.drop].block;
    }

    /// Each crane's next job, and the loads that must be fetched from now on if the plan is to hold.
    std::span<const JobId> coming_jobs() override {
        coming_.clear();
        if (snapshot_ == nullptr) {
            return {};
        }
        rolling::OpenJobs& open = lookout_.open_jobs();
        const auto announce = [&](JobId job) {
            if (job.valid() && open.announce(job, snapshot_->now)) {
                coming_.push_back(job);
            }
        };
        for (const QuayCraneId crane : board().cranes()) {
            announce(open.next_in_list(crane));
        }
        for (const rolling::Step& step : plan_.steps) {
            const rolling::Snapshot::Opening& opening = step.in(*snapshot_);
            if (step.given < opening.work->yard.cycle &&
                board().progress(opening.job).stage == JobStage::open && open.may_announce(opening.job)) {
                announce(opening.job);
            }
        }
        return coming_;
    }

    bool sends_to_charge(const FreeVehicle& vehicle) override {
        return charging_->is_due(vehicle.id, vehicle.now);
    }
    /// While more vessels are to come, no charge is wasted.
    std::optional<KilowattHours> charge_needed(Millis now) const override {
        return board().jobs_in_hand() == board().jobs_left() ? std::optional(charging_->needed(now))
                                                             : std::nullopt;
    }

private:
    /// The solver's draft is solved anew when it is used up or has fallen behind, and followed while it is no
    /// worse.
    void consider_solver() {
        std::erase_if(draft_, [this](JobId job) { return board().progress(job).stage != JobStage::open; });
        if (draft_.empty()) {
            draft_ = rolling::solve_beginning(*snapshot_, plan_, *work_, solver_, scenario_.dispatch.effort);
        }
        search_.plan(*snapshot_, draft_, rival_);
        if (rival_.cost <= plan_.cost) {
            std::swap(plan_, rival_);
        } else {
            draft_.erase(draft_.begin());
        }
    }

    const Scenario& scenario_;
    std::shared_ptr<rolling::ExpectedWork> own_work_;
    std::shared_ptr<const rolling::ExpectedWork> work_;
    solvers::Solver solver_;
    rolling::Lookout lookout_;
    rolling::HorizonSearch search_;
    std::optional<rolling::ChargingPlan> charging_;

    const rolling::Snapshot* snapshot_ = nullptr;
    rolling::HorizonPlan plan_;
    rolling::HorizonPlan rival_;
    std::vector<JobId> draft_;
    std::vector<JobId> coming_;
};

}  // namespace

PolicyDefinition rolling_policy() {
    return {[](const Terminal& terminal, const TrialRun& /*trial*/) -> PolicyMaker {
        return [work = std::make_shared<const rolling::ExpectedWork>(terminal)](const JobBoard& board,
                                                                                std::uint32_t /*run*/) {
            return std::make_unique<Rolling>(board, work);
        };
    }};
}

}  // namespace quaysim
