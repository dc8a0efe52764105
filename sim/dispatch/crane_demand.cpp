#include "sim/dispatch/crane_demand.hpp"

#include <algorithm>
#include <cmath>

#include "model/terminal/drive_times.hpp"
#include "model/terminal/handling_times.hpp"

namespace quaysim {
namespace {

constexpr std::size_t no_limit = 1'000'000'000;
/// Spare vehicles are those beyond what a crane's pace needs, against delays. As many again as it needs, and
/// a few, are ample.
constexpr int least_spare = 2;
constexpr int ample_spare = 3;

/// From sending a vehicle out of the nearest parking until it is at the crane, in a sample of the queue's
/// jobs. For a discharge that is less, but the vehicles must be there when the loads come.
Seconds usual_lead_time(const Terminal& terminal, const HandlingTimes& handling, const WorkQueue& queue) {
    constexpr std::size_t sample = 16;
    const std::vector<NodeId>& parking = terminal.scenario().traffic == TrafficModel::zones
                                             ? terminal.safe_parking().parking
                                             : terminal.layout().parking;
    DriveTimes drives(terminal);
    Seconds mean{};
    int count = 0;
    for (std::size_t rank = 0; rank < queue.jobs.size(); rank += queue.jobs.size() / sample + 1) {
        const JobId job = queue.jobs[rank];
        const auto to_pickup = [&](NodeId node) {
            return terminal.router().cost(node, terminal.pickup_node(job), Cargo::empty);
        };
        const NodeId from = *std::min_element(
            parking.begin(), parking.end(), [&](NodeId a, NodeId b) { return to_pickup(a) < to_pickup(b); });
        const Seconds lead = drives.empty_leg(from, job) + handling.yard_cycle(job) +
                             handling.yard_handover(job) + drives.loaded_leg(job);
        mean += (lead - mean) / ++count;
    }
    return mean;
}

/// The first spare vehicle saves a crane about a twentieth of its time, and each further one half as much.
/// Each costs the crane the share of the time that a vehicle is broken down.
double spare_worth_the_risk(const Fleet& fleet) {
    const double risk =
        fleet.breakdowns ? fleet.breakdowns->repair.mean() / fleet.breakdowns->time_between.mean() : 0;
    return risk > 0 ? std::ilogb(0.1 / risk) : static_cast<double>(no_limit);
}

}  // namespace

CraneDemand::CraneDemand(const Terminal& terminal)
    : usable_(terminal.layout().quay_cranes.size(), no_limit), lead_times_(usable_.size()) {
    const Scenario& scenario = terminal.scenario();
    const Seconds move = usual_quay_move(scenario);
    has_limits_ = scenario.traffic == TrafficModel::zones && scenario.crane_queues && move > Seconds{} &&
                  scenario.fleet.size > least_spare;
    if (!has_limits_ && !scenario.uses_berths()) {
        return;
    }
    const HandlingTimes handling(terminal);
    IdVector<QuayCraneId, Seconds> leads;
    for (const QuayCraneId crane : usable_.ids()) {
        leads.add(usual_lead_time(terminal, handling, terminal.work_queues()[WorkQueues::queue_of(crane)]));
    }
    const Seconds longest = *std::max_element(leads.begin(), leads.end());
    for (const QuayCraneId crane : usable_.ids()) {
        // At berths, a crane that has no job in the estimates may get some all the same.
        const Seconds lead = leads[crane] > Seconds{} ? leads[crane] : longest;
        lead_times_[crane] = to_millis(lead);
        const double needed = move > Seconds{} ? lead / move : no_limit;
        const double spare = std::max<double>(
            least_spare, std::min(needed + ample_spare, spare_worth_the_risk(scenario.fleet)));
        usable_[crane] = static_cast<std::size_t>(std::min<double>(std::ceil(needed) + spare, no_limit));
    }
}

}  // namespace quaysim
