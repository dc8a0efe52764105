#include "sim/study/cases/variants.hpp"

#include <set>

#include "model/io/text/text.hpp"

namespace quaysim::study {
namespace {

std::vector<std::vector<std::string>> combinations(const std::vector<Variation>& variations) {
    std::vector<std::vector<std::string>> all(1);
    for (const Variation& variation : variations) {
        if (all.size() * variation.values.size() > most_cases) {
            refuse_too_many_cases();
        }
        std::vector<std::vector<std::string>> longer;
        for (const std::vector<std::string>& start : all) {
            for (const std::string& value : variation.values) {
                longer.push_back(start);
                longer.back().push_back(value);
            }
        }
        all = std::move(longer);
    }
    return all;
}

}  // namespace

void refuse_too_many_cases() {
    refuse_option("--vary", "this makes more than " + std::to_string(most_cases) + " cases",
                  "Vary fewer values, or give a range a step, as in 10..100:10");
}

Cases Variants::cases() const {
    Cases made{keys};
    for (std::size_t which = 0; which < scenarios.size(); ++which) {
        made.list.push_back({&scenarios[which], values[which]});
    }
    return made;
}

Variants load_variants(const std::vector<Variation>& variations, const VariantLoader& load) {
    Variants variants;
    std::set<std::string> varied;
    for (const auto& [key, values] : variations) {
        if (as_keyword(key) == "runs") {
            refuse_option("--vary", "all cases have the same runs, so that they can be paired", "Use --runs");
        }
        if (!varied.insert(as_keyword(key)).second || values.empty()) {
            refuse_option("--vary", key + (values.empty() ? " has no values" : " is varied twice"),
                          "Give all its values in one list");
        }
        variants.keys.push_back(key);
    }
    variants.values = combinations(variations);
    variants.scenarios.resize(variants.values.size());
    const Cases cases = variants.cases();
    for (std::size_t which = 0; which < cases.list.size(); ++which) {
        try {
            variants.scenarios[which] = load(which, cases.assignments(which));
        } catch (const InputError& error) {
            std::vector<Problem> problems = error.problems();
            problems.push_back(
                {{}, "the case " + cases.label(which) + " cannot be used, so nothing was run"});
            throw InputError(std::move(problems));
        }
    }
    return variants;
}

}  // namespace quaysim::study
