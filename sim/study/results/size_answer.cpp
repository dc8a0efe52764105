#include "sim/study/results/size_answer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/study/format/csv.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/results/answer_words.hpp"

namespace quaysim::study::phrases {
namespace {

std::string agvs(int fleet) {
    return counted(static_cast<std::size_t>(fleet), "AGV");
}

/// "6 AGVs", or where other keys are varied too, the case's name.
std::string candidate_name(const Summary& summary, std::size_t which) {
    const CaseSummary& one = summary.case_at(which);
    return summary.keys.size() > 1 ? case_name(one) : one.name;
}

/// What the answer has to achieve, to follow "The smallest fleet".
std::string condition(const Summary& summary) {
    const FleetQuestion& question = summary.sizing->question;
    if (question.least_mean) {
        return fmt::format(" with which {} of the calls keep their deadlines",
                           format_percent(*question.least_mean / 100));
    }
    return question.deadline
               ? fmt::format(" that keeps {} with a chance of {}", format_deadline(*question.deadline),
                             format_percent(question.confidence))
               : "";
}

std::string recommendation(const Summary& summary) {
    const FleetQuestion& question = summary.sizing->question;
    const FleetChoice& choice = summary.sizing->choice;
    const CaseSummary& chosen = summary.featured_case();
    const std::string name = candidate_name(summary, *choice.chosen);
    const std::string mean = "mean " + measure_noun(summary) + " of " + estimated(summary, chosen.stats.mean);
    std::string cost;
    if (chosen.cost) {
        const std::string sum = number_cell(chosen.cost->value, std::min(2, decimals_for(*chosen.cost)));
        cost = question.weighs_time() ? ": a call costs " + sum + doubt_about(*chosen.cost, format_interval)
                                      : ", which costs " + sum + " an hour";
    }
    if (question.seeks_knee()) {
        return fmt::format(
            "The knee is at {}{}: its {} is within {} of the {}, {} with {}.", name, cost, mean,
            format_percent(question.tolerance), best_end(summary),
            amount(summary, summary.case_at(*choice.fastest).stats.mean.value, grain_for(chosen.stats.mean)),
            candidate_name(summary, *choice.fastest));
    }
    const std::string text = fmt::format("The {} {}{} is {}{}", question.costs ? "cheapest" : "smallest",
                                         question.costs && summary.keys.size() > 1 ? "combination" : "fleet",
                                         condition(summary), name, cost);
    if (!chosen.on_time) {
        return text + ", with a " + mean + ".";
    }
    return text + ". It is on time " + share_on_time(summary, chosen) +
           (question.least_mean ? "." : ", with a " + mean + ".");
}

std::string none_will_do(const Summary& summary) {
    const auto& [question, candidates, choice] = *summary.sizing;
    const CaseSummary& best = summary.featured_case();
    int smallest = candidates.front().fleet;
    for (const Design& design : question.designs) {
        smallest = std::min(smallest, design.fleets.front());
    }
    const std::string none =
        fmt::format("No {} {} to {}", summary.keys.size() > 1 ? "combination with" : "fleet of", smallest,
                    agvs(std::ranges::max(choice.largest)));
    if (question.least_mean) {
        return fmt::format("{} {} {} of the calls keep their deadlines. The best, {}, is on time {}.", none,
                           choice.rivals.empty() ? "lets" : "is shown to let",
                           format_percent(*question.least_mean / 100),
                           candidate_name(summary, *choice.fastest), share_on_time(summary, best));
    }
    return fmt::format("{} {} {} with a chance of {}. The {}, {}, has a mean {} of {} and is on time {}.",
                       none, choice.rivals.empty() ? "keeps" : "is shown to keep",
                       format_deadline(*question.deadline), format_percent(question.confidence),
                       is_duration(summary) ? "fastest" : "best", candidate_name(summary, *choice.fastest),
                       measure_noun(summary), estimated(summary, best.stats.mean),
                       share_on_time(summary, best));
}

/// A rival that passes at the same price is no matter of more runs.
std::string runners_up(const Summary& summary) {
    const auto& [question, candidates, choice] = *summary.sizing;
    std::vector<std::string> open;
    std::vector<std::string> equal;
    for (const std::size_t rival : choice.rivals) {
        (choice.as_cheap.contains(rival) ? equal : open).push_back(candidate_name(summary, rival));
    }
    return (equal.empty() ? ""
                          : fmt::format(" {} would do as well{}.", joined_with_and(equal),
                                        question.costs ? ", at the same cost" : "")) +
           (open.empty() ? ""
                         : " These runs cannot rule out " + joined_with_and(open) +
                               " as the answer; more runs would tell.");
}

std::string overflow_sentence(const Summary& summary) {
    const auto& [question, candidates, choice] = *summary.sizing;
    if (choice.overflowing.empty()) {
        return "";
    }
    std::vector<std::string> fleets;
    for (const std::size_t which : choice.overflowing) {
        fleets.push_back(std::to_string(candidates[which].fleet));
    }
    if (question.designs.size() > 1) {
        return fmt::format(" The yard overflows in {}, which the tables leave out.",
                           counted(fleets.size(), "combination"));
    }
    return fmt::format(" The yard overflows with the {} of {}.", fleets.size() == 1 ? "fleet" : "fleets",
                       joined_with_and(fleets));
}

}  // namespace

std::string answer_to_size(const Summary& summary) {
    return (summary.sizing->choice.chosen ? recommendation(summary)
                                          : none_will_do(summary) + bottleneck_sentence(summary)) +
           runners_up(summary) + overflow_sentence(summary);
}

}  // namespace quaysim::study::phrases
