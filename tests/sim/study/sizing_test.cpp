#include <algorithm>
#include <cmath>
#include <numeric>

#include "sim/study/questions/comparison.hpp"
#include "sim/study/questions/fleet_size.hpp"
#include "tests/sim/study/formula_sampler.hpp"

namespace quaysim::study {
namespace {

FleetQuestion fleets_up_to(int largest, std::uint32_t runs, std::size_t designs = 1) {
    std::vector<int> fleets(static_cast<std::size_t>(largest));
    std::iota(fleets.begin(), fleets.end(), 1);
    return {{}, std::vector(designs, Design{fleets}), runs};
}

/// Of a question with one design, or 0.
std::size_t chosen_fleet(Sampler& sampler, const FleetQuestion& question) {
    const std::optional<std::size_t> chosen = choose_fleet(sampler, question).chosen;
    return chosen ? *chosen + 1 : 0;
}

/// 1200 s of work shared by the fleet, but never under 100 s.
double least_call(std::size_t which) {
    return std::max(1200.0 / static_cast<double>(which + 1), 100.0);
}

/// Up to 10% more by chance.
double crane_bound_call(std::size_t which, Draws& draws) {
    return least_call(which) * (1 + 0.1 * draws.uniform());
}

TEST_CASE("size finds the smallest fleet on time, and spends its runs there") {
    FormulaSampler sampler(crane_bound_call);
    FleetQuestion question = fleets_up_to(60, 2000);
    // Eight vehicles take 150 to 165 s, and so keep 162 s with a chance of 0.8.
    question.deadline = 162;
    question.confidence = 0.7;
    CHECK(chosen_fleet(sampler, question) == 8);
    CHECK(sampler.runs_done() < 3000);
    question.confidence = 0.9;
    CHECK(chosen_fleet(sampler, question) == 9);
    question.deadline = 99;
    CHECK(chosen_fleet(sampler, question) == 0);
    CHECK(choose_fleet(sampler, question).fastest == 12 - 1);
}

TEST_CASE("the lower bound spares the runs of hopeless fleets, and changes no answer") {
    FleetQuestion on_time = fleets_up_to(30, 200);
    on_time.deadline = 170;
    FleetQuestion cheapest = fleets_up_to(30, 200);
    cheapest.costs = {10, 30};
    for (const FleetQuestion& question : {on_time, cheapest, fleets_up_to(30, 200)}) {
        FormulaSampler plain(crane_bound_call);
        FormulaSampler bounded(crane_bound_call);
        bounded.bound = least_call;
        CHECK(choose_fleet(bounded, question).dropped_by_bound > 0);
        if (!question.costs) {
            CHECK(chosen_fleet(bounded, question) == chosen_fleet(plain, question));
            CHECK(bounded.runs_done() < plain.runs_done());
        } else {
            // Up to 12 vehicles the cost is (30 + 10 n) 1200 / n, and from there on (30 + 10 n) 100.
            CHECK(chosen_fleet(bounded, question) == 12);
        }
    }
}

TEST_CASE("size does not take more vehicles to be better") {
    FormulaSampler sampler([](std::size_t which, Draws& draws) {
        return (which == 2 || which == 16 ? 100 : 200) + draws.uniform();
    });
    FleetQuestion question = fleets_up_to(20, 100);
    CHECK(chosen_fleet(sampler, question) == 3);
    question.deadline = 150;
    CHECK(chosen_fleet(sampler, question) == 3);
}

TEST_CASE("size agrees with giving every fleet all its runs, at a fraction of the cost") {
    // A vehicle more gains a third of the deviation, so that many fleets are nearly good enough.
    const auto call = [](std::size_t which, Draws& draws) {
        return 200 - static_cast<double>(which) + 3 * draws.standard_normal() + own_noise(which % 7, draws);
    };
    FleetQuestion question = fleets_up_to(200, 300);
    question.deadline = 100;
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        FormulaSampler sampler(call, seed);
        const std::size_t found = chosen_fleet(sampler, question);
        CHECK(sampler.runs_done() < 1500);
        std::size_t fleet = 90;
        for (bool passes = false; !passes; ++fleet) {
            sampler.simulate({{fleet, {0, 300}}});
            passes = chance_on_time(sampler, {{fleet, {0, 300}}}, 100).low >= 0.95;
        }
        CHECK(found == fleet);
    }
}

TEST_CASE("size seldom passes any of many designs that just fall short, and names them as undecided") {
    for (const std::size_t designs : {1, 6}) {
        int passed = 0;
        int named = 0;
        for (std::uint64_t seed = 0; seed < 200; ++seed) {
            FormulaSampler sampler(
                [](std::size_t which, Draws& draws) {
                    return which % 2 == 0 ? own_noise(which / 2, draws) : 0;
                },
                seed);
            FleetQuestion question = fleets_up_to(2, 150, designs);
            question.deadline = 0.899;
            question.confidence = 0.9;
            const FleetChoice choice = choose_fleet(sampler, question);
            passed += *choice.chosen % 2 == 0 ? 1 : 0;
            named += choice.chosen == 0 || std::ranges::count(choice.rivals, 0) == 1 ? 1 : 0;
        }
        // At most 10 are expected. With no allowance for the six designs it would be about 45.
        CHECK(passed <= 16);
        CHECK(named >= 190);
    }
    // 0.95^58 is 5.1%, and 0.95^59 is 4.8%. 0.95^90 is the first below 1%.
    CHECK(fleets_up_to(1, 1).runs_to_show() == 59);
    CHECK(fleets_up_to(1, 1, 5).runs_to_show() == 90);
}

TEST_CASE("the knee is the smallest fleet near the fastest, however far that lies") {
    FormulaSampler sampler(crane_bound_call);
    FleetQuestion question = fleets_up_to(5000, 500);
    question.designs.front().usual_largest = 4;
    // Eleven vehicles are 9% slower than twelve, and ten 20%.
    CHECK(chosen_fleet(sampler, question) == 12);
    question.tolerance = 0.1;
    CHECK(chosen_fleet(sampler, question) == 11);
    CHECK(choose_fleet(sampler, question).largest.front() == 32);
}

TEST_CASE("the cheapest fleet weighs the vessel's time against the vehicles'") {
    // The cost goes with (100 + 1200 / n) * (30 + 10 n), which is lowest where n^2 = 12 * 3.
    FormulaSampler sampler([](std::size_t which, Draws& draws) {
        return 100 + 1200.0 / static_cast<double>(which + 1) + own_noise(which, draws);
    });
    FleetQuestion question = fleets_up_to(30, 500);
    question.costs = {10, 30};
    CHECK(chosen_fleet(sampler, question) == 6);
    question.deadline = 230;
    CHECK(chosen_fleet(sampler, question) == 10);
}

TEST_CASE("the cheapest combination is the answer or a runner-up, 19 times in 20") {
    // Each design makes the call shorter and costs more, so that many combinations cost nearly the same.
    FleetQuestion question = fleets_up_to(8, 24, 3);
    question.costs = {10, 30};
    question.designs[1].hourly_cost = 3;
    question.designs[2].hourly_cost = 6.5;
    const std::vector<Candidate> all = question.candidates();
    const auto mean = [&](std::size_t which) {
        return 100 - 10 * static_cast<double>(all[which].design) + 1200.0 / all[which].fleet;
    };
    std::size_t cheapest = 0;
    for (std::size_t which = 0; which < all.size(); ++which) {
        cheapest = question.cost(all[which], mean(which)) < question.cost(all[cheapest], mean(cheapest))
                       ? which
                       : cheapest;
    }
    int chosen = 0;
    int named = 0;
    std::size_t runners_up = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        FormulaSampler sampler(
            [&](std::size_t which, Draws& draws) {
                return mean(which) + 40 * (own_noise(which, draws) - 0.5);
            },
            seed);
        const FleetChoice choice = choose_fleet(sampler, question);
        chosen += choice.chosen == cheapest ? 1 : 0;
        named += static_cast<int>(std::ranges::count(choice.rivals, cheapest));
        runners_up += choice.rivals.size();
    }
    // The noise is such that the answer alone is often wrong, and yet half of the field is ruled out.
    CHECK(chosen < 80);
    CHECK(chosen + named >= 95);
    CHECK(runners_up < 100 * all.size() / 2);
}

}  // namespace
}  // namespace quaysim::study
