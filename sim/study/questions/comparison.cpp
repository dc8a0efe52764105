#include "sim/study/questions/comparison.hpp"

#include <algorithm>

namespace quaysim::study {
namespace {

/// Bonferroni's rule: the risk is shared out among the comparisons.
std::vector<Estimate> differences_from(const Sampler& sampler, const std::vector<RunSlice>& slices,
                                       const RunSlice& reference, std::size_t comparisons) {
    if (slices.size() == 1) {
        return {Estimate::exactly(0)};
    }
    const std::vector<double> base = sampler.values(reference);
    std::vector<Estimate> differences;
    for (const RunSlice& slice : slices) {
        const Estimate sampled =
            estimate_difference(sampler.values(slice), base, usual_risk / static_cast<double>(comparisons));
        const bool random = slice.which != reference.which &&
                            (sampler.is_random(slice.which) || sampler.is_random(reference.which));
        differences.push_back(random ? sampled : Estimate::exactly(sampled.value));
    }
    return differences;
}

Sharpness sharpness_of(const Sampler& sampler, const std::vector<RunSlice>& slices) {
    const Estimate mean = estimate_mean(sampler.values(slices.front()));
    Sharpness sharpness{0, mean.value, std::any_of(slices.begin(), slices.end(), [&](const RunSlice& one) {
                            return sampler.is_random(one.which);
                        })};
    const std::vector<Estimate> judged =
        slices.size() == 1 && sharpness.random
            ? std::vector{mean}
            : differences_from(sampler, slices, slices.front(), slices.size() - 1);
    for (const Estimate& estimate : judged) {
        sharpness.widen(estimate.margin());
    }
    return sharpness;
}

}  // namespace

Comparison compare_slices(const Sampler& sampler, const std::vector<RunSlice>& slices,
                          std::optional<double> deadline) {
    Comparison comparison;
    std::vector<ComparedCase>& cases = comparison.cases;
    for (const RunSlice& slice : slices) {
        cases.push_back(
            {slice, describe_sample(sampler.values(slice), sampler.is_random(slice.which), deadline)});
        const double over_best = cases.back().stats.mean.value - cases[comparison.best].stats.mean.value;
        if (sampler.more_is_better() ? over_best > 0 : over_best < 0) {
            comparison.best = cases.size() - 1;
        }
    }
    const std::size_t count = cases.size();
    const std::vector<Estimate> from_first = differences_from(sampler, slices, slices.front(), count - 1);
    // The results themselves chose the best case, so every pair counts as compared.
    const std::vector<Estimate> from_best =
        differences_from(sampler, slices, slices[comparison.best], count * (count - 1) / 2);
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
