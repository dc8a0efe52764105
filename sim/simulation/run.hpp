#pragma once

#include "sim/actors/agv.hpp"
#include "sim/actors/landside.hpp"
#include "sim/ships/harbour.hpp"
#include "sim/ships/lull_watch.hpp"
#include "sim/simulation/prepared_terminal.hpp"
#include "sim/simulation/simulation.hpp"

namespace quaysim {

/// The actors of one run, from their start to its result. It is run to its end at once, or stepped from one
/// dispatch decision to the next.
class Run final : private Surroundings {
public:
    struct Settings {
        std::uint32_t number = 0;
        EngineKind engine = EngineKind::calendar;
        Times times = Times::drawn;
        Trace* trace = nullptr;
        /// In place of the scenario's.
        std::optional<std::uint64_t> seed;
    };

    Run(const PreparedTerminal& prepared, const PolicyMaker& make_policy, Settings settings);

    const JobBoard& board() const { return context_.board(); }

    /// Runs until a free vehicle asks for a job, and gives that vehicle. Empty once the run is over or stuck.
    std::optional<FreeVehicle> step();
    /// Answers the vehicle of the last step, in place of the policy. An invalid id turns it away, and a job
    /// that JobBoard::may_give_out refuses throws an InputError.
    void decide(JobId job) { dispatcher_.answer(job); }

    /// Runs what is left under the policy. Throws RunStuck.
    RunResult finish();

private:
    NodeId node_of(VehicleId vehicle) const override { return fleet_[vehicle.index()]->next_node(); }
    void list_vessels(std::vector<VesselInPort>& vessels) const override;

    void start_actors();
    void run_engine(bool is_stepped);
    bool is_stuck() const;
    std::string describe_deadlock() const;

    std::uint32_t number_;
    const PreparedTerminal& prepared_;
    std::unique_ptr<Engine> engine_;
    RunContext context_;
    Dispatcher dispatcher_;
    Incidents incidents_;
    FinishedJobs finished_;
    Stations stations_;
    std::unique_ptr<Traffic> traffic_;
    std::vector<ChargingPlace> charging_places_;
    std::vector<std::unique_ptr<Agv>> fleet_;
    std::vector<std::unique_ptr<LandsideTraffic>> landside_;
    /// Only where vehicles break down under a live policy.
    std::unique_ptr<Relief> relief_;
    std::unique_ptr<Harbour> harbour_;
    std::unique_ptr<LullWatch> lull_watch_;
    bool is_over_ = false;
};

}  // namespace quaysim
