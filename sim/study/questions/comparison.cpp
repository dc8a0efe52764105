#include "sim/study/questions/comparison.hpp"

#include <algorithm>

namespace quaysim::study {
namespace {

/// Bonferroni's rule: the risk is shared out among the comparisons.
std::vector<Estimate> differences_from(const Sampler& sampler, const std::vector<Stretch>& stretches,
                                       const Stretch& reference, std::size_t comparisons) {
    if (stretches.size() == 1) {
        return {Estimate::exactly(0)};
    }
    const std::vector<double> base = sampler.makespans(reference);
    std::vector<Estimate> differences;
    for (const Stretch& stretch : stretches) {
        const Estimate sampled = estimate_difference(sampler.makespans(stretch), base,
                                                     usual_risk / static_cast<double>(comparisons));
        const bool random = stretch.which != reference.which &&
                            (sampler.is_random(stretch.which) || sampler.is_random(reference.which));
        differences.push_back(random ? sampled : Estimate::exactly(sampled.value));
    }
    return differences;
}

Sharpness sharpness_of(const Sampler& sampler, const std::vector<Stretch>& stretches) {
    const Estimate mean = estimate_mean(sampler.makespans(stretches.front()));
    Sharpness sharpness{0, mean.value,
                        std::any_of(stretches.begin(), stretches.end(),
                                    [&](const Stretch& one) { return sampler.is_random(one.which); })};
    const std::vector<Estimate> judged =
        stretches.size() == 1 && sharpness.random
            ? std::vector{mean}
            : differences_from(sampler, stretches, stretches.front(), stretches.size() - 1);
    for (const Estimate& estimate : judged) {
        sharpness.widen(estimate.margin());
    }
    return sharpness;
}

}  // namespace

Comparison compare_stretches(const Sampler& sampler, const std::vector<Stretch>& stretches,
                             std::optional<double> deadline) {
    Comparison comparison;
    std::vector<ComparedCase>& cases = comparison.cases;
    for (const Stretch& stretch : stretches) {
        cases.push_back({stretch, describe_makespans(sampler.makespans(stretch),
                                                     sampler.is_random(stretch.which), deadline)});
        if (cases.back().makespan.mean.value < cases[comparison.best].makespan.mean.value) {
            comparison.best = cases.size() - 1;
        }
    }
    const std::size_t count = cases.size();
    const std::vector<Estimate> from_first =
        differences_from(sampler, stretches, stretches.front(), count - 1);
    // The results themselves chose the best case, so every pair counts as compared.
    const std::vector<Estimate> from_best =
        differences_from(sampler, stretches, stretches[comparison.best], count * (count - 1) / 2);
    for (std::size_t index = 0; index < count; ++index) {
        cases[index].from_first = from_first[index];
        cases[index].from_best = from_best[index];
    }
    return comparison;
}

Comparison compare_cases(Sampler& sampler, std::size_t count, const RunBudget& budget,
                         std::optional<double> deadline) {
    std::vector<Stretch> stretches(count);
    const auto precision = run_until_precise(budget, [&](std::uint32_t runs) {
        for (std::size_t which = 0; which < count; ++which) {
            stretches[which] = {which, {0, runs}};
        }
        sampler.simulate(stretches);
        return budget.precision ? sharpness_of(sampler, stretches) : Sharpness{};
    });
    Comparison comparison = compare_stretches(sampler, stretches, deadline);
    comparison.precision = precision;
    return comparison;
}

}  // namespace quaysim::study
