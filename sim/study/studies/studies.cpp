#include "sim/study/studies/studies.hpp"

#include <algorithm>

namespace quaysim::study {
namespace {

RunBudget budget_of(const Scenario& scenario, std::optional<Precision> precision) {
    return {static_cast<std::uint32_t>(scenario.runs), precision};
}

Resources with_workers_up_to(std::size_t most, Resources resources) {
    resources.execution.workers = std::min(resources.execution.workers, most);
    return resources;
}

StudyResult study_all_cases(StudyKind kind, Cases cases, const RunQuestion& question,
                            const Resources& resources) {
    cases.extent = question.extent;
    const std::string measure = studied_measure(question.measure, cases, question.deadline.has_value());
    const RunBudget budget = budget_of(*cases.list.front().base, question.precision);
    auto runner = std::make_unique<Runner>(std::move(cases), measure, resources);
    const Comparison comparison =
        compare_cases(*runner, runner->cases().list.size(), budget, question.deadline);
    Summary summary = summarise(*runner, kind, comparison, comparison.best);
    summary.deadline = question.deadline;
    return {std::move(summary), std::move(runner)};
}

}  // namespace

void give_deadlines(Scenario& scenario, Millis deadline) {
    for (Vessel& vessel : scenario.sailings.vessels) {
        vessel.deadline = vessel.deadline.value_or(deadline);
    }
    if (std::optional<VesselRecipe>& recipe = scenario.sailings.recipe) {
        recipe->deadline = recipe->deadline.value_or(deadline);
    }
}

StudyResult run(const Scenario& scenario, const RunQuestion& question, const Resources& resources) {
    return study_all_cases(StudyKind::run, {{}, {{&scenario}}}, question,
                           with_workers_up_to(scenario.runs, resources));
}

StudyResult compare(const Variants& variants, const RunQuestion& question, const Resources& resources) {
    return study_all_cases(variants.keys.empty() ? StudyKind::run : StudyKind::compare, variants.cases(),
                           question, resources);
}

StudyResult replay(const Scenario& scenario, std::uint32_t run, const std::string& measure,
                   const Resources& resources) {
    const Cases cases{{}, {{&scenario}}, Extent::machines};
    auto runner =
        std::make_unique<Runner>(cases, studied_measure(measure, cases), with_workers_up_to(1, resources));
    const std::vector<RunSlice> one = {{0, {run, run + 1}}};
    runner->simulate(one);
    Summary summary = summarise(*runner, StudyKind::replay, compare_slices(*runner, one, std::nullopt), 0);
    return {std::move(summary), std::move(runner)};
}

StudyResult attribute(const Scenario& scenario, const AttributeQuestion& question,
                      const Resources& resources) {
    const std::vector<Source> sources = sources_in(scenario);
    const Cases cases = source_cases(scenario);
    auto runner = std::make_unique<Runner>(cases, studied_measure(question.measure, cases), resources);
    const Attribution attribution =
        attribute_delay(*runner, sources.size(), budget_of(scenario, question.precision), scenario.seed);
    Summary summary = summarise(*runner, StudyKind::attribute,
                                compare_slices(*runner, {attribution.whole}, std::nullopt), 0);
    summary.precision = attribution.precision;
    summary.attribution = attribution;
    summary.sources = sources;
    return {std::move(summary), std::move(runner)};
}

}  // namespace quaysim::study
