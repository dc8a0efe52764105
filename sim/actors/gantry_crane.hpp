#pragma once

#include "sim/actors/finished_jobs.hpp"
#include "sim/actors/rails.hpp"
#include "sim/actors/rendezvous.hpp"

namespace quaysim {

struct GantryOrder {
    enum class Kind : std::uint8_t {
        serve,       ///< Serve a vehicle that is there.
        hand_over,   ///< Serve a load whose container was fetched ahead.
        fetch,       ///< Fetch a load's container ahead of its vehicle.
        fill_rack,   ///< Fetch a load's container onto a rack.
        clear_rack,  ///< Take a discharge's container from a rack into the stack.
        meet,        ///< Go to the transfer points, as a discharge is on its way.
        landside,
    };

    Kind kind;
    JobId job;
    Rendezvous* vehicle = nullptr;
    Millis duration{};
    /// For a waiting vehicle: how many landside moves had come to the block before it.
    std::size_t landside_before = 0;
};

class YardStation;

/// Carries out one order at a time for its block.
class GantryCrane final : public Actor {
public:
    GantryCrane(RunContext& run, YardStation& station, Rails& rails, FinishedJobs& finished,
                YardBlockId block, std::size_t number);

    std::string name() const override;
    bool is_idle() const { return !order_; }
    JobId job() const { return order_ ? order_->job : JobId{}; }
    void start_order(const GantryOrder& order);
    void end_run();

private:
    Process live() override;
    Process retrieve(const GantryOrder& order);

    bool is_discharge(JobId job) const { return run_.scenario.jobs[job].kind == JobKind::discharge; }
    Pause move_to_transfer_points(JobId job);
    Pause work_at_bay(JobId job);
    Pause hand_over(JobId job, Rendezvous* vehicle);
    const Rails::Reservation& reserve(CraneWork::Kind kind, JobId job, Metres position, Millis work);
    void report_work(Millis start, Millis end);

    RunContext& run_;
    YardStation& station_;
    Rails& rails_;
    FinishedJobs& finished_;
    YardBlockId block_;
    std::size_t number_;

    Outages& breakdowns_;
    std::optional<GantryOrder> order_;
    /// The latest reservation of the rails. It is reported when it is over, as the run may end first.
    struct {
        CraneWork::Kind kind{};
        JobId job;
        Millis asked{};
        Rails::Reservation times{};
    } reserved_;
};

}  // namespace quaysim
