#include "tests/support/random_scenario.hpp"

#include "model/terminal/checks.hpp"
#include "tests/support/random_layout.hpp"

namespace quaysim {
namespace {

Distribution random_time(Dice& dice, ScenarioMix mix) {
    const auto mean = dice.one_of<double>({0, 1, 10, 20, 30, 60});
    return mix.ties || dice.chance(0.2) ? Distribution(mean) : Distribution::exponential(mean);
}

void draw_fleet(Dice& dice, ScenarioMix mix, Scenario& scenario) {
    int room = 0;
    for (const NodeId node : scenario.layout.parking) {
        room += scenario.layout.nodes[node].capacity;
    }
    Fleet& fleet = scenario.fleet;
    fleet.size = dice.chance(0.5) ? room : dice.between(1, room);
    fleet.speed = MetresPerSecond{5};
    for (int late = dice.chance(0.2) ? fleet.size : 0; late > 0; --late) {
        fleet.ready.emplace_back(dice.between(0, 5) * 60'000);
    }
    if (!mix.ties && dice.chance(0.3)) {
        fleet.acceleration = MetresPerSecondSquared{0.5};
    }
    if (!mix.ties && dice.chance(0.3)) {
        fleet.turn_speed = MetresPerSecond{2};
        fleet.loaded_speed = MetresPerSecond{4};
    }
}

void draw_work(Dice& dice, ScenarioMix mix, Scenario& scenario) {
    scenario.jobs = generate_jobs({dice.between(1, 60), dice.one_of<double>({0, 0.3, 0.5, 0.7, 1}),
                                   scenario.seed, dice.one_of<int>({1, 1, 4})},
                                  scenario.layout);
    const bool releases = dice.chance(0.25);
    for (Job& job : scenario.jobs) {
        job.release = Millis{releases && dice.chance(0.3) ? dice.between(0, 30) * 60'000 : 0};
    }
    for (CraneTimes* cranes : std::vector<CraneTimes*>{&scenario.quay_cranes, &scenario.yard_cranes}) {
        cranes->handover = random_time(dice, mix);
        cranes->cycle = random_time(dice, mix);
    }
    scenario.quay_cranes.order = dice.chance(0.8) ? CraneOrder::listed : CraneOrder::any;
    scenario.crane_queues = dice.chance(0.9);
    if (!mix.ties) {
        scenario.congestion.factor = Distribution::uniform(1, dice.one_of<double>({1, 1.5, 5}));
        scenario.congestion.stop = {dice.one_of<double>({0, 0.05, 0.3}), Distribution::exponential(40)};
    }
}

void draw_equipment(Dice& dice, ScenarioMix mix, Scenario& scenario) {
    const auto time = [&](double mean) {
        return mix.ties ? Distribution(mean) : Distribution::exponential(mean);
    };
    for (std::optional<Breakdowns>* breakdowns :
         {&scenario.fleet.breakdowns, &scenario.quay_cranes.breakdowns, &scenario.yard_cranes.breakdowns}) {
        if (dice.chance(0.2)) {
            *breakdowns = {time(600), time(100)};
        }
    }
    for (int left = dice.between(-4, 2); left > 0; --left) {
        Incident incident{{}, time(300), time(80), dice.chance(0.5) ? std::optional{3.0} : std::nullopt};
        for (int edges = dice.between(1, 5); edges > 0; --edges) {
            incident.edges.emplace_back(dice.below(scenario.layout.edges.size()));
        }
        scenario.congestion.incidents.push_back(incident);
    }
    if (dice.chance(0.25)) {
        scenario.fleet.battery = {
            KilowattHours{dice.one_of<double>({6, 20})}, {1}, {2}, {dice.one_of<double>({0, 2})}, 0.6};
    }
    if (dice.chance(0.3)) {
        scenario.fleet.lift = random_time(dice, mix);
    }
    scenario.quay_cranes.platform = std::max(0, dice.between(-5, 3));
    if (dice.chance(0.3)) {
        scenario.yard_cranes.motion.emplace();
        scenario.yard_cranes.rehandles = {0.3, time(40)};
    }
    if (dice.chance(0.2)) {
        scenario.yard_cranes.landside = {0.25, time(50)};
    }
}

}  // namespace

std::optional<Scenario> random_scenario(std::uint32_t seed, ScenarioMix mix) {
    Dice dice(seed);
    Scenario scenario;
    scenario.seed = seed;
    scenario.layout = random_layout(dice);
    draw_fleet(dice, mix, scenario);
    draw_work(dice, mix, scenario);
    scenario.routing = dice.chance(0.3) ? Routing::congestion : Routing::shortest;
    scenario.dispatch.policy =
        dice.chance(0.17) && mix.plans
            ? dice.one_of<std::string>({"schedule", "robust"})
            : dice.one_of<std::string>({"fifo", "nearest", "dedicated", "inventory", "lookahead"});
    scenario.dispatch.samples = 4;
    if (mix.equipment && dice.chance(0.6)) {
        draw_equipment(dice, mix, scenario);
    }
    if (!complete_scenario(scenario).errors.empty()) {
        return {};
    }
    return scenario;
}

}  // namespace quaysim
