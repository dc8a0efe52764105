#include <algorithm>
#include <cmath>

#include "sim/study/questions/attribution.hpp"
#include "sim/study/questions/comparison.hpp"
#include "sim/study/questions/fleet_size.hpp"
#include "tests/sim/study/formula_sampler.hpp"

namespace quaysim::study {
namespace {

/// Uniform noise of its own for each case.
double own_noise(std::size_t which, Draws& draws) {
    for (std::size_t skipped = 0; skipped < which; ++skipped) {
        draws.uniform();
    }
    return draws.uniform();
}

TEST_CASE("pairing finds a difference far below the noise") {
    FormulaSampler sampler([](std::size_t which, Draws& draws) {
        const double shared = 1000 * draws.uniform();
        return shared + own_noise(which, draws) - (which == 1 ? 2 : 0);
    });
    const Comparison comparison = compare_cases(sampler, 3, {200}, std::nullopt);
    CHECK(comparison.best == 1);
    CHECK(comparison.cases[0].stats.mean.margin() > 30);
    CHECK(comparison.cases[1].from_first.value == doctest::Approx(-2).epsilon(0.05));
    CHECK(comparison.cases[1].from_first.differs_from_zero());
    CHECK_FALSE(comparison.cases[2].from_first.differs_from_zero());
}

TEST_CASE("among ten equal cases, few studies find any difference") {
    int from_first = 0;
    int from_best = 0;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        FormulaSampler sampler(own_noise, seed);
        const std::vector<ComparedCase> cases = compare_cases(sampler, 10, {20}, std::nullopt).cases;
        const auto finds = [&cases](Estimate ComparedCase::*difference) {
            return static_cast<int>(std::any_of(cases.begin(), cases.end(), [=](const ComparedCase& one) {
                return (one.*difference).differs_from_zero();
            }));
        };
        from_first += finds(&ComparedCase::from_first);
        from_best += finds(&ComparedCase::from_best);
    }
    // At most 10 are expected. With no allowance for the nine comparisons it would be about 55.
    CHECK(from_first <= 18);
    CHECK(from_best <= 18);
}

TEST_CASE("a precision stops near the runs that it needs, or at the limit") {
    FormulaSampler sampler(
        [](std::size_t /*which*/, Draws& draws) { return 1000 + 100 * draws.standard_normal(); });
    // (1.96 * 100 / 5)^2 = 1537, and 5 s are 0.5% of the mean.
    for (const Precision precision : {Precision{5}, Precision{0.005, true}}) {
        const Comparison enough = compare_cases(sampler, 1, {1'000'000, precision}, std::nullopt);
        CHECK(enough.precision->reached());
        CHECK(enough.cases[0].stats.mean.margin() <= 5.03);
        CHECK(enough.cases[0].stats.runs > 1350);
        CHECK(enough.cases[0].stats.runs < 1850);
    }
    const Comparison limited = compare_cases(sampler, 1, {555, Precision{5}}, std::nullopt);
    CHECK_FALSE(limited.precision->reached());
    CHECK(limited.cases[0].stats.runs == 555);
}

FleetQuestion fleets_up_to(int largest, std::uint32_t runs) {
    return {{}, 1, largest, std::nullopt, runs};
}

/// 1200 s of work shared by the fleet, but never under 100 s, and up to 10% more by chance.
double crane_bound_call(std::size_t which, Draws& draws) {
    return std::max(1200.0 / static_cast<double>(which + 1), 100.0) * (1 + 0.1 * draws.uniform());
}

TEST_CASE("size finds the smallest fleet on time, and spends its runs there") {
    FormulaSampler sampler(crane_bound_call);
    FleetQuestion question = fleets_up_to(60, 2000);
    // Eight vehicles take 150 to 165 s, and so keep 162 s with a chance of 0.8.
    question.deadline = 162;
    question.confidence = 0.7;
    CHECK(choose_fleet(sampler, question).fleet == 8);
    CHECK(sampler.runs_done() < 3000);
    question.confidence = 0.9;
    CHECK(choose_fleet(sampler, question).fleet == 9);
    question.deadline = 99;
    CHECK_FALSE(choose_fleet(sampler, question).fleet);
    CHECK(choose_fleet(sampler, question).fastest == 12);
}

TEST_CASE("size does not take more vehicles to be better") {
    FormulaSampler sampler([](std::size_t which, Draws& draws) {
        return (which == 2 || which == 16 ? 100 : 200) + draws.uniform();
    });
    FleetQuestion question = fleets_up_to(20, 100);
    CHECK(choose_fleet(sampler, question).fleet == 3);
    question.deadline = 150;
    CHECK(choose_fleet(sampler, question).fleet == 3);
}

TEST_CASE("size seldom passes a fleet that just falls short, and names it as undecided") {
    int passed = 0;
    int named = 0;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        FormulaSampler sampler(
            [](std::size_t which, Draws& draws) { return which == 0 ? draws.uniform() : 0; }, seed);
        FleetQuestion question = fleets_up_to(2, 200);
        question.deadline = 0.899;
        question.confidence = 0.9;
        const FleetChoice choice = choose_fleet(sampler, question);
        passed += choice.fleet == 1 ? 1 : 0;
        named += choice.rivals == std::vector{1} ? 1 : 0;
    }
    // Judging by the share of runs alone would pass it half of the time.
    CHECK(passed <= 16);
    CHECK(named >= 165);
    // 0.95^58 is 5.1%, and 0.95^59 is 4.8%.
    CHECK(runs_to_show(0.95) == 59);
    CHECK(chance_on_time(0, 59, true).low >= 0.95);
    CHECK(chance_on_time(0, 58, true).low < 0.95);
}

TEST_CASE("the knee is the smallest fleet near the fastest, however far that lies") {
    FormulaSampler sampler(crane_bound_call);
    FleetQuestion question = fleets_up_to(5000, 500);
    question.usual_largest = 4;
    // Eleven vehicles are 9% slower than twelve, and ten 20%.
    CHECK(choose_fleet(sampler, question).fleet == 12);
    question.tolerance = 0.1;
    const FleetChoice choice = choose_fleet(sampler, question);
    CHECK(choice.fleet == 11);
    CHECK(choice.largest == 32);
}

TEST_CASE("the cheapest fleet weighs the vessel's time against the vehicles'") {
    // The cost goes with (100 + 1200 / n) * (30 + 10 n), which is lowest where n^2 = 12 * 3.
    FormulaSampler sampler([](std::size_t which, Draws& draws) {
        return 100 + 1200.0 / static_cast<double>(which + 1) + own_noise(which, draws);
    });
    FleetQuestion question = fleets_up_to(30, 500);
    question.costs = {10, 30};
    CHECK(choose_fleet(sampler, question).fleet == 6);
    question.deadline = 230;
    CHECK(choose_fleet(sampler, question).fleet == 10);
}

/// Source i adds a uniform time of up to i + 1 seconds.
FormulaSampler::Formula independent_delays(std::size_t sources) {
    return [sources](std::size_t on, Draws& draws) {
        double makespan = 100;
        for (std::size_t source = 0; source < sources; ++source) {
            makespan += static_cast<double>(((on >> source) & 1U) * (source + 1)) * draws.uniform();
        }
        return makespan;
    };
}

TEST_CASE("independent delays are attributed their own means and variances") {
    for (const std::size_t sources : {1, 3, 7}) {
        FormulaSampler sampler(independent_delays(sources));
        const Attribution attribution = attribute_delay(sampler, sources, {1005}, 1);
        CHECK(attribution.baseline == 100);
        const auto count = static_cast<double>(sources);
        const double sum_of_squares = count * (count + 1) * (2 * count + 1) / 6;
        double delay = 0;
        double variance = 0;
        for (std::size_t source = 0; source < sources; ++source) {
            const Share& share = attribution.shares[source];
            const auto width = static_cast<double>(source + 1);
            CHECK(std::abs(share.delay.value - width / 2) <= 2 * share.delay.margin());
            CHECK(std::abs(share.variance.value - width * width / sum_of_squares) <=
                  2 * share.variance.margin());
            CHECK(share.variance.margin() < 0.05);
            delay += share.delay.value;
            variance += share.variance.value;
        }
        CHECK(delay == doctest::Approx(attribution.delay.value).epsilon(1e-12));
        CHECK(variance == doctest::Approx(1).epsilon(1e-12));
    }
}

TEST_CASE("a delay that needs several sources is shared equally among them") {
    // Sources 0, 1 and 2 cost 30 s together, and source 0 costs 5 s more by itself.
    const auto joint = [](std::size_t on, Draws& /*draws*/) {
        return 100.0 + ((on & 7U) == 7U ? 30 : 0) + ((on & 1U) == 1U ? 5 : 0);
    };
    FormulaSampler few(joint, 1, false);
    const std::vector<Share> exact = attribute_delay(few, 4, {1}, 1).shares;
    FormulaSampler many(joint);
    const std::vector<Share> sampled = attribute_delay(many, 8, {3000}, 1).shares;
    CHECK(many.runs_done() <= 15 * 3000 + 2);
    const std::array<double, 4> truth = {15, 10, 10, 0};
    for (std::size_t source = 0; source < truth.size(); ++source) {
        CHECK(exact[source].delay.value == doctest::Approx(truth[source]));
        CHECK(std::abs(sampled[source].delay.value - truth[source]) <= 2 * sampled[source].delay.margin());
        CHECK(sampled[source].delay.margin() < 1);
    }
}

TEST_CASE("the intervals of shares cover the truth about 95% of the time") {
    int delays = 0;
    int variances = 0;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        FormulaSampler sampler(independent_delays(2), seed);
        const Share share = attribute_delay(sampler, 2, {100}, seed).shares[1];
        delays += share.delay.low <= 1 && 1 <= share.delay.high ? 1 : 0;
        variances += share.variance.low <= 0.8 && 0.8 <= share.variance.high ? 1 : 0;
    }
    // A count has a deviation of 4 around 285.
    CHECK(std::abs(delays - 285) <= 11);
    CHECK(std::abs(variances - 285) <= 11);
}

}  // namespace
}  // namespace quaysim::study
