#include "tests/support/call_audit.hpp"

#include <algorithm>
#include <map>

#include "model/terminal/quay.hpp"

namespace quaysim {
namespace {

struct Interval {
    Millis start = Millis::max();
    Millis end = Millis::min();

    void cover(const CraneWork& work) {
        start = std::min(start, work.start);
        end = std::max(end, work.end);
    }
    Millis overlap(const Interval& other) const {
        return std::max(Millis{}, std::min(end, other.end) - std::max(start, other.start));
    }
};

class CallAudit {
public:
    CallAudit(const Scenario& scenario, const Trace& trace, Faults& faults)
        : scenario_(scenario),
          jobs_(scenario.jobs),
          trace_(trace),
          faults_(faults),
          quay_(scenario.layout),
          work_(trace.calls.size()) {
        for (const CraneWork& work : trace.crane_work) {
            if (work.quay_crane.valid() && work.job.valid()) {
                work_[jobs_[work.job].vessel].push_back(&work);
            }
        }
    }

    void check() {
        for (const VesselId vessel : work_.ids()) {
            check_berthing(vessel);
            check_gang(vessel);
            if (!scenario_.vessels()[vessel].names_cranes) {
                check_distances(vessel);
                check_hatches(vessel);
            }
        }
        check_boxes();
        check_stock();
    }

private:
    const std::string& name(VesselId vessel) const { return scenario_.vessels()[vessel].id; }
    Interval stay(VesselId vessel) const {
        return {trace_.calls[vessel].berthed, trace_.calls[vessel].departed};
    }

    bool fits(VesselId id, BerthId berth) const {
        const Vessel& vessel = scenario_.vessels()[id];
        const Berth& place = quay_.berths()[berth];
        const auto is_out_of_reach = [&](const Job& job) {
            return job.vessel == id &&
                   std::count(place.quay_cranes.begin(), place.quay_cranes.end(), job.quay_crane) == 0;
        };
        return (!vessel.berth.valid() || vessel.berth == berth) &&
               (!place.length || vessel.length.value_or(Metres{}) <= *place.length) &&
               (!vessel.names_cranes || std::none_of(jobs_.begin(), jobs_.end(), is_out_of_reach));
    }

    void check_berthing(VesselId vessel) {
        const CallMeasures& call = trace_.calls[vessel];
        faults_.expect(fits(vessel, call.berth) && call.due <= call.arrival && call.arrival <= call.berthed &&
                           call.berthed <= call.departed,
                       Rule::berth_fits, name(vessel));
        Interval waiting{call.arrival, call.berthed};
        for (const Job& job : jobs_) {
            if (job.vessel == vessel && job.brought_by.valid() && jobs_[job.brought_by].vessel != vessel) {
                waiting.start = std::max(waiting.start, trace_.calls[jobs_[job.brought_by].vessel].berthed);
            }
        }
        IdVector<BerthId, Millis> taken(quay_.berths().size());
        for (const VesselId other : work_.ids()) {
            const CallMeasures& rival = trace_.calls[other];
            faults_.expect(
                other == vessel || rival.berth != call.berth || stay(other).overlap(stay(vessel)) == Millis{},
                Rule::one_vessel_a_berth, quay_.berths()[call.berth].id);
            if (rival.arrival <= call.arrival || rival.berthed <= waiting.start) {
                taken[rival.berth] += stay(other).overlap(waiting);
            }
        }
        for (const BerthId berth : taken.ids()) {
            faults_.expect(!fits(vessel, berth) || taken[berth] == waiting.overlap(waiting),
                           Rule::first_come_first_served, name(vessel));
        }
    }

    void check_gang(VesselId vessel) {
        const std::vector<QuayCraneId>& own = quay_.berths()[trace_.calls[vessel].berth].quay_cranes;
        const Millis before = to_millis(Seconds{scenario_.berthing.before.least()});
        const Millis after = to_millis(Seconds{scenario_.berthing.after.least()});
        std::map<QuayCraneId, Interval> shifts;
        for (const CraneWork* work : work_[vessel]) {
            shifts[work->quay_crane].cover(*work);
            faults_.expect(std::count(own.begin(), own.end(), work->quay_crane) == 1 &&
                               work->start >= stay(vessel).start + before &&
                               work->end + after <= stay(vessel).end,
                           Rule::worked_at_berth, name(vessel));
        }
        for (const auto& [crane, shift] : shifts) {
            for (const Interval& other : shifts_[crane]) {
                faults_.expect(other.overlap(shift) == Millis{}, Rule::one_vessel_a_crane,
                               scenario_.layout.quay_cranes[crane].id);
            }
            shifts_[crane].push_back(shift);
            const auto at_once =
                std::count_if(shifts.begin(), shifts.end(), [start = shift.start](const auto& other) {
                    return other.second.start <= start && start < other.second.end;
                });
            faults_.expect(at_once <= scenario_.vessels()[vessel].max_cranes.value_or(at_once),
                           Rule::most_cranes, name(vessel));
        }
    }

    /// With two trolleys, a handover is away from the vessel.
    bool is_over_hatch(const CraneWork& work) const {
        return jobs_[work.job].hatch && work.kind != CraneWork::Kind::travel &&
               (work.kind != CraneWork::Kind::handover || !scenario_.has_platforms());
    }

    void check_distances(VesselId vessel) {
        const QuayCraneSettings& cranes = scenario_.quay_cranes;
        for (const CraneWork* low : work_[vessel]) {
            for (const CraneWork* high : work_[vessel]) {
                if (quay_.rank(low->quay_crane) < quay_.rank(high->quay_crane) && low->start < high->end &&
                    high->start < low->end && is_over_hatch(*low) && is_over_hatch(*high)) {
                    const int between = *jobs_[high->job].hatch - *jobs_[low->job].hatch - 1;
                    faults_.expect(between >= 0 && cranes.hatch_spacing * between >= cranes.clearance,
                                   Rule::cranes_apart, name(vessel));
                }
            }
        }
    }

    void check_hatches(VesselId vessel) {
        struct HatchWork {
            Interval discharges;
            Interval loads;
            std::vector<const CraneWork*> covers;
        };
        std::map<int, HatchWork> hatches;
        for (const CraneWork* work : work_[vessel]) {
            if (const Job& job = jobs_[work->job];
                is_over_hatch(*work) && work->kind == CraneWork::Kind::cover) {
                hatches[*job.hatch].covers.push_back(work);
            } else if (is_over_hatch(*work)) {
                (job.kind == JobKind::load ? hatches[*job.hatch].loads : hatches[*job.hatch].discharges)
                    .cover(*work);
            }
        }
        for (const auto& [number, hatch] : hatches) {
            faults_.expect(hatch.discharges.end <= hatch.loads.start, Rule::discharged_first, name(vessel));
            faults_.expect(scenario_.quay_cranes.hatch_cover.least() == 0 ||
                               (hatch.covers.size() == 2 &&
                                hatch.covers[0]->end <= std::min(hatch.discharges.start, hatch.loads.start) &&
                                hatch.covers[1]->start >= std::max(hatch.discharges.end, hatch.loads.end)),
                           Rule::covers_off, name(vessel));
        }
    }

    void check_boxes() {
        IdVector<JobId, Millis> dropped(jobs_.size(), Millis::max());
        for (const Handover& handover : trace_.handovers) {
            const JobId source = jobs_[handover.job].brought_by;
            if (handover.step == HandoverStep::drop) {
                dropped[handover.job] = handover.end;
            } else if (source.valid()) {
                faults_.expect(dropped[source] <= handover.start &&
                                   trace_.block_of(source, jobs_) == trace_.block_of(handover.job, jobs_),
                               Rule::box_in_yard, jobs_[handover.job].id);
            }
        }
    }

    void check_stock() {
        IdVector<YardBlockId, int> added(scenario_.layout.yard_blocks.size());
        for (const StockChange& change : trace_.stock) {
            const YardBlock& block = scenario_.layout.yard_blocks[change.block];
            const int stock = block.stock + (added[change.block] += change.boxes);
            faults_.expect(stock >= block.stock && stock <= block.capacity.value_or(stock),
                           Rule::stock_in_bounds, block.id);
        }
    }

    const Scenario& scenario_;
    const Jobs& jobs_;
    const Trace& trace_;
    Faults& faults_;
    Quay quay_;
    IdVector<VesselId, std::vector<const CraneWork*>> work_;
    std::map<QuayCraneId, std::vector<Interval>> shifts_;
};

}  // namespace

void audit_calls(const Scenario& scenario, const Trace& trace, Faults& faults) {
    CallAudit(scenario, trace, faults).check();
}

}  // namespace quaysim
