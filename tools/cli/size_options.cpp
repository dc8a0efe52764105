#include "tools/cli/size_options.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"
#include "sim/study/format/case_words.hpp"

namespace quaysim::study {
namespace {

std::vector<int> parse_fleet_range(const std::string& given) {
    const std::size_t dots = given.find("..");
    if (dots == std::string::npos) {
        refuse_option("--fleet", "'" + given + "' is not a range",
                      "Write the smallest and the largest, as in 4..20");
    }
    const auto first = Command::parse_whole_number("--fleet", given.substr(0, dots), 1, limits::vehicles);
    std::vector<int> fleets(
        Command::parse_whole_number("--fleet", given.substr(dots + 2), first, limits::vehicles) - first + 1);
    std::iota(fleets.begin(), fleets.end(), static_cast<int>(first));
    return fleets;
}

/// --vary and --cost may name the fleet like any key. They then stand for --fleet and --agv-cost.
SizeOptions with_fleet_apart(SizeOptions size) {
    std::erase_if(size.variations, [&size](const Variation& variation) {
        if (as_keyword(variation.key) != fleet_key) {
            return false;
        }
        if (!size.fleets.empty()) {
            refuse_option("--vary", "the fleets are given twice",
                          "Give either --fleet or one --vary fleet.size");
        }
        std::set<int> fleets;
        for (const std::string& value : variation.values) {
            fleets.insert(
                static_cast<int>(Command::parse_whole_number("--vary", value, 1, limits::vehicles)));
        }
        size.fleets.assign(fleets.begin(), fleets.end());
        return true;
    });
    for (const Variation& variation : size.variations) {
        for (const std::vector<std::string>& settings : variation.settings) {
            if (std::ranges::any_of(settings, [](const std::string& one) {
                    return as_keyword(one.substr(0, one.find('='))) == fleet_key;
                })) {
                refuse_option("--case", "size chooses the fleet of each case",
                              "Leave fleet.size out and give --fleet, or use compare");
            }
        }
    }
    std::set<std::string> priced;
    for (const KeyCost& cost : size.key_costs) {
        const bool is_fleet = as_keyword(cost.key) == fleet_key;
        if (!priced.insert(as_keyword(cost.key)).second ||
            (is_fleet && (size.agv_cost || cost.amounts.size() > 1))) {
            refuse_option("--cost", "the cost of " + cost.key + " is given more than once", "Give it once");
        }
        size.agv_cost = is_fleet ? cost.amounts.front() : size.agv_cost;
    }
    std::erase_if(size.key_costs, [](const KeyCost& cost) { return as_keyword(cost.key) == fleet_key; });
    return size;
}

void check_goal(const SizeOptions& size, const StudyOptions& options) {
    if (size.on_time &&
        (size.confidence || size.tolerance || size.vessel_cost || !options.measure().empty())) {
        refuse_option("--on-time", "it is a goal of its own",
                      "Leave out --confidence, --tolerance, --measure and --vessel-cost");
    }
    const bool has_use_for_price =
        size.vessel_cost || options.deadline() || size.on_time || !size.variations.empty();
    if ((size.agv_cost && !has_use_for_price) ||
        (size.vessel_cost && !size.agv_cost && size.key_costs.empty())) {
        refuse_option(size.agv_cost ? "--agv-cost" : "--vessel-cost", "one cost is not enough",
                      "Give both --agv-cost and --vessel-cost");
    }
    if (size.tolerance && (options.deadline() || size.vessel_cost)) {
        refuse_option("--tolerance", "it defines the knee, which a deadline or costs replace",
                      "Leave it out");
    }
}

/// With a share of calls on time, --deadline is that of each vessel that has none of its own.
void settle_deadlines(Scenario& scenario, std::optional<double> deadline) {
    if (deadline) {
        give_deadlines(scenario, to_millis(Seconds{*deadline}));
    }
    if (std::ranges::none_of(scenario.vessels(),
                             [](const Vessel& vessel) { return vessel.deadline.has_value(); })) {
        refuse_option("--on-time", "no vessel has a deadline",
                      scenario.vessels().empty()
                          ? "Add vessels, or use --deadline and --confidence for a single call"
                          : "Give the vessels theirs, or one for all with --deadline");
    }
}

}  // namespace

void SizeOptions::add_to(Command& command, StudyOptions& options) {
    options.add_question(
        command,
        {"--on-time", "P", "Find the smallest fleet with which this share of the calls keep their deadlines"},
        [this](const std::string& given) { on_time = parse_share("--on-time", given); });
    options.add_question(command, {"--agv-cost", "C", "An AGV's cost for an hour. Finds the cheapest fleet"},
                         [this](const std::string& given) {
                             agv_cost = Command::parse_number("--agv-cost", given, 0, most_cost);
                         });
    options.add_question(command, {"--vessel-cost", "C", "The vessel's cost for an hour at the berth"},
                         [this](const std::string& given) {
                             vessel_cost = Command::parse_number("--vessel-cost", given, 0, most_cost);
                         });
    options.add_question(
        command,
        {"--cost", "KEY=C",
         "An hour's cost of one unit of a varied key, or C1,C2 for each of its values. May be repeated"},
        [this](const std::string& given) { key_costs.push_back(parse_key_cost(given)); });
    options.add_question(
        command, {"--tolerance", "P", "The knee comes within this share of the fastest fleet (default 5%)"},
        [this](const std::string& given) { tolerance = parse_share("--tolerance", given); });
    options.add_question(command,
                         {"--fleet", "A..B", "The fleets to consider (default: all that fit and help)"},
                         [this](const std::string& given) { fleets = parse_fleet_range(given); });
}

std::pair<Variants, SizeQuestion> SizeOptions::study(StudyOptions& options, double chance) const {
    const SizeOptions size = with_fleet_apart(*this);
    check_goal(size, options);
    SizeQuestion question{options.measure(), {options.deadline(), chance}, size.fleets, size.key_costs};
    question.goal.tolerance = tolerance.value_or(question.goal.tolerance);
    if (size.agv_cost || !size.key_costs.empty()) {
        question.goal.costs = {size.agv_cost.value_or(0), vessel_cost};
    }
    if (on_time) {
        question.measure = on_time_column;
        question.goal.deadline.reset();
        question.goal.least_mean = 100 * *on_time;
    }
    Variants variants = load_variants(
        size.variations, with_spare_fleet(std::bind_front(&StudyOptions::load, &options), size.fleets));
    for (Scenario& scenario : variants.scenarios) {
        if (on_time) {
            settle_deadlines(scenario, options.deadline());
        }
        if (options.leaves_runs_open()) {
            scenario.runs = usual_runs_of_size(scenario, chance);
        }
    }
    return {std::move(variants), std::move(question)};
}

}  // namespace quaysim::study
