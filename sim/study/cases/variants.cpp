#include "sim/study/cases/variants.hpp"

#include <algorithm>
#include <set>

#include "model/io/text/text.hpp"
#include "sim/study/format/case_words.hpp"

namespace quaysim::study {
namespace {

void combine_with(const Variation& variation, Variants& variants) {
    if (variants.values.size() * variation.values.size() > most_cases) {
        refuse_too_many_cases();
    }
    Variants longer;
    for (std::size_t start = 0; start < variants.values.size(); ++start) {
        for (std::size_t index = 0; index < variation.values.size(); ++index) {
            longer.values.emplace_back(variants.values[start]).push_back(variation.values[index]);
            std::vector<std::string>& all = longer.assignments.emplace_back(variants.assignments[start]);
            const std::vector<std::string> own =
                variation.settings.empty() ? std::vector{variation.key + "=" + variation.values[index]}
                                           : variation.settings[index];
            all.insert(all.end(), own.begin(), own.end());
        }
    }
    variants.keys.push_back(variation.key);
    variants.values = std::move(longer.values);
    variants.assignments = std::move(longer.assignments);
    variants.pooled_keys += variation.is_pooled ? 1 : 0;
}

/// `varied` holds the keys so far. Named cases may share keys among themselves.
void check_variation(const Variation& variation, std::set<std::string>& varied) {
    const char* const flag =
        !variation.settings.empty() ? "--case" : (variation.is_pooled ? "--over" : "--vary");
    std::set<std::string> own = {as_keyword(variation.key)};
    for (const std::vector<std::string>& settings : variation.settings) {
        for (const std::string& setting : settings) {
            own.insert(as_keyword(setting.substr(0, setting.find('='))));
        }
    }
    for (const std::string& key : own) {
        if (key == "runs") {
            refuse_option(flag, "all cases have the same runs, so that they can be paired", "Use --runs");
        }
        if (!varied.insert(key).second || variation.values.empty()) {
            refuse_option(flag, key + (variation.values.empty() ? " has no values" : " is varied twice"),
                          "Give all its values in one list");
        }
    }
    const std::set<std::string> distinct(variation.values.begin(), variation.values.end());
    if (variation.is_pooled && distinct.size() < variation.values.size()) {
        refuse_option(flag, "a value of " + variation.key + " is given twice, and would count twice",
                      "Give each once");
    }
}

}  // namespace

void refuse_too_many_cases() {
    refuse_option("--vary", "this makes more than " + std::to_string(most_cases) + " cases",
                  "Vary fewer values, or give a range a step, as in 10..100:10");
}

Cases Variants::cases() const {
    Cases made{keys};
    for (std::size_t which = 0; which < scenarios.size(); ++which) {
        made.list.push_back({&scenarios[which], values[which], {}, true, assignments[which]});
    }
    made.pooled_keys = pooled_keys;
    return made;
}

VariantLoader with_spare_fleet(VariantLoader load, const std::vector<int>& fleets) {
    const int fleet = fleets.empty() ? 1 : fleets.front();
    return [load = std::move(load), fleet](std::size_t which, std::vector<std::string> assignments) {
        try {
            return load(which, assignments);
        } catch (const InputError& refusal) {
            assignments.push_back(std::string(fleet_key) + "=" + std::to_string(fleet));
            try {
                // A fleet that is wrong in the scenario as it stands is a mistake all the same.
                load(which, {});
                return load(which, assignments);
            } catch (const InputError&) {
                throw InputError(refusal.problems());
            }
        }
    };
}

Variants load_variants(std::vector<Variation> variations, const VariantLoader& load) {
    std::stable_partition(variations.begin(), variations.end(),
                          [](const Variation& one) { return !one.is_pooled; });
    Variants variants;
    variants.values.resize(1);
    variants.assignments.resize(1);
    std::set<std::string> varied;
    for (const Variation& variation : variations) {
        check_variation(variation, varied);
        combine_with(variation, variants);
    }
    variants.scenarios.resize(variants.values.size());
    const Cases cases = variants.cases();
    for (std::size_t which = 0; which < cases.list.size(); ++which) {
        try {
            variants.scenarios[which] = load(which, variants.assignments[which]);
        } catch (const InputError& error) {
            if (variants.keys.empty()) {
                throw;
            }
            std::vector<Problem> problems = error.problems();
            problems.push_back(
                {{}, "the case " + cases.label(which) + " cannot be used, so nothing was run"});
            throw InputError(std::move(problems));
        }
    }
    return variants;
}

}  // namespace quaysim::study
