#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/study/format/csv.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/results/results.hpp"

namespace quaysim::study {
namespace {

/// " (95% interval 3 to 4 s)", or nothing where there is no doubt.
std::string doubt_about(const Estimate& estimate, const char* unit = " s") {
    if (std::isnan(estimate.margin())) {
        return " (too few runs for an interval)";
    }
    return estimate.margin() > 0 ? " (95% interval " + format_interval(estimate) + unit + ")" : "";
}

std::string doubt_about_share(const Estimate& share) {
    return share.margin() > 1e-9 ? " (95% interval " + format_percent_interval(share) + ")" : "";
}

std::string estimated_time(const Estimate& time) {
    return format_time(time.value, decimals_for(time)) + doubt_about(time);
}

std::string agvs(int fleet) {
    return counted(static_cast<std::size_t>(fleet), "AGV");
}

std::string format_deadline(double deadline) {
    return "the deadline of " + number_cell(deadline, 3) + " s";
}

std::string chance_of_missing(const Summary& summary) {
    const std::optional<Estimate>& late = summary.featured_case().stats.late;
    return late ? fmt::format(" The chance of missing {} is {}{}.", format_deadline(*summary.deadline),
                              format_percent(late->value), doubt_about_share(*late))
                : "";
}

std::string answer_to_run(const Summary& summary) {
    const Description& stats = summary.featured_case().stats;
    if (stats.runs == 1 && has_randomness(summary.scenario)) {
        return "The one run has a " + measure_noun(summary) + " of " + estimated_time(stats.mean) + ".";
    }
    if (stats.min == stats.max) {
        return "The " + measure_noun(summary) + " is " + format_time(stats.min, 3) + " in every run.";
    }
    return fmt::format("The mean {} is {}, and 95% of the runs end within {} s.", measure_noun(summary),
                       estimated_time(stats.mean), number_cell(stats.percentile(95).value, 1));
}

std::string case_name(const Summary& summary, const CaseSummary& one) {
    return summary.keys.size() > 1 ? "[" + one.label + "]" : one.label;
}

std::string answer_to_compare(const Summary& summary) {
    const CaseSummary& best = summary.cases[summary.best];
    const std::string mean = estimated_time(best.stats.mean);
    std::vector<std::string> alike = {case_name(summary, best)};
    const CaseSummary* next = nullptr;
    for (const CaseSummary& other : summary.cases) {
        if (&other == &best) {
            continue;
        }
        if (!other.from_best.differs_from_zero()) {
            alike.push_back(case_name(summary, other));
        } else if (next == nullptr || other.from_best.value < next->from_best.value) {
            next = &other;
        }
    }
    const std::string runner_up = next == nullptr
                                      ? ""
                                      : fmt::format(" Next is {}, slower by {}.", case_name(summary, *next),
                                                    estimated_time(next->from_best));
    if (alike.size() > 1) {
        return fmt::format(
            "With {} we cannot tell these apart{}: {}. The first has the lowest mean {}, {}.{}",
            counted(best.stats.runs, "run"), next == nullptr ? "" : " as the fastest", joined_with_and(alike),
            measure_noun(summary), mean, runner_up);
    }
    return fmt::format("{} {} a mean {} of {}.{}", alike.front(),
                       next == nullptr ? "has" : "is the fastest, with", measure_noun(summary), mean,
                       runner_up);
}

std::string share_on_time(const CaseSummary& one) {
    const Estimate& chance = *one.on_time;
    return fmt::format("in {} of the runs{}", format_percent(chance.value),
                       chance.margin() > 0 && chance.low > 0
                           ? " (95% sure: " + format_percent(chance.low) + " or more)"
                           : "");
}

std::string recommendation(const Summary& summary) {
    const FleetQuestion& question = summary.sizing->question;
    const FleetChoice& choice = summary.sizing->choice;
    const CaseSummary& chosen = summary.featured_case();
    const std::string mean = "mean " + measure_noun(summary) + " of " + estimated_time(chosen.stats.mean);
    const std::string promise = question.deadline ? fmt::format(" that keeps {} with a chance of {}",
                                                                format_deadline(*question.deadline),
                                                                format_percent(question.confidence))
                                                  : "";
    if (question.costs) {
        return fmt::format("The cheapest fleet{} is {}: a call costs {}{}, with a {}.", promise,
                           agvs(*choice.fleet), number_cell(chosen.cost->value, decimals_for(*chosen.cost)),
                           doubt_about(*chosen.cost, ""), mean);
    }
    if (question.deadline) {
        return fmt::format("The smallest fleet{} is {}. It is on time {}, with a {}.", promise,
                           agvs(*choice.fleet), share_on_time(chosen), mean);
    }
    return fmt::format("The knee is at {}: its {} is within {} of the lowest, {} s with {}.",
                       agvs(*choice.fleet), mean, format_percent(question.tolerance),
                       number_cell(summary.case_of_fleet(*choice.fastest).stats.mean.value, 1),
                       agvs(*choice.fastest));
}

std::string answer_to_size(const Summary& summary) {
    const auto& [question, choice, bottleneck] = *summary.sizing;
    std::string text;
    if (choice.fleet) {
        text = recommendation(summary);
    } else {
        text = fmt::format(
            "No fleet of {} to {} {} {} with a chance of {}. The fastest, {}, has a mean {} of {} and is on "
            "time {}. The bottleneck is {}.",
            question.smallest, agvs(choice.largest), choice.rivals.empty() ? "keeps" : "is shown to keep",
            format_deadline(*question.deadline), format_percent(question.confidence), agvs(*choice.fastest),
            measure_noun(summary), estimated_time(summary.featured_case().stats.mean),
            share_on_time(summary.featured_case()), bottleneck->text);
    }
    if (!choice.rivals.empty()) {
        std::vector<std::string> rivals(choice.rivals.size());
        std::transform(choice.rivals.begin(), choice.rivals.end(), rivals.begin(), agvs);
        text += " These runs cannot rule out " + joined_with_and(rivals) +
                " as the answer; more runs would tell.";
    }
    const bool wants_the_top = question.costs || !question.deadline;
    if (wants_the_top && choice.fleet && choice.fastest.value_or(*choice.fleet) == choice.largest &&
        static_cast<std::size_t>(choice.largest) < summary.scenario.jobs.size() &&
        choice.largest - *choice.fleet <= choice.largest / 10) {
        text += " No fleet above " + agvs(choice.largest) + " was tried, and a larger one may do better.";
    }
    return text;
}

/// The largest share, with "comes from X", or "seems to come from X" if another source's interval reaches
/// into its own.
std::pair<Estimate, std::string> largest_share(const Summary& summary, Estimate Share::*part) {
    const std::vector<Share>& shares = summary.attribution->shares;
    const auto less = [part](const Share& a, const Share& b) { return (a.*part).value < (b.*part).value; };
    const auto top =
        static_cast<std::size_t>(std::max_element(shares.begin(), shares.end(), less) - shares.begin());
    const Estimate largest = shares[top].*part;
    bool clear = true;
    for (std::size_t other = 0; other < shares.size(); ++other) {
        clear = clear && (other == top || (shares[other].*part).high < largest.low || largest.margin() == 0);
    }
    return {largest,
            fmt::format("{} from {}", clear ? "comes" : "seems to come", summary.sources[top].phrase)};
}

std::string answer_to_attribute(const Summary& summary) {
    const Attribution& attribution = *summary.attribution;
    if (attribution.shares.empty()) {
        return "Nothing in this scenario is uncertain. " + answer_to_run(summary);
    }
    const auto [delay, delay_source] = largest_share(summary, &Share::delay);
    std::string text =
        fmt::format("Uncertainty adds {} on average to a baseline of {}. The largest delay {}: {}.",
                    estimated_time(attribution.delay), format_time(attribution.baseline), delay_source,
                    estimated_time(delay));
    if (const auto [variance, source] = largest_share(summary, &Share::variance); variance.value > 0) {
        text += fmt::format(" The largest share of the variance {}: {}{}.", source,
                            format_percent(variance.value), doubt_about_share(variance));
    }
    return text;
}

/// For the case that the answer is about.
std::string room_for_dispatch(const Summary& summary) {
    const double makespan = summary.mean_makespan;
    if (summary.measure != makespan_column || summary.kind == StudyKind::attribute || makespan <= 0) {
        return "";
    }
    const double bound = summary.measures.tables[Group::run].overall("lower_bound_s");
    if (makespan - bound < 0.001) {
        return " No dispatcher could do better.";
    }
    // Rounded up, as it is a limit.
    const double share = std::ceil((1 - bound / makespan) * 1000) / 1000;
    return fmt::format(
        " No dispatcher could gain more than {}{}: the lower bound is {} s{}.", format_percent(share),
        summary.cases.size() > 1 ? " in the case " + case_name(summary, summary.featured_case()) : "",
        number_cell(std::floor(bound * 10) / 10, 1),
        summary.featured_case().stats.min < summary.featured_case().stats.max ? " on average" : "");
}

std::string answer_itself(const Summary& summary) {
    switch (summary.kind) {
        case StudyKind::run:
            break;
        case StudyKind::replay:
            return fmt::format("Run {} has a {} of {}.", summary.replays.front().run, measure_noun(summary),
                               format_time(summary.featured_case().stats.min, 3));
        case StudyKind::compare:
            return answer_to_compare(summary);
        case StudyKind::size:
            return answer_to_size(summary);
        case StudyKind::attribute:
            return answer_to_attribute(summary);
    }
    return answer_to_run(summary) + chance_of_missing(summary);
}

}  // namespace

std::string measure_noun(const Summary& summary) {
    if (!summary.measure.ends_with("_s")) {
        throw InputError(Problem{{}, "results can be written only for a time, not for " + summary.measure});
    }
    return summary.measure == makespan_column ? "makespan" : summary.measure;
}

std::string format_answer(const Summary& summary) {
    std::string text = answer_itself(summary) + room_for_dispatch(summary);
    if (summary.precision && !summary.precision->reached()) {
        text += fmt::format(" The precision of {} s was not reached in the {} allowed.",
                            number_cell(summary.precision->wanted, 3),
                            counted(summary.featured_case().stats.runs, "run"));
    }
    return text;
}

}  // namespace quaysim::study
