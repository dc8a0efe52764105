#include "tests/support/audit.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "tests/support/call_audit.hpp"
#include "tests/support/motion_audit.hpp"

namespace quaysim {
namespace {

/// The rules on the vehicles' accounts, on handovers and on cranes.
class WorkAudit {
public:
    WorkAudit(const Scenario& scenario, const Trace& trace, const VehiclePaths& paths,
              const RunResult& result, Faults& faults)
        : scenario_(scenario),
          layout_(scenario.layout),
          trace_(trace),
          paths_(paths),
          result_(result),
          faults_(faults) {}

    void check() {
        for (const VehicleId vehicle : trace_.vehicles.ids()) {
            check_accounts(vehicle);
        }
        check_handovers();
        check_cranes();
        faults_.expect(result_.lower_bound <= result_.makespan, Rule::above_lower_bound, "the run");
    }

private:
    void check_accounts(VehicleId vehicle) {
        const std::string name = vehicle_name(vehicle);
        const VehicleMeasures& measures = result_.vehicles[vehicle];
        const std::vector<Spell>& spells = trace_.vehicles[vehicle].spells;
        decltype(measures.time) traced{};
        for (std::size_t i = 0; i < spells.size(); ++i) {
            const Millis end = i + 1 < spells.size() ? spells[i + 1].start : result_.makespan;
            faults_.expect(end >= spells[i].start, Rule::spells_in_order, name);
            traced.at(static_cast<std::size_t>(spells[i].activity)) += end - spells[i].start;
        }
        faults_.expect(traced == measures.time, Rule::times_as_traced, name);
        if (const std::optional<Battery>& battery = scenario_.fleet.battery) {
            const KilowattHours left =
                measures.initial_charge + measures.energy_charged - measures.energy_used;
            const KilowattHours driving =
                battery->loaded_use * measures.loaded_distance + battery->empty_use * measures.empty_distance;
            const double idling = (measures.energy_used - driving).value;
            faults_.expect(std::abs((left - measures.final_charge).value) < 1e-6 &&
                               left.value < battery->capacity.value + 1e-6,
                           Rule::energy_conserved, name);
            faults_.expect(idling > -1e-6 && idling < (battery->idle_use * result_.makespan).value + 1e-6,
                           Rule::energy_explained, name);
        }
    }

    bool stands_there(const Handover& handover) const {
        const std::vector<Stay>& stays = paths_[handover.vehicle].stays;
        auto next = std::partition_point(stays.begin(), stays.end(),
                                         [&](const Stay& stay) { return stay.enter <= handover.start; });
        // Where things take no time, the vehicle is in several places at that instant.
        for (; next != stays.begin() && (next == stays.end() || handover.end <= next->enter); --next) {
            if (next[-1].place == Layout::place(handover.node)) {
                return true;
            }
        }
        return false;
    }

    void check_handovers() {
        IdVector<VehicleId, const Handover*> last(trace_.vehicles.size());
        IdVector<JobId, int> steps(scenario_.jobs.size());
        IdVector<QuayCraneId, JobId> last_at_quay(layout_.quay_cranes.size(), JobId{0});
        std::map<std::string, Millis> busy_until;
        for (const Handover& handover : trace_.handovers) {
            const Job& job = scenario_.jobs[handover.job];
            const bool is_pickup = handover.step == HandoverStep::pickup;
            const bool at_quay = is_pickup == (job.kind == JobKind::discharge);
            const Handover* before = std::exchange(last[handover.vehicle], &handover);
            const bool carries = before != nullptr && before->step == HandoverStep::pickup;
            faults_.expect(is_pickup ? !carries : carries && before->job == handover.job, Rule::one_container,
                           job.id);
            faults_.expect(before == nullptr || before->end <= handover.start, Rule::vehicle_handovers_apart,
                           job.id);
            faults_.expect(handover.start >= job.release && handover.end <= result_.makespan,
                           Rule::within_run, job.id);
            faults_.expect(stands_there(handover), Rule::at_transfer_point, job.id);
            const YardBlockId block = trace_.block_of(handover.job, scenario_.jobs);
            const QuayCraneId crane = trace_.crane_of(handover.job, scenario_.jobs);
            const Vessel* vessel = scenario_.uses_berths() ? &scenario_.vessels()[job.vessel] : nullptr;
            const bool has_open_block = job.kind == JobKind::load && vessel != nullptr &&
                                        (job.brought_by.valid() || vessel->has_counted_cargo());
            const std::vector<NodeId>& points =
                at_quay ? layout_.quay_cranes[crane].nodes : layout_.yard_blocks[block].nodes;
            faults_.expect(std::count(points.begin(), points.end(), handover.node) == 1 &&
                               (crane == job.quay_crane || (vessel != nullptr && !vessel->names_cranes)) &&
                               (block == job.yard_block || has_open_block || may_go_to(job, block, layout_)),
                           Rule::at_own_station, job.id);
            faults_.expect(std::exchange(busy_until[handover.crane], handover.end) <= handover.start,
                           Rule::crane_handovers_apart, handover.crane);
            if (at_quay && vessel == nullptr && scenario_.works_in_listed_order()) {
                faults_.expect(std::exchange(last_at_quay[job.quay_crane], handover.job) <= handover.job,
                               Rule::listed_order, job.id);
            }
            ++steps[handover.job];
        }
        faults_.expect(std::all_of(steps.begin(), steps.end(), [](int count) { return count == 2; }),
                       Rule::two_handovers, "each job");
    }

    void check_cranes() {
        std::size_t quay_moves = 0;
        for (const QuayCraneMeasures& crane : result_.quay_cranes) {
            quay_moves += static_cast<std::size_t>(crane.moves);
            faults_.expect(std::accumulate(crane.waited.begin(), crane.waited.end(),
                                           crane.working + crane.broken + crane.idle + crane.interference) ==
                               crane.finish,
                           Rule::crane_times, "a quay crane");
        }
        std::size_t yard_moves = 0;
        for (const YardBlockMeasures& block : result_.yard_blocks) {
            yard_moves += static_cast<std::size_t>(block.stored + block.retrieved);
        }
        faults_.expect(quay_moves == box_count(scenario_.jobs) && yard_moves == quay_moves,
                       Rule::containers_conserved, "the terminal");
    }

    const Scenario& scenario_;
    const Layout& layout_;
    const Trace& trace_;
    const VehiclePaths& paths_;
    const RunResult& result_;
    Faults& faults_;
};

}  // namespace

Auditor::Auditor(const Scenario& scenario) : scenario_(scenario) {
    if (scenario.traffic == TrafficModel::zones) {
        roads_.emplace(scenario);
    }
}

Faults Auditor::faults(const Trace& trace, const VehiclePaths& paths, const RunResult& result) const {
    Faults faults;
    audit_motion(scenario_, trace, paths, faults);
    if (roads_) {
        audit_bodies(scenario_, *roads_, paths, faults);
    }
    WorkAudit(scenario_, trace, paths, result, faults).check();
    if (scenario_.uses_berths()) {
        audit_calls(scenario_, trace, faults);
    }
    return faults;
}

std::vector<std::string> audit(const Scenario& scenario, const Trace& trace, const RunResult& result) {
    std::vector<std::string> texts;
    for (const Fault& fault : Auditor(scenario).faults(trace, paths_of(trace), result)) {
        texts.push_back(fault.text());
    }
    return texts;
}

}  // namespace quaysim
