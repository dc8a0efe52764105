#pragma once

#include "sim/ships/gang.hpp"
#include "sim/ships/land_traffic.hpp"

namespace quaysim {

/// Takes vessels in as they arrive, and gives them berths and cranes, first come, first served.
///
/// A vessel berths only after those that bring its boxes, and a free crane goes to the vessel that berthed
/// first. So the one that has been at a berth longest can always finish.
class Harbour final : public Actor, public WorkPlanner {
public:
    Harbour(RunContext& run, const Port& port, const CraneDemand& demand, Dispatcher& dispatcher,
            Stations& stations, FinishedJobs& finished);
    ~Harbour() override;

    std::string name() const override { return "harbour"; }
    void list_actors(std::vector<Actor*>& actors);
    /// Whether a vessel is yet to arrive or about to leave.
    bool is_at_work() const;
    void list_vessels(std::vector<VesselInPort>& vessels) const;
    /// A line for each vessel at a berth, for the report of a stuck run.
    std::string predicament() const;

    void note_given_out(QuayCraneId crane) override;
    void note_progress(QuayCraneId crane) override;
    void note_stack_changed(JobId job) override;

private:
    class Mooring;

    Process live() override;
    /// The vessel that has waited longest of those that could take the berth, as its place among the
    /// arrivals.
    std::optional<std::size_t> first_in_line(Mooring& mooring);
    Mooring& best_berth(VesselId vessel);
    void allot_berths();
    void moor(VesselId vessel, Mooring& mooring);
    void allot_cranes();
    bool may_join(QuayCraneId crane, const Mooring& mooring) const;
    void note_departure(Mooring& mooring);

    RunContext& run_;
    const Port& port_;
    FinishedJobs& finished_;
    IdVector<VesselId, Arrival> arrivals_;
    LastingYard yard_;
    LandTraffic land_;
    Dockside dockside_;
    IdVector<BerthId, std::unique_ptr<Mooring>> moorings_;
    /// Those that have a vessel, in the order in which they got it.
    std::vector<Mooring*> occupied_;
    IdVector<QuayCraneId, Mooring*> crane_at_;
    /// By the time of arrival. The first `arrived_` have come.
    std::vector<VesselId> in_order_;
    std::size_t arrived_ = 0;
    /// All before this one have berthed.
    std::size_t first_waiting_ = 0;
    std::size_t departed_ = 0;
    IdVector<VesselId, bool> has_berthed_;
    IdVector<VesselId, int> feeders_at_sea_;
};

}  // namespace quaysim
