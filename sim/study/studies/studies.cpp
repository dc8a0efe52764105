#include "sim/study/studies/studies.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <tuple>

namespace quaysim::study {
namespace {

RunBudget budget_of(const Scenario& scenario, std::optional<Precision> precision) {
    return {static_cast<std::uint32_t>(scenario.runs), precision};
}

Resources with_workers_up_to(std::size_t most, Resources resources) {
    resources.execution.workers = std::min(resources.execution.workers, most);
    return resources;
}

Comparison compare_pooled(Runner& runner, std::uint32_t runs, std::optional<double> deadline) {
    const Cases& cases = runner.cases();
    const std::size_t ranked_keys = cases.keys.size() - cases.pooled_keys;
    std::vector<RunSlice> slices;
    std::vector<SlicePool> pools;
    const auto pooled_values = [&](std::size_t which) {
        return std::span(cases.list[which].values).subspan(ranked_keys);
    };
    for (std::size_t which = 0; which < cases.list.size(); ++which) {
        if (std::ranges::equal(pooled_values(which), pooled_values(0))) {
            pools.emplace_back();
        }
        pools.back().push_back(slices.emplace_back(RunSlice{which, {0, runs}}));
    }
    runner.simulate(slices);
    return compare_pools(runner, pools, deadline);
}

/// With every source off, what still varies is the policy.
void refuse_random_policy(Runner& runner, const Scenario& scenario) {
    const RunSlice calm{0, {0, runs_that_show_no_spread}};
    runner.simulate({calm});
    if (const std::vector<double> values = runner.values(calm);
        std::ranges::min(values) < std::ranges::max(values)) {
        throw InputError(
            Problem{scenario.origin_of("dispatch.policy"),
                    "policy " + scenario.dispatch.policy +
                        " decides differently from run to run, which attribute cannot switch off",
                    "Let its answers depend only on what it sees"});
    }
}

void warn_of_ranked_seeds(const Summary& summary, Progress& progress) {
    for (const std::string& key : summary.keys) {
        if (is_seed(key)) {
            progress.warn({{"", 0, "--vary"},
                           "the best value of " + key + " is only the luckiest",
                           "To pool the cases over its values, give it with --over"});
        }
    }
}

/// A key that the scenario overrides or never uses would pass for one that does not matter at the terminal.
void warn_of_idle_keys(const Summary& summary, const Runner& runner) {
    for (std::size_t key = 0; key < summary.keys.size(); ++key) {
        using Outcome = std::tuple<std::uint64_t, double, std::vector<std::pair<std::string, double>>>;
        std::map<std::vector<std::string>, Outcome> by_other_values;
        const bool is_idle = std::ranges::all_of(summary.cases, [&](const CaseSummary& one) {
            std::vector<std::string> others = one.values;
            others[key].clear();
            const Outcome own{runner.fingerprint(one.slice.which, 0), one.stats.mean.value, one.measures};
            return by_other_values.try_emplace(std::move(others), own).first->second == own;
        });
        // Two drawings of one terminal are meant to agree.
        if (is_idle && summary.keys[key] != "layout" && by_other_values.size() < summary.cases.size()) {
            runner.progress().warn(
                {{"", 0, summary.keys[key]},
                 "all its values give the very same runs",
                 "Check that the scenario uses it, and that no row or override replaces it"});
        }
    }
}

StudyResult study_all_cases(StudyKind kind, Cases cases, const RunQuestion& question,
                            const Resources& resources) {
    if (cases.pooled_keys > 0 && question.precision) {
        refuse_option("--precision", "more runs do not shrink the spread between the values of --over",
                      "Give --runs, and for a sharper answer more values");
    }
    cases.extent = question.extent;
    const std::string measure = studied_measure(question.measure, cases, question.deadline.has_value());
    const RunBudget budget = budget_of(*cases.list.front().base, question.precision);
    auto runner = std::make_unique<Runner>(std::move(cases), measure, resources);
    const Comparison comparison =
        runner->cases().pooled_keys > 0
            ? compare_pooled(*runner, budget.most, question.deadline)
            : compare_cases(*runner, runner->cases().list.size(), budget, question.deadline);
    Summary summary = summarise(*runner, kind, comparison, comparison.best);
    summary.deadline = question.deadline;
    if (kind == StudyKind::compare) {
        warn_of_ranked_seeds(summary, runner->progress());
        warn_of_idle_keys(summary, *runner);
        summary.edges = edges_of_varied_keys(summary, runner->cases());
    }
    if (kind == StudyKind::compare && question.deadline) {
        summary.confidence = question.confidence;
        for (CaseSummary& one : summary.cases) {
            one.on_time = chance_on_time(*runner, one.pool, *question.deadline);
        }
    }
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
    if (may_have_random_policy(scenario)) {
        refuse_random_policy(*runner, scenario);
    }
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
