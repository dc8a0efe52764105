#include "tests/support/random_scenario.hpp"

#include "model/terminal/checks.hpp"
#include "tests/support/random_layout.hpp"
#include "tests/support/random_vessels.hpp"
#include "tests/support/redrawing.hpp"

namespace quaysim {
namespace {

Distribution random_time(Rng& rng, ScenarioMix mix) {
    const auto mean = rng.one_of<double>({0, 1, 10, 20, 30, 60});
    return mix.ties || rng.chance(0.2) ? Distribution(mean) : Distribution::exponential(mean);
}

void draw_fleet(Rng& rng, ScenarioMix mix, Scenario& scenario) {
    int room = 0;
    for (const NodeId node : scenario.layout.parking) {
        room += scenario.layout.nodes[node].capacity;
    }
    Fleet& fleet = scenario.fleet;
    fleet.size = rng.chance(0.5) ? room : rng.between(1, room);
    fleet.speed = MetresPerSecond{5};
    if (rng.chance(0.2)) {
        fleet.length = Metres{rng.one_of<double>({0, 4, 15, 40})};
        fleet.gap = Metres{rng.one_of<double>({0, 1, 5})};
    }
    for (int late = rng.chance(0.2) ? fleet.size : 0; late > 0; --late) {
        fleet.ready.emplace_back(rng.between(0, 5) * 60'000);
    }
    if (!mix.ties && rng.chance(0.3)) {
        fleet.acceleration = MetresPerSecondSquared{0.5};
    }
    if (!mix.ties && rng.chance(0.3)) {
        fleet.turn_speed = MetresPerSecond{2};
        fleet.loaded_speed = MetresPerSecond{4};
    }
}

void draw_work(Rng& rng, ScenarioMix mix, Scenario& scenario) {
    scenario.jobs = generate_jobs({rng.between(1, 60), rng.one_of<double>({0, 0.3, 0.5, 0.7, 1}),
                                   scenario.seed, rng.one_of<int>({1, 1, 4})},
                                  scenario.layout);
    const bool has_choices = scenario.seed % 5 == 0;
    const bool releases = rng.chance(0.25);
    for (Job& job : scenario.jobs) {
        job.release = Millis{releases && rng.chance(0.3) ? rng.between(0, 30) * 60'000 : 0};
        job.yard_block = has_choices && job.kind == JobKind::discharge ? YardBlockId{} : job.yard_block;
    }
    for (CraneTimes* cranes : std::vector<CraneTimes*>{&scenario.quay_cranes, &scenario.yard_cranes}) {
        cranes->handover = random_time(rng, mix);
        cranes->cycle = random_time(rng, mix);
    }
    scenario.quay_cranes.order = rng.chance(0.8) ? CraneOrder::listed : CraneOrder::any;
    scenario.crane_queues = rng.chance(0.9);
    if (!mix.ties) {
        scenario.congestion.factor = Distribution::uniform(1, rng.one_of<double>({1, 1.5, 5}));
        scenario.congestion.stop = {rng.one_of<double>({0, 0.05, 0.3}), Distribution::exponential(40)};
        if (rng.chance(mix.joinable)) {
            // Without delays for each edge, chains of edges are joined.
            scenario.congestion = {.stop = {.duration = Distribution::exponential(40),
                                            .per_km = rng.one_of<double>({0, 1, 10})}};
        }
    }
}

void draw_equipment(Rng& rng, ScenarioMix mix, Scenario& scenario) {
    const auto time = [&](double mean) {
        return mix.ties ? Distribution(mean) : Distribution::exponential(mean);
    };
    for (std::optional<Breakdowns>* breakdowns :
         {&scenario.fleet.breakdowns, &scenario.quay_cranes.breakdowns, &scenario.yard_cranes.breakdowns}) {
        if (rng.chance(breakdowns == &scenario.fleet.breakdowns ? 0.4 : 0.2)) {
            *breakdowns = {time(600), time(100)};
        }
    }
    for (int left = rng.between(-2, 3); left > 0; --left) {
        Incident incident{{}, time(300), time(80), rng.chance(0.3) ? std::optional{3.0} : std::nullopt};
        if (rng.chance(0.3)) {
            incident.start = Millis{rng.between(0, 10) * 60'000};
        }
        for (int edges = rng.between(1, 5); edges > 0; --edges) {
            incident.edges.emplace_back(rng.below(scenario.layout.edges.size()));
        }
        scenario.congestion.incidents.push_back(incident);
    }
    if (rng.chance(0.25)) {
        scenario.fleet.battery = {KilowattHours{rng.one_of<double>({6, 20})},
                                  {1},
                                  {2},
                                  {rng.one_of<double>({0, 2})},
                                  Distribution::uniform(0.6, mix.ties ? 0.6 : 1)};
    }
    if (rng.chance(0.3)) {
        scenario.fleet.lift = random_time(rng, mix);
    }
    scenario.quay_cranes.platform = std::max(0, rng.between(-5, 3));
    if (rng.chance(0.3)) {
        scenario.yard_cranes.motion.emplace();
        scenario.yard_cranes.rehandles = {0.3, time(40)};
    }
    if (rng.chance(0.2)) {
        scenario.yard_cranes.landside = {0.25, time(50)};
    }
}

}  // namespace

std::optional<Scenario> random_scenario(std::uint32_t seed, ScenarioMix mix) {
    Rng rng(seed);
    Scenario scenario;
    scenario.seed = seed;
    scenario.layout = random_layout(rng);
    if (!mix.ties && rng.chance(mix.to_scale)) {
        draw_to_scale(scenario.layout, rng);
    }
    draw_fleet(rng, mix, scenario);
    draw_work(rng, mix, scenario);
    scenario.routing = rng.chance(mix.plans ? 0.3 : 0.02) ? Routing::congestion : Routing::shortest;
    scenario.dispatch.policy =
        rng.chance(0.03) && mix.plans
            ? rng.one_of<std::string>({"schedule", "robust"})
            : rng.one_of<std::string>({"fifo", "nearest", "dedicated", "inventory", "lookahead"});
    scenario.dispatch.policy = mix.policy != nullptr ? mix.policy : scenario.dispatch.policy;
    scenario.dispatch.samples = 4;
    if (mix.equipment && rng.chance(0.6)) {
        draw_equipment(rng, mix, scenario);
    }
    if (!mix.ties && rng.chance(mix.cut)) {
        cut_edges(scenario, rng.one_of<double>({0.1, 0.5}), rng);
    }
    if (rng.chance(mix.vessels)) {
        draw_vessels(rng, mix.ties, scenario);
        std::string& policy = scenario.dispatch.policy;
        policy = policy == "schedule" || policy == "robust" || (mix.policy == nullptr && rng.chance(0.15))
                     ? "rolling"
                     : policy;
    }
    if (!complete_scenario(scenario).errors.empty()) {
        return {};
    }
    return scenario;
}

}  // namespace quaysim
