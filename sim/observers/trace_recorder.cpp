#include "sim/observers/trace_recorder.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "model/terminal/bodies.hpp"
#include "model/terminal/machine_outages.hpp"

namespace quaysim {
namespace {

/// Keeps no spell that lasts no time, or that only repeats the one before.
void add_spell(std::vector<Spell>& spells, Spell spell) {
    const auto state = [](const Spell& s) { return std::tie(s.activity, s.job, s.carrying, s.waits_for); };
    if (!spells.empty() && spells.back().start == spell.start) {
        spells.pop_back();
    }
    if (spells.empty() || state(spells.back()) != state(spell)) {
        spells.push_back(std::move(spell));
    }
}

/// The spells that began within the run, with the vehicle's breakdowns cut into them.
std::vector<Spell> with_repairs(const std::vector<Spell>& spells, Outages breakdowns, Millis makespan) {
    std::vector<Spell> cut;
    for (std::size_t i = 0; i < spells.size() && (i == 0 || spells[i].start < makespan); ++i) {
        Spell spell = spells[i];
        const Millis end = i + 1 < spells.size() ? std::min(spells[i + 1].start, makespan) : makespan;
        add_spell(cut, spell);
        breakdowns.between(spells[i].start, end, [&](Outages::Span outage) {
            add_spell(cut, {outage.start, Activity::broken, spell.job, spell.carrying, "repair"});
            if (outage.end < end) {
                spell.start = outage.end;
                add_spell(cut, spell);
            }
        });
    }
    return cut;
}

}  // namespace

TraceRecorder::TraceRecorder(const Terminal& terminal, const Engine& clock, RandomStreams streams,
                             Trace& trace)
    : scenario_(terminal.scenario()),

      roomy_(roomy_places(scenario_)),
      progress_(static_cast<std::size_t>(scenario_.fleet.size)),
      clock_(clock),
      streams_(streams),
      trace_(trace) {
    trace = {.most_entries = trace.most_entries};
    for (const VehicleId vehicle : terminal.vehicles()) {
        VehicleTrace& start = trace.vehicles.emplace_back();
        start.stays = Stays(scenario_.fleet.length, scenario_.fleet.speed);
        start.stays.add(Layout::place(terminal.start_node(vehicle)), true, {});
        start.spells.emplace_back();
    }
}

bool TraceRecorder::admit(Millis start) {
    if (start <= trace_.whole_until && trace_.entries++ == trace_.most_entries) {
        trace_.whole_until = std::max(start, clock_.now());
    }
    return start <= trace_.whole_until;
}

void TraceRecorder::add_stay(VehicleId vehicle, PlaceId place, Waypoint entry) {
    progress_[vehicle].last = entry;
    // The first stay past the trace's end is kept, as it tells how long the one before lasts.
    if (Stays& stays = trace_.vehicles[vehicle].stays; admit(stays.latest_entry())) {
        stays.add(place, roomy_[place], entry);
    }
}

void TraceRecorder::add_work(CraneWork work) {
    if (admit(work.start)) {
        trace_.crane_work.push_back(std::move(work));
    }
}

std::pair<QuayCraneId, YardBlockId>& TraceRecorder::stations_of(JobId job) {
    if (trace_.stations.empty()) {
        for (const Job& each : scenario_.jobs) {
            trace_.stations.emplace_back(each.quay_crane, each.yard_block);
        }
    }
    return trace_.stations[job];
}

void TraceRecorder::on(const event::StackChanged& change) {
    if (scenario_.uses_berths()) {
        on(event::LandMove{change.block, change.boxes_added()});
    }
}

void TraceRecorder::on(const event::ActivityBegins& change) {
    if (change.time <= trace_.whole_until) {
        add_spell(
            trace_.vehicles[change.vehicle].spells,
            {change.time, change.activity, change.job, change.cargo == Cargo::loaded, change.waits_for()});
    }
}

void TraceRecorder::on(const event::LaneEntered& move) {
    const Lane& lane = move.lane;
    Progress& progress = progress_[move.vehicle];
    progress = {lane.edges, progress.lane_end, progress.lane_end + to_millimetres(lane.length),
                scenario_.layout.edges[lane.edges.front()].length};
    add_stay(move.vehicle, scenario_.layout.place(lane.edges.front()), {move.start, progress.lane_start});
}

Millimetres TraceRecorder::edge_end(const Progress& progress) {
    return std::min(progress.lane_end, progress.lane_start + to_millimetres(progress.driven));
}

void TraceRecorder::pass_node(VehicleId vehicle, Millis time) {
    const Layout& layout = scenario_.layout;
    Progress& progress = progress_[vehicle];
    const Waypoint entry{time, edge_end(progress)};
    progress.edges_left = progress.edges_left.subspan(1);
    const EdgeId edge = progress.edges_left.front();
    progress.driven += layout.edges[edge].length;
    add_stay(vehicle, Layout::place(layout.edges[edge].from), entry);
    add_stay(vehicle, layout.place(edge), entry);
}

void TraceRecorder::on(const event::VehicleMoved& move) {
    Progress& progress = progress_[move.vehicle];
    const Waypoint from = progress.last;
    const Waypoint to{move.time, std::clamp(progress.lane_start + to_millimetres(move.offset), from.distance,
                                            progress.lane_end)};
    while (progress.edges_left.size() > 1 && edge_end(progress) < to.distance) {
        const double share = static_cast<double>(edge_end(progress) - from.distance) /
                             static_cast<double>(to.distance - from.distance);
        pass_node(move.vehicle, from.time + std::chrono::floor<Millis>((to.time - from.time) * share));
    }
    progress.last = to;
    if (Stays& stays = trace_.vehicles[move.vehicle].stays; stays.latest_entry() <= trace_.whole_until) {
        stays.add(to);
    }
}

void TraceRecorder::on(const event::NodeReached& arrival) {
    Progress& progress = progress_[arrival.vehicle];
    while (progress.edges_left.size() > 1) {
        pass_node(arrival.vehicle, arrival.time);
    }
    add_stay(arrival.vehicle, Layout::place(arrival.node), {arrival.time, progress.lane_end});
}

void TraceRecorder::on(const event::HandoverFixed& handover) {
    if (admit(handover.start)) {
        trace_.handovers.push_back({handover.job, handover.vehicle, handover.step, handover.crane(),
                                    handover.node, handover.start, handover.end});
    }
}

void TraceRecorder::on(const event::QuayCraneWorks& work) {
    if (work.end > work.start) {
        add_work({scenario_.layout.quay_cranes[work.crane].id,
                  work.crane,
                  {},
                  work.kind,
                  work.job,
                  work.start,
                  work.end});
    }
}

void TraceRecorder::on(const event::GantryWorked& work) {
    // A gantry crane's travel to a handover is part of its cycle.
    const Millis arrival =
        work.kind == CraneWork::Kind::handover ? std::min(work.arrival, work.end) : work.start;
    if (work.start < arrival) {
        add_work({work.crane(), {}, work.block, CraneWork::Kind::cycle, work.job, work.start, arrival});
    }
    if (arrival < work.end) {
        add_work({work.crane(), {}, work.block, work.kind, work.job, arrival, work.end});
    }
}

void TraceRecorder::on(const event::UnqueuedYardMove& move) {
    add_work({scenario_.layout.yard_blocks[move.block].id + "/1",
              {},
              move.block,
              CraneWork::Kind::handover,
              move.job,
              move.start,
              move.end});
}

void TraceRecorder::on(const event::CraneWasBroken& repair) {
    add_work({repair.crane(),
              repair.quay_crane,
              repair.block,
              CraneWork::Kind::broken,
              {},
              repair.outage.start,
              repair.outage.end});
}

void TraceRecorder::on(const event::BatteryChanged& change) {
    trace_.charge.resize(static_cast<std::size_t>(scenario_.fleet.size));
    std::vector<ChargeReading>& readings = trace_.charge[change.vehicle];
    if (readings.empty()) {
        readings.push_back({{}, change.charge + change.used - change.gained});
    }
    if (readings.back().time != clock_.now() || readings.back().charge != change.charge) {
        readings.push_back({clock_.now(), change.charge});
    }
}

void TraceRecorder::on(const event::ChargerAwaited& line) {
    if (line.wait > Millis{}) {
        trace_.chargers.push_back({clock_.now() - line.wait, 0, 1});
        trace_.chargers.push_back({clock_.now(), 0, -1});
    }
}

void TraceRecorder::on(const event::RunEnded& end) {
    for (const VehicleId vehicle : trace_.vehicles.ids()) {
        VehicleTrace& trace = trace_.vehicles[vehicle];
        trace.stays.end_at(end.makespan);
        trace.spells = with_repairs(trace.spells, outages_of(vehicle, scenario_, streams_), end.makespan);
    }
}

}  // namespace quaysim
