#include "sim/study/questions/attribution.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>

#include "model/random/draws.hpp"

namespace quaysim::study {
namespace {

/// Independent observations of the Shapley values: one for each run, or for each block of runs.
struct Observations {
    Observations(std::size_t sources, std::size_t count)
        : delay(sources, std::vector<double>(count)), variance(delay), runs(count, 1) {}

    /// By source, then by observation, and summed over its runs.
    std::vector<std::vector<double>> delay;
    std::vector<std::vector<double>> variance;
    std::vector<double> runs;
};

/// The chance that in a random order a source comes straight after one given set of `before` others.
double chance_of_place(std::size_t before, std::size_t sources) {
    double chance = 1 / static_cast<double>(sources);
    for (std::size_t chosen = 1; chosen <= before; ++chosen) {
        chance *= static_cast<double>(chosen) / static_cast<double>(sources - chosen);
    }
    return chance;
}

Observations observe_every_combination(Sampler& sampler, std::size_t sources, std::uint32_t runs,
                                       double baseline) {
    std::vector<RunSlice> slices;
    for (std::size_t on = 1; on < std::size_t{1} << sources; ++on) {
        slices.push_back({on, {0, sampler.is_random(on) || on + 1 == std::size_t{1} << sources ? runs : 1}});
    }
    sampler.simulate(slices);

    Observations observations(sources, runs);
    for (const RunSlice& slice : slices) {
        std::vector<double> values = sampler.values(slice);
        const double mean = mean_of(values);
        values.resize(runs, mean);
        const auto on = static_cast<std::size_t>(std::popcount(slice.which));
        for (std::size_t source = 0; source < sources; ++source) {
            // A combination is the value after switching on each source in it, and before each other one.
            const bool is_on = ((slice.which >> source) & 1U) != 0;
            const double weight = is_on ? chance_of_place(on - 1, sources) : -chance_of_place(on, sources);
            for (std::size_t run = 0; run < runs; ++run) {
                observations.delay[source][run] += weight * (values[run] - baseline);
                observations.variance[source][run] += weight * (values[run] - mean) * (values[run] - mean);
            }
        }
    }
    return observations;
}

/// Some runs on which the sources are switched on in one order, and then in the opposite one, which
/// cancels the error from every interaction of two sources.
struct OrderedBlock {
    RunRange runs;
    std::vector<std::size_t> order;

    /// Calls visit(source, combination with it) along both orders.
    template <class Visit>
    void walk(Visit visit) const {
        for (const bool forwards : {true, false}) {
            std::size_t on = 0;
            for (std::size_t step = 0; step < order.size(); ++step) {
                const std::size_t source = order[forwards ? step : order.size() - 1 - step];
                on |= std::size_t{1} << source;
                visit(source, on);
            }
        }
    }
};

std::vector<OrderedBlock> draw_blocks(std::size_t sources, std::uint32_t runs, std::uint64_t seed) {
    constexpr std::uint32_t block_runs = 10;
    const RandomStreams streams(seed, std::numeric_limits<std::uint32_t>::max());
    std::vector<OrderedBlock> blocks;
    for (std::uint32_t block = 0; block < std::max(runs / block_runs, 1U); ++block) {
        std::vector<std::size_t> order(sources);
        std::iota(order.begin(), order.end(), 0);
        Draws draws = streams.draws(Purpose::planning, block);
        for (std::size_t left = sources; left > 1; --left) {
            std::swap(order[left - 1], order[draws.below(left)]);
        }
        blocks.push_back({{block * block_runs, (block + 1) * block_runs}, order});
    }
    blocks.back().runs.end = runs;
    return blocks;
}

Observations observe_sampled_orders(Sampler& sampler, std::size_t sources, std::uint32_t runs,
                                    double baseline, std::uint64_t seed) {
    const std::size_t all_on = (std::size_t{1} << sources) - 1;
    const std::vector<OrderedBlock> blocks = draw_blocks(sources, runs, seed);
    std::vector<RunSlice> slices = {{all_on, {0, runs}}};
    for (const OrderedBlock& block : blocks) {
        block.walk([&](std::size_t /*source*/, std::size_t on) {
            if (on != all_on) {
                slices.push_back({on, block.runs});
            }
        });
    }
    sampler.simulate(slices);

    Observations observations(sources, blocks.size());
    for (std::size_t look = 0; look < blocks.size(); ++look) {
        const RunRange range = blocks[look].runs;
        const double weight = range.count() / 2.0;
        observations.runs[look] = range.count();
        double mean_before = baseline;
        double variance_before = 0;
        blocks[look].walk([&](std::size_t source, std::size_t on) {
            const std::vector<double> values = sampler.values({on, range});
            const double mean = mean_of(values);
            const double variance = range.count() > 1 ? variance_of(values) : 0;
            observations.delay[source][look] += weight * (mean - mean_before);
            observations.variance[source][look] += weight * (variance - variance_before);
            mean_before = on == all_on ? baseline : mean;
            variance_before = on == all_on ? 0 : variance;
        });
    }
    return observations;
}

std::vector<Share> shares_from(const Observations& observations, bool varies) {
    std::vector<double> whole_variance(observations.runs.size());
    for (const std::vector<double>& part : observations.variance) {
        std::transform(part.begin(), part.end(), whole_variance.begin(), whole_variance.begin(),
                       std::plus<>{});
    }
    // The delta method holds only for large samples. Two runs would even give an interval of no width.
    const bool has_interval = observations.runs.size() >= 5 &&
                              std::accumulate(observations.runs.begin(), observations.runs.end(), 0.0) >= 30;
    std::vector<Share> shares;
    for (std::size_t source = 0; source < observations.delay.size(); ++source) {
        const Estimate variance =
            varies ? estimate_ratio(observations.variance[source], whole_variance) : Estimate{};
        shares.push_back({estimate_ratio(observations.delay[source], observations.runs),
                          has_interval ? variance : variance.without_interval()});
    }
    return shares;
}

/// A source's delay is often far from normal, as with rare breakdowns, so a handful of runs say nothing of
/// it.
Estimate with_enough_runs(const Estimate& estimate, std::uint32_t runs) {
    return runs >= 5 ? estimate : estimate.without_interval();
}

double simulate_baseline(Sampler& sampler) {
    const RunSlice twice{0, {0, 2}};
    sampler.simulate({twice});
    const std::vector<double> values = sampler.values(twice);
    if (values.front() != values.back()) {
        throw std::logic_error(
            "the measure still varies with every known source of uncertainty switched off");
    }
    return values.front();
}

}  // namespace

Attribution attribute_delay(Sampler& sampler, std::size_t sources, const RunBudget& budget,
                            std::uint64_t seed) {
    Attribution attribution;
    const std::size_t all_on = (std::size_t{1} << sources) - 1;
    if (sources == 0) {
        attribution.whole = {0, {0, budget.precision ? 1 : budget.most}};
        sampler.simulate({attribution.whole});
        attribution.baseline = sampler.values(attribution.whole).front();
        attribution.delay = Estimate::exactly(0);
        return attribution;
    }
    const double baseline = attribution.baseline = simulate_baseline(sampler);
    const bool random = sampler.is_random(all_on);
    attribution.precision = run_until_precise(budget, [&](std::uint32_t runs) {
        const Observations observations =
            sources <= most_sources_enumerated
                ? observe_every_combination(sampler, sources, runs, baseline)
                : observe_sampled_orders(sampler, sources, runs, baseline, seed);
        attribution.whole = {all_on, {0, runs}};
        const std::vector<double> values = sampler.values(attribution.whole);
        const Estimate mean =
            random ? with_enough_runs(estimate_mean(values), runs) : Estimate::exactly(values.front());
        attribution.delay = {mean.value - baseline, mean.low - baseline, mean.high - baseline};
        attribution.shares = shares_from(observations, variance_of(values) > 0);
        Sharpness sharpness{0, mean.value, random};
        for (Share& share : attribution.shares) {
            share.delay = random ? with_enough_runs(share.delay, runs) : Estimate::exactly(share.delay.value);
            sharpness.widen(share.delay.margin());
        }
        return sharpness;
    });
    return attribution;
}

}  // namespace quaysim::study
