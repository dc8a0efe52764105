#include <algorithm>
#include <cmath>

#include "sim/study/questions/attribution.hpp"
#include "sim/study/questions/comparison.hpp"
#include "tests/sim/study/formula_sampler.hpp"

namespace quaysim::study {
namespace {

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

/// Two policies, each on `lists` job lists. The second gains 1 s on average, but each list moves that by up
/// to 10 s.
Comparison pooled_policies(std::size_t lists, std::uint64_t seed) {
    FormulaSampler sampler(
        [=](std::size_t which, Draws& draws) {
            const auto list = static_cast<std::uint32_t>(which % lists);
            const double luck = 20 * (RandomStreams(seed, list).draws(Purpose::planning, 0).uniform() - 0.5);
            return 100 + (which < lists ? 0 : luck - 1 + 8 * (draws.uniform() - 0.5));
        },
        seed);
    std::vector<SlicePool> pools(2);
    for (std::size_t which = 0; which < 2 * lists; ++which) {
        sampler.simulate({pools[which / lists].emplace_back(RunSlice{which, {0, 8}})});
    }
    return compare_pools(sampler, pools, std::nullopt);
}

TEST_CASE("a pooled difference allows for the choice of the lists, and for the runs that they share") {
    for (const std::size_t lists : {4, 60}) {
        int covered = 0;
        double margin = 0;
        for (std::uint64_t seed = 0; seed < 200; ++seed) {
            const Estimate gain = pooled_policies(lists, seed).cases[1].from_first;
            covered += gain.low <= -1 && -1 <= gain.high ? 1 : 0;
            margin += gain.margin() / 200;
        }
        // 190 are expected, with a deviation of 3. Taking all runs as independent would cover about half as
        // often.
        CHECK(covered >= 182);
        // The lists have a deviation of 5.77 s and the runs one of 2.31 s. Student's t is 3.18, 2 and 2.36.
        CHECK(margin == doctest::Approx(std::hypot(lists == 4 ? 3.18 * 5.77 / 2 : 2 * 5.77 / std::sqrt(60),
                                                   2.36 * 2.31 / std::sqrt(8)))
                            .epsilon(0.1));
    }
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

TEST_CASE("too few runs give no interval") {
    for (const std::size_t sources : {2, 7}) {
        FormulaSampler sampler(independent_delays(sources));
        CHECK(std::isnan(attribute_delay(sampler, sources, {2}, 1).delay.low));
        CHECK(std::isnan(attribute_delay(sampler, sources, {2}, 1).shares[0].delay.low));
        CHECK(std::isnan(attribute_delay(sampler, sources, {29}, 1).shares[0].variance.low));
        CHECK(attribute_delay(sampler, sources, {50}, 1).shares[0].variance.margin() > 0);
    }
    // Something rare may just not have happened yet.
    CHECK(std::isnan(describe_sample(std::vector(9, 100.0), true, std::nullopt).mean.low));
    CHECK(describe_sample(std::vector(9, 100.0), false, std::nullopt).mean.low == 100);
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
