#include "sim/study/questions/comparison.hpp"

#include <algorithm>
#include <cmath>

namespace quaysim::study {
namespace {

using Samples = std::vector<std::vector<double>>;

Samples samples_of(const Sampler& sampler, const SlicePool& pool) {
    Samples samples;
    for (const RunSlice& slice : pool) {
        const std::vector<double> values = sampler.values(slice);
        std::vector<double>& sample =
            samples.empty() || !sampler.pools_replicates() ? samples.emplace_back() : samples.back();
        sample.insert(sample.end(), values.begin(), values.end());
    }
    return samples;
}

bool any_is_random(const Sampler& sampler, const SlicePool& pool) {
    return std::ranges::any_of(pool, [&](const RunSlice& one) { return sampler.is_random(one.which); });
}

std::vector<SlicePool> pools_of_one(const std::vector<RunSlice>& slices) {
    std::vector<SlicePool> pools;
    pools.reserve(slices.size());
    for (const RunSlice& slice : slices) {
        pools.push_back({slice});
    }
    return pools;
}

Estimate paired_difference(Samples own, const Samples& base, double risk, bool random) {
    if (own.size() == 1) {
        const Estimate sampled = estimate_difference(own.front(), base.front(), risk);
        return random ? sampled : Estimate::exactly(sampled.value);
    }
    for (std::size_t member = 0; member < own.size(); ++member) {
        std::ranges::transform(own[member], base[member], own[member].begin(), std::minus<>{});
    }
    return estimate_pooled_mean(own, risk, random);
}

/// Bonferroni's rule: the risk is shared out among the comparisons.
std::vector<Estimate> differences_from(const Sampler& sampler, const std::vector<SlicePool>& pools,
                                       const SlicePool& reference, std::size_t comparisons) {
    const Samples base = pools.size() > 1 ? samples_of(sampler, reference) : Samples{};
    std::vector<Estimate> differences;
    differences.reserve(pools.size());
    for (const SlicePool& pool : pools) {
        differences.push_back(
            &pool == &reference
                ? Estimate::exactly(0)
                : paired_difference(samples_of(sampler, pool), base,
                                    usual_risk / static_cast<double>(comparisons),
                                    any_is_random(sampler, pool) || any_is_random(sampler, reference)));
    }
    return differences;
}

ComparedCase described(const Sampler& sampler, const SlicePool& pool, std::optional<double> deadline) {
    const bool random = any_is_random(sampler, pool);
    Samples samples = samples_of(sampler, pool);
    if (samples.size() == 1) {
        return {pool, pool.front(), describe_sample(std::move(samples.front()), random, deadline)};
    }
    std::vector<double> all;
    std::vector<std::pair<double, std::size_t>> means;
    for (const std::vector<double>& sample : samples) {
        all.insert(all.end(), sample.begin(), sample.end());
        means.emplace_back(mean_of(sample), means.size());
    }
    std::ranges::sort(means);
    Description stats = describe_sample(std::move(all), true, deadline);
    stats.forget_intervals();
    stats.mean = estimate_pooled_mean(samples, usual_risk, random);
    if (deadline) {
        const Estimate on_time = chance_on_time(sampler, pool, *deadline, usual_risk / 2);
        stats.late = {stats.late->value, 1 - on_time.high, 1 - on_time.low};
    }
    return {pool, pool[means[(means.size() - 1) / 2].second], stats};
}

Sharpness sharpness_of(const Sampler& sampler, const std::vector<RunSlice>& slices) {
    const std::vector<SlicePool> pools = pools_of_one(slices);
    const Estimate mean = estimate_mean(sampler.values(slices.front()));
    Sharpness sharpness{0, mean.value, any_is_random(sampler, slices)};
    const std::vector<Estimate> judged =
        slices.size() == 1 && sharpness.random
            ? std::vector{mean}
            : differences_from(sampler, pools, pools.front(), slices.size() - 1);
    for (const Estimate& estimate : judged) {
        sharpness.widen(estimate.margin());
    }
    return sharpness;
}

}  // namespace

Estimate chance_on_time(const Sampler& sampler, const SlicePool& pool, double deadline, double risk) {
    Samples samples = samples_of(sampler, pool);
    const bool random = any_is_random(sampler, pool);
    std::size_t on_time = 0;
    for (std::vector<double>& sample : samples) {
        sample.resize(random ? sample.size() : 1);
        on_time += static_cast<std::size_t>(
            std::ranges::count_if(sample, [=](double time) { return time <= deadline; }));
        std::ranges::transform(sample, sample.begin(),
                               [=](double time) { return time <= deadline ? 1.0 : 0.0; });
    }
    const Estimate counted = estimate_chance(on_time, samples.size() * samples.front().size(), 2 * risk);
    if (samples.size() == 1) {
        return random ? counted : Estimate::exactly(counted.value);
    }
    const Estimate pooled = estimate_pooled_mean(samples, 2 * risk, random);
    return {counted.value, std::max(0.0, std::fmin(counted.low, pooled.low)),
            std::min(1.0, std::fmax(counted.high, pooled.high))};
}

Comparison compare_slices(const Sampler& sampler, const std::vector<RunSlice>& slices,
                          std::optional<double> deadline) {
    return compare_pools(sampler, pools_of_one(slices), deadline);
}

Comparison compare_pools(const Sampler& sampler, const std::vector<SlicePool>& pools,
                         std::optional<double> deadline) {
    Comparison comparison;
    std::vector<ComparedCase>& cases = comparison.cases;
    for (const SlicePool& pool : pools) {
        cases.push_back(described(sampler, pool, deadline));
        const double over_best = cases.back().stats.mean.value - cases[comparison.best].stats.mean.value;
        if (sampler.more_is_better() ? over_best > 0 : over_best < 0) {
            comparison.best = cases.size() - 1;
        }
    }
    const std::size_t count = cases.size();
    const std::vector<Estimate> from_first = differences_from(sampler, pools, pools.front(), count - 1);
    // The results themselves chose the best case, so every pair counts as compared.
    const std::vector<Estimate> from_best =
        differences_from(sampler, pools, pools[comparison.best], count * (count - 1) / 2);
    for (std::size_t index = 0; index < count; ++index) {
        cases[index].from_first = from_first[index];
        cases[index].from_best = from_best[index];
    }
    return comparison;
}

Comparison compare_cases(Sampler& sampler, std::size_t count, const RunBudget& budget,
                         std::optional<double> deadline) {
    std::vector<RunSlice> slices(count);
    const auto precision = run_until_precise(budget, [&](std::uint32_t runs) {
        for (std::size_t which = 0; which < count; ++which) {
            slices[which] = {which, {0, runs}};
        }
        sampler.simulate(slices);
        return budget.precision ? sharpness_of(sampler, slices) : Sharpness{};
    });
    Comparison comparison = compare_slices(sampler, slices, deadline);
    comparison.precision = precision;
    return comparison;
}

}  // namespace quaysim::study
