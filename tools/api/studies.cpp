#include "sim/study/studies/studies.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "model/io/text/text.hpp"
#include "sim/study/format/case_words.hpp"
#include "sim/study/results/results.hpp"
#include "tools/api/scenario_access.hpp"

namespace quaysim {
namespace {

void require(bool holds, const std::string& otherwise) {
    if (!holds) {
        throw api::InputError(otherwise + ".");
    }
}

bool is_amount(double amount) {
    return std::isfinite(amount) && amount >= 0;
}

void check_values(const api::Question& question) {
    const auto is_share = [](std::optional<double> share) { return !share || (*share > 0 && *share < 1); };
    require(is_share(question.confidence) && is_share(question.on_time),
            "confidence and on_time are between 0 and 1");
    require(!question.confidence || question.deadline_s,
            "confidence is the chance of keeping a deadline. Add deadline_s");
    require(is_amount(question.deadline_s.value_or(0)), "deadline_s is 0 or more");
    require(is_amount(question.agv_cost.value_or(0)) && is_amount(question.vessel_cost.value_or(0)) &&
                std::ranges::all_of(
                    question.vary,
                    [](const api::Variation& one) { return std::ranges::all_of(one.costs, is_amount); }),
            "costs are 0 or more");
    require(question.workers >= 1, "workers is 1 or more");
}

bool has_costs(const api::Question& question) {
    return question.agv_cost ||
           std::ranges::any_of(question.vary, [](const api::Variation& one) { return !one.costs.empty(); });
}

void check_is_for(study::StudyKind kind, const api::Question& question) {
    using enum study::StudyKind;
    require(kind == size || !(question.on_time || question.vessel_cost || has_costs(question)),
            "on_time and costs are only for size");
    require(kind == compare || question.over.empty(), "over is only for compare");
    require(kind == compare || kind == size || (question.vary.empty() && !question.confidence),
            "vary and confidence are only for compare and size");
    require(kind != compare || !question.vary.empty(),
            "there is nothing to compare. Add a variation to vary");
    require(kind != attribute || !question.deadline_s, "attribute takes no deadline_s");
    require(!question.vessel_cost || has_costs(question),
            "one cost is not enough. Give both agv_cost and vessel_cost");
    require(!question.on_time || !(question.deadline_s || question.vessel_cost || !question.measure.empty()),
            "on_time is a goal of its own. Give the vessels their deadlines, and leave out deadline_s, "
            "measure and vessel_cost");
}

Scenario varied(const api::Scenario& scenario, const Overrides& changes) {
    const auto& contents = api::ScenarioAccess::contents(scenario);
    Overrides overrides = contents.overrides;
    overrides.insert(overrides.end(), changes.begin(), changes.end());
    return changes.empty() ? contents.scenario : read_scenario_contents(contents.file, overrides).scenario;
}

study::VariantLoader loader_of(const api::Scenario& scenario) {
    return [&scenario](std::size_t /*which*/, const Overrides& changes) { return varied(scenario, changes); };
}

study::Variants variants_of(const study::VariantLoader& load, const api::Question& question) {
    std::vector<study::Variation> variations;
    for (const auto* list : {&question.vary, &question.over}) {
        for (const api::Variation& one : *list) {
            require(!one.values.empty(), in_quotes(one.key) + " has no values to try");
            variations.push_back({.key = one.key, .values = one.values, .is_pooled = list == &question.over});
        }
    }
    return study::load_variants(variations, load);
}

study::RunQuestion run_question(const api::Question& question) {
    return {.measure = question.measure,
            .deadline = question.deadline_s,
            .confidence = question.confidence.value_or(study::FleetGoal{}.confidence)};
}

/// Takes the fleet's variation out of `question`.
study::SizeQuestion size_question(const api::Scenario& scenario, api::Question& question) {
    study::SizeQuestion size{question.measure, {question.deadline_s, run_question(question).confidence}};
    if (has_costs(question)) {
        size.goal.costs = {question.agv_cost.value_or(0), question.vessel_cost};
    }
    if (question.on_time) {
        size.measure = study::on_time_column;
        size.goal.least_mean = 100 * *question.on_time;
    }
    std::set<int> fleets;
    std::erase_if(question.vary, [&](const api::Variation& one) {
        if (as_keyword(one.key) != study::fleet_key) {
            if (!one.costs.empty()) {
                size.key_costs.push_back({one.key, one.costs});
            }
            return false;
        }
        require(one.costs.empty() && !one.values.empty(),
                "fleet.size needs values, and its cost is agv_cost");
        for (const std::string& value : one.values) {
            fleets.insert(varied(scenario, {one.key + "=" + value}).fleet.size);
        }
        return true;
    });
    size.fleets.assign(fleets.begin(), fleets.end());
    return size;
}

/// `study` gives the summary.
template <class Action>
api::Study answered(study::StudyKind kind, const api::Question& question, const Action& study) {
    check_values(question);
    check_is_for(kind, question);
    return with_public_errors([&] {
        const study::Summary summary =
            study(study::Resources{{.trace_engine = EngineKind::calendar, .workers = question.workers}});
        api::Study found{
            study::format_answer(summary), {}, summary.featured, study::summary_json(summary, "")};
        for (const study::CaseSummary& one : summary.cases) {
            found.cases.push_back({one.label, one.stats.runs, one.stats.mean.value});
        }
        return found;
    });
}

}  // namespace

api::Study api::summarise(const Scenario& scenario, const Question& question) {
    return answered(study::StudyKind::run, question, [&](const study::Resources& resources) {
        return study::run(ScenarioAccess::contents(scenario).scenario, run_question(question), resources)
            .summary;
    });
}

api::Study api::compare(const Scenario& scenario, const Question& question) {
    return answered(study::StudyKind::compare, question, [&](const study::Resources& resources) {
        return study::compare(variants_of(loader_of(scenario), question), run_question(question), resources)
            .summary;
    });
}

api::Study api::size(const Scenario& scenario, const Question& question) {
    return answered(study::StudyKind::size, question, [&](const study::Resources& resources) {
        Question rest = question;
        const study::SizeQuestion size = size_question(scenario, rest);
        return study::size(variants_of(study::with_spare_fleet(loader_of(scenario), size.fleets), rest), size,
                           resources)
            .summary;
    });
}

api::Study api::attribute(const Scenario& scenario, const Question& question) {
    return answered(study::StudyKind::attribute, question, [&](const study::Resources& resources) {
        return study::attribute(ScenarioAccess::contents(scenario).scenario, {question.measure}, resources)
            .summary;
    });
}

}  // namespace quaysim
