#include "sim/observers/call_meter.hpp"

#include <fmt/format.h>

#include <utility>

namespace quaysim {

CallMeter::CallMeter(const Scenario& scenario, const Engine& clock, RunResult& result)
    : scenario_(scenario), clock_(clock), calls_(result.calls), berths_(result.berths) {
    if (scenario.vessels().empty()) {
        return;
    }
    for (const Vessel& vessel : scenario.vessels()) {
        calls_.add({.due = vessel.arrival, .arrival = vessel.arrival, .deadline = vessel.deadline});
    }
    cranes_.resize(scenario.layout.quay_cranes.size());
    for (const BerthId berth : scenario.layout.berths.ids()) {
        for (const QuayCraneId crane : scenario.layout.berths[berth].quay_cranes) {
            cranes_[crane].berth = berth;
        }
    }
}

void CallMeter::on(const event::VesselArrives& arrival) {
    calls_[arrival.vessel].due = arrival.due;
    calls_[arrival.vessel].arrival = clock_.now();
}

void CallMeter::count_work(QuayCraneId id, JobId job, Millis start, Millis end) {
    const VesselId vessel = scenario_.jobs[job].vessel;
    Crane& crane = cranes_[id];
    if (std::exchange(crane.vessel, vessel) != vessel && vessel.valid()) {
        crane.counted_until = std::max(start, calls_[vessel].arrival);
    }
    if (vessel.valid() && end > crane.counted_until) {
        calls_[vessel].crane_time += end - std::exchange(crane.counted_until, end);
    }
}

void CallMeter::count_move(QuayCraneId id, JobId job, Millis time) {
    const Job& moved = scenario_.jobs[job];
    Crane& crane = cranes_[id];
    const Millis free = std::min(std::exchange(crane.last_move, time), time);
    if (!moved.vessel.valid()) {
        return;
    }
    CallMeasures& call = calls_[moved.vessel];
    if (!scenario_.uses_berths()) {
        if (const Millis berthed = std::max(free, call.arrival); call.moves == 0 || berthed < call.berthed) {
            call.berthed = berthed;
            call.berth = crane.berth;
        }
        call.departed = std::max(call.departed, time);
    }
    call.moves += moved.boxes;
}

void CallMeter::on(const event::RunEnded& end) {
    for (CallMeasures& call : calls_) {
        call.is_measured = call.arrival >= scenario_.warm_up;
    }
    if (!calls_.empty() && std::none_of(calls_.begin(), calls_.end(),
                                        [](const CallMeasures& call) { return call.is_measured; })) {
        throw InputError(
            Problem{scenario_.origin_of("warm_up"),
                    fmt::format("in one run all {} vessels arrive within the warm-up", calls_.size()),
                    "Shorten it, or generate more vessels"});
    }
    if (scenario_.uses_berths()) {
        measure_berths(end.makespan);
    }
}

void CallMeter::measure_berths(Millis end) {
    const Millis start = scenario_.warm_up;
    berths_.resize(std::max<std::size_t>(1, scenario_.layout.berths.size()));
    for (const CallMeasures& call : calls_) {
        BerthMeasures& berth = berths_[call.berth];
        if (const Millis occupied = call.departed - std::max(call.berthed, start); occupied > Millis{}) {
            berth.occupancy += 100 * in_seconds(occupied) / in_seconds(end - start);
        }
        if (call.is_measured) {
            ++berth.calls;
            berth.moves += call.moves;
            berth.all_waits += call.wait();
            berth.all_berth_times += call.berth_time();
        }
    }
}

}  // namespace quaysim
