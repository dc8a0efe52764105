#include "tests/support/audit.hpp"

#include <doctest/doctest.h>

#include <functional>
#include <map>
#include <set>

#include "tests/support/small_terminals.hpp"

namespace quaysim {
namespace {

/// A run, unpacked so that it can be tampered with.
struct Evidence : Outcome {
    explicit Evidence(const Scenario& sound) : Outcome(simulate(sound)), paths(paths_of(trace)) {}

    std::set<Rule> broken_rules() const {
        std::set<Rule> rules;
        for (const Fault& fault : Auditor(scenario).faults(trace, paths, result)) {
            rules.insert(fault.rule);
        }
        return rules;
    }

    /// Of the first vehicle.
    Stay& stay(std::size_t index) { return paths.front().stays.at(index); }

    VehiclePaths paths;
};

/// The first vehicle's stays are a, a->b, b, b->c, c, c->d and d, which it enters at 0, 0, 20, 50, 60, 60
/// and 80. The second is at b from 54 to 84, and at d from 114.
Scenario two_discharges() {
    return ring("DD", {"traffic=zones", "crane_queues=true", "fleet.size=2",
                       "layout.chargers=[{id: C1, nodes: [a], power: 36}]",
                       "fleet.battery={capacity: 100, empty_use: 1, loaded_use: 2, idle_use: 0}"});
}

using Tampering = std::function<void(Evidence&)>;

std::map<Rule, Tampering> faults_of_motion() {
    return {
        {Rule::leaves_places, [](Evidence& run) { run.stay(1).leave.reset(); }},
        {Rule::holds_until_next, [](Evidence& run) { run.stay(2).leave = Millis{49'999}; }},
        {Rule::holds_for_tail, [](Evidence& run) { run.stay(4).leave = Millis{62'990}; }},
        {Rule::end_to_end, [](Evidence& run) { run.stay(4).place = run.stay(0).place; }},
        {Rule::true_length, [](Evidence& run) { run.stay(6).distance -= 10; }},
        {Rule::edge_time, [](Evidence& run) { run.stay(2).enter = Millis{19'990}; }},
        {Rule::waypoint_speed,
         [](Evidence& run) {
             // On the whole a->b still takes its 20 s.
             VehiclePath& path = run.paths.front();
             path.waypoints.insert(path.after(Millis{10'000}), {Millis{10'000}, 50'100});
         }},
        {Rule::still_while_broken,
         [](Evidence& run) { run.trace.vehicles.front().spells.front().activity = Activity::broken; }},
        {Rule::capacity, [](Evidence& run) { run.stay(2).leave = Millis{54'001}; }},
        {Rule::no_overtaking,
         [](Evidence& run) {
             // The second is through c->d at 114.
             run.stay(5).leave = run.stay(6).enter = Millis{115'000};
         }},
    };
}

std::map<Rule, Tampering> faults_of_work() {
    // The handovers are J1's pickup from 20 to 50, J2's from 54 to 84, J1's drop from 80 to 100, and J2's.
    const auto in_handover = [](std::size_t index, const std::function<void(Handover&)>& change) {
        return [=](Evidence& run) { change(run.trace.handovers.at(index)); };
    };
    return {
        {Rule::spells_in_order,
         [](Evidence& run) { run.trace.vehicles.front().spells.at(1).start = Millis{51'000}; }},
        {Rule::times_as_traced, [](Evidence& run) { ++run.result.vehicles.front().time.front(); }},
        {Rule::energy_conserved,
         [](Evidence& run) { run.result.vehicles.front().final_charge.value += 0.001; }},
        {Rule::energy_explained,
         [](Evidence& run) { run.result.vehicles.front().empty_distance.value -= 1; }},
        {Rule::one_container, in_handover(2, [](Handover& drop) { drop.job = JobId{1}; })},
        {Rule::vehicle_handovers_apart,
         in_handover(0, [](Handover& pickup) { pickup.end = Millis{80'001}; })},
        {Rule::within_run, in_handover(3, [](Handover& drop) { ++drop.end; })},
        {Rule::at_transfer_point, in_handover(0, [](Handover& pickup) { --pickup.start; })},
        {Rule::at_own_station, in_handover(0, [](Handover& pickup) { pickup.node = NodeId{2}; })},
        {Rule::crane_handovers_apart, in_handover(2, [](Handover& drop) { drop.crane = "QC1"; })},
        {Rule::listed_order,
         [](Evidence& run) {
             for (Handover& handover : run.trace.handovers) {
                 handover.job = JobId{1 - handover.job.index()};
             }
         }},
        {Rule::two_handovers, [](Evidence& run) { run.trace.handovers.pop_back(); }},
        {Rule::crane_times, [](Evidence& run) { ++run.result.quay_cranes.front().working; }},
        {Rule::above_lower_bound,
         [](Evidence& run) { run.result.lower_bound = run.result.makespan + Millis{1}; }},
        {Rule::containers_conserved, [](Evidence& run) { ++run.result.yard_blocks.front().stored; }},
    };
}

/// Two vehicles that are just clear of each other if the second starts `headway` after the first.
struct NearMiss {
    Scenario scenario;
    Millis headway;

    /// In free traffic they drive through each other, which the audit then judges as a run in zones.
    std::set<Rule> broken_rules(Millis too_soon) const {
        Scenario free = scenario;
        free.traffic = TrafficModel::free;
        free.fleet.ready = {{}, headway - too_soon};
        // The first must not be free for the other's job.
        (free.jobs.front().kind == JobKind::load ? free.quay_cranes.handover : free.yard_cranes.handover) =
            Distribution(1000);
        Evidence run(free);
        run.scenario.traffic = TrafficModel::zones;
        return run.broken_rules();
    }
};

NearMiss on_two_way_lane() {
    // The first is back at 60 s, and its body and gap are off the lane 4 s later.
    return {sketch("p*2 q*2 y*2 p=q:100 q>y:50 y>q:50", 2,
                   {"jobs=[{kind: load, quay_crane: QC1, yard_block: B1}, {kind: load, quay_crane: QC1, "
                    "yard_block: B1}]",
                    "layout.quay_cranes.0.nodes=[p]"}),
            Millis{64'000}};
}

std::map<Rule, NearMiss> near_misses() {
    Scenario in_conflict = crossroads({});
    in_conflict.layout.edges.front().bridge = true;
    in_conflict.layout.conflicts = {{EdgeId{0}, EdgeId{1}}};
    return {
        {Rule::gap_behind,
         {sketch("p*2 q*2 y*2 p>a:3 a>b:0 b>c:7 c>q:1 q>d:2 d>y:4 y>p:9", 2), Millis{4000}}},
        {Rule::gap_head_on, on_two_way_lane()},
        {Rule::crossing, {crossroads({}), Millis{4000}}},
        {Rule::conflict, {in_conflict, Millis{40'000 + 4000}}},
    };
}

/// At Berth1, A has a hatch for each of two cranes from 0 to 220 s. B waits for it, and C lies at Berth2 from
/// 50 s. B loads the box of A's first job.
Scenario three_calls() {
    return instant_port(
        4,
        "vessels: [{id: A}, {id: B, arrival: 10, berth: Berth1}, {id: C, arrival: 50, loads: 1}]\njobs:\n"
        "  - {vessel: A, kind: discharge, hatch: 1, container: X}\n  - {vessel: A, kind: load, hatch: 1, "
        "yard_block: B1}\n"
        "  - {vessel: A, kind: discharge, hatch: 4}\n  - {vessel: A, kind: discharge, hatch: 4}\n  - "
        "{vessel: B, kind: load, container: X}\n",
        {"layout.generate.berths=2", "quay_cranes.hatch_cover=10"});
}

std::map<Rule, Tampering> faults_of_calls() {
    constexpr VesselId b{1};
    constexpr VesselId c{2};
    const auto work_on = [](Evidence& run, std::size_t job, CraneWork::Kind kind) -> CraneWork& {
        return *std::ranges::find_if(run.trace.crane_work, [=](const CraneWork& work) {
            return work.quay_crane.valid() && work.job == JobId{job} && work.kind == kind;
        });
    };
    using enum CraneWork::Kind;
    return {
        {Rule::berth_fits, [=](Evidence& run) { run.scenario.sailings.vessels[b].berth = BerthId{1}; }},
        {Rule::one_vessel_a_berth, [=](Evidence& run) { run.trace.calls[b].berthed -= Millis{1}; }},
        {Rule::first_come_first_served, [=](Evidence& run) { run.scenario.sailings.vessels[b].berth = {}; }},
        {Rule::worked_at_berth, [=](Evidence& run) { run.trace.calls[c].departed -= Millis{1}; }},
        {Rule::one_vessel_a_crane,
         [=](Evidence& run) { work_on(run, 5, cycle).quay_crane = QuayCraneId{0}; }},
        {Rule::most_cranes, [](Evidence& run) { run.scenario.sailings.vessels.front().max_cranes = 1; }},
        {Rule::cranes_apart, [](Evidence& run) { run.scenario.quay_cranes.clearance.value = 30.1; }},
        {Rule::discharged_first, [=](Evidence& run) { work_on(run, 1, cycle).start -= Millis{1000}; }},
        {Rule::covers_off, [=](Evidence& run) { work_on(run, 0, cover).end += Millis{1}; }},
        {Rule::box_in_yard,
         [](Evidence& run) {
             YardBlockId& block = run.trace.stations.front().second;
             block = YardBlockId{(block.index() + 1) % 3};
         }},
        {Rule::stock_in_bounds, [](Evidence& run) { run.scenario.layout.yard_blocks.front().capacity = 0; }},
    };
}

TEST_CASE("each of the audit's rules notices a fault that is planted for it") {
    std::set<Rule> planted;
    const Evidence single(two_discharges());
    const Evidence calls(three_calls());
    for (const auto& [sound, table] :
         {std::pair{&single, faults_of_motion()}, {&single, faults_of_work()}, {&calls, faults_of_calls()}}) {
        for (const auto& fault : table) {
            const Rule rule = fault.first;
            Evidence run = *sound;
            fault.second(run);
            CHECK_MESSAGE(run.broken_rules().contains(rule), wording(rule));
            planted.insert(rule);
        }
    }
    for (const auto& fault : near_misses()) {
        const Rule rule = fault.first;
        const NearMiss& near_miss = fault.second;
        // 20 ms are 10 cm, which no other rule sees.
        CHECK_MESSAGE(near_miss.broken_rules({}).empty(), wording(rule));
        CHECK_MESSAGE(near_miss.broken_rules(Millis{20}) == std::set{rule}, wording(rule));
        planted.insert(rule);
    }
    CHECK(on_two_way_lane().broken_rules(Millis{4001}).contains(Rule::one_direction));
    planted.insert(Rule::one_direction);
    CHECK(planted.size() == static_cast<std::size_t>(Rule::count));
}

TEST_CASE("the audit notices a vehicle that closes up in the middle of an edge and falls back") {
    Evidence run(two_discharges());
    // The second follows 20 m behind on a->b. The first stands still for 0.1 s, and catches up at 10 m/s.
    run.scenario.fleet.speed.value = 10;
    VehiclePath& path = run.paths.front();
    REQUIRE(run.broken_rules().empty());
    path.waypoints.insert(path.after(Millis{10'000}),
                          {{Millis{10'000}, 50'000}, {Millis{10'100}, 50'000}, {Millis{10'200}, 51'000}});
    CHECK(run.broken_rules() == std::set{Rule::gap_behind});
}

TEST_CASE("the audit notices a queue that keeps its gaps only edge by edge") {
    // Vehicles of 4 + 1 m queue on edges of 5 m, and are then taken to have a gap of 5 m.
    Evidence run(
        sketch("p*3 q*3 p>q:50 q>a:50 a>b:5 b>c:5 c>y:5 y>p:50", 3,
               {"fleet.length=4", "fleet.gap=1", "fleet.ready=[0, 10, 20]", "yard_cranes.handover=100"}));
    run.scenario.fleet.gap.value = 5;
    CHECK(run.broken_rules() == std::set{Rule::gap_behind});
}

TEST_CASE("a fault names its place and its rule") {
    Outcome run = simulate(ring("DD", {"fleet.size=2"}));
    run.scenario.traffic = TrafficModel::zones;
    CHECK(audit(run.scenario, run.trace, run.result).front() == "b: within its capacity");
}

}  // namespace
}  // namespace quaysim
