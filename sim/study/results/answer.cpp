#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/study/format/csv.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/format/measure_words.hpp"
#include "sim/study/results/results.hpp"

namespace quaysim::study {
namespace {

/// " (95% interval 3 to 4 s)", or nothing where there is no doubt.
std::string doubt_about(const Estimate& estimate, const std::string& unit) {
    if (std::isnan(estimate.margin())) {
        return " (too few runs for an interval)";
    }
    return estimate.margin() > 0 ? " (95% interval " + format_interval(estimate) + unit + ")" : "";
}

std::string doubt_about_share(const Estimate& share) {
    return share.margin() > 1e-9 ? " (95% interval " + format_percent_interval(share) + ")" : "";
}

std::string measure_noun(const Summary& summary) {
    return MeasureWords(summary.measure).noun;
}

std::string amount(const Summary& summary, double value, int decimals = 1) {
    return MeasureWords(summary.measure).amount(value, decimals);
}

/// Without the hours and minutes of a long time.
std::string bare_amount(const Summary& summary, double value, int decimals = 1) {
    return number_cell(value, decimals) + MeasureWords(summary.measure).unit;
}

std::string estimated(const Summary& summary, const Estimate& estimate) {
    return amount(summary, estimate.value, decimals_for(estimate)) +
           doubt_about(estimate, MeasureWords(summary.measure).unit);
}

const char* best_end(const Summary& summary) {
    return summary.more_is_better ? "highest" : "lowest";
}

/// Whether a case with less of the measure can be called faster.
bool is_duration(const Summary& summary) {
    return summary.measure == makespan_column || summary.measure == "vessel_turnaround_s" ||
           summary.measure == "vessel_berth_time_s";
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
        return "The one run has a " + measure_noun(summary) + " of " + estimated(summary, stats.mean) + ".";
    }
    if (stats.min == stats.max) {
        return "The " + measure_noun(summary) + " is " + amount(summary, stats.min, 3) + " in every run.";
    }
    const char* const within = summary.measure == makespan_column ? "end within" : "have at most";
    return fmt::format("The mean {} is {}, and 95% of the runs {} {}.", measure_noun(summary),
                       estimated(summary, stats.mean), summary.more_is_better ? "have at least" : within,
                       bare_amount(summary, stats.percentile(summary.more_is_better ? 5 : 95).value));
}

std::string case_name(const Summary& summary, const CaseSummary& one) {
    return summary.keys.size() > 1 ? "[" + one.label + "]" : one.label;
}

std::string answer_to_compare(const Summary& summary) {
    const CaseSummary& best = summary.cases[summary.best];
    const std::string mean = estimated(summary, best.stats.mean);
    std::vector<std::string> alike = {case_name(summary, best)};
    const CaseSummary* next = nullptr;
    for (const CaseSummary& other : summary.cases) {
        if (&other == &best) {
            continue;
        }
        if (!other.from_best.differs_from_zero()) {
            alike.push_back(case_name(summary, other));
        } else if (next == nullptr || std::abs(other.from_best.value) < std::abs(next->from_best.value)) {
            next = &other;
        }
    }
    const char* const best_word = is_duration(summary) ? "fastest" : "best";
    std::string runner_up;
    if (next != nullptr) {
        const auto [value, low, high] = next->from_best;
        runner_up = fmt::format(
            " Next is {}, {} by {}.", case_name(summary, *next), is_duration(summary) ? "slower" : "worse",
            estimated(summary, summary.more_is_better ? Estimate{-value, -high, -low} : next->from_best));
    }
    if (alike.size() > 1) {
        return fmt::format("With {} we cannot tell these apart{}: {}. The first has the {} mean {}, {}.{}",
                           counted(best.stats.runs, "run"),
                           next == nullptr ? "" : fmt::format(" as the {}", best_word),
                           joined_with_and(alike), best_end(summary), measure_noun(summary), mean, runner_up);
    }
    return fmt::format("{} {} a mean {} of {}.{}", alike.front(),
                       next == nullptr ? "has" : fmt::format("is the {}, with", best_word),
                       measure_noun(summary), mean, runner_up);
}

std::string share_on_time(const Summary& summary) {
    const Estimate& chance = *summary.featured_case().on_time;
    return fmt::format("in {} of the {}{}", format_percent(chance.value),
                       summary.sizing->question.least_mean ? "calls" : "runs",
                       chance.margin() > 0 && chance.low > 0
                           ? " (95% sure: " + format_percent(chance.low) + " or more)"
                           : "");
}

std::string recommendation(const Summary& summary) {
    const FleetQuestion& question = summary.sizing->question;
    const FleetChoice& choice = summary.sizing->choice;
    const CaseSummary& chosen = summary.featured_case();
    const std::string mean = "mean " + measure_noun(summary) + " of " + estimated(summary, chosen.stats.mean);
    const std::string promise = question.deadline ? fmt::format(" that keeps {} with a chance of {}",
                                                                format_deadline(*question.deadline),
                                                                format_percent(question.confidence))
                                                  : "";
    if (question.least_mean) {
        return fmt::format(
            "The smallest fleet with which {} of the calls keep their deadlines is {}. It is on time {}.",
            format_percent(*question.least_mean / 100), agvs(*choice.fleet), share_on_time(summary));
    }
    if (question.costs) {
        return fmt::format("The cheapest fleet{} is {}: a call costs {}{}, with a {}.", promise,
                           agvs(*choice.fleet), number_cell(chosen.cost->value, decimals_for(*chosen.cost)),
                           doubt_about(*chosen.cost, ""), mean);
    }
    if (question.deadline) {
        return fmt::format("The smallest fleet{} is {}. It is on time {}, with a {}.", promise,
                           agvs(*choice.fleet), share_on_time(summary), mean);
    }
    return fmt::format("The knee is at {}: its {} is within {} of the {}, {} with {}.", agvs(*choice.fleet),
                       mean, format_percent(question.tolerance), best_end(summary),
                       bare_amount(summary, summary.case_of_fleet(*choice.fastest).stats.mean.value),
                       agvs(*choice.fastest));
}

std::string answer_to_size(const Summary& summary) {
    const auto& [question, choice, bottleneck] = *summary.sizing;
    std::string text;
    if (choice.fleet) {
        text = recommendation(summary);
    } else if (question.least_mean) {
        text = fmt::format(
            "No fleet of {} to {} {} {} of the calls keep their deadlines. The best, {}, is on time {}. The "
            "bottleneck is {}.",
            question.smallest, agvs(choice.largest), choice.rivals.empty() ? "lets" : "is shown to let",
            format_percent(*question.least_mean / 100), agvs(*choice.fastest), share_on_time(summary),
            bottleneck->text);
    } else {
        text = fmt::format(
            "No fleet of {} to {} {} {} with a chance of {}. The fastest, {}, has a mean {} of {} and is on "
            "time {}. The bottleneck is {}.",
            question.smallest, agvs(choice.largest), choice.rivals.empty() ? "keeps" : "is shown to keep",
            format_deadline(*question.deadline), format_percent(question.confidence), agvs(*choice.fastest),
            measure_noun(summary), estimated(summary, summary.featured_case().stats.mean),
            share_on_time(summary), bottleneck->text);
    }
    if (!choice.rivals.empty()) {
        std::vector<std::string> rivals(choice.rivals.size());
        std::transform(choice.rivals.begin(), choice.rivals.end(), rivals.begin(), agvs);
        text += " These runs cannot rule out " + joined_with_and(rivals) +
                " as the answer; more runs would tell.";
    }
    const bool wants_the_top = question.costs || (!question.deadline && !question.least_mean);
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
    const double sign = summary.more_is_better && part == &Share::delay ? -1 : 1;
    const auto less = [=](const Share& a, const Share& b) {
        return sign * (a.*part).value < sign * (b.*part).value;
    };
    const auto top =
        static_cast<std::size_t>(std::max_element(shares.begin(), shares.end(), less) - shares.begin());
    const Estimate largest = shares[top].*part;
    bool clear = true;
    for (std::size_t other = 0; other < shares.size(); ++other) {
        clear = clear && (other == top || (shares[other].*part).high < largest.low ||
                          (shares[other].*part).low > largest.high || largest.margin() == 0);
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
    std::string text = fmt::format(
        "Uncertainty adds {} on average to a baseline{} of {}. The largest {} {}: {}.",
        estimated(summary, attribution.delay),
        summary.measure == makespan_column ? "" : " " + measure_noun(summary),
        amount(summary, attribution.baseline), MeasureWords(summary.measure).is_time() ? "delay" : "part",
        delay_source, estimated(summary, delay));
    if (const auto [variance, source] = largest_share(summary, &Share::variance); variance.value > 0) {
        text += fmt::format(" The largest share of the variance {}: {}{}.", source,
                            format_percent(variance.value), doubt_about_share(variance));
    }
    return text;
}

/// For the case that the answer is about.
std::string room_for_dispatch(const Summary& summary) {
    const double makespan = summary.mean_makespan();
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
                               amount(summary, summary.featured_case().stats.min, 3));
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

std::string format_answer(const Summary& summary) {
    std::string text = answer_itself(summary) + room_for_dispatch(summary);
    if (summary.precision && !summary.precision->reached()) {
        text += fmt::format(" The precision of {} was not reached in the {} allowed.",
                            bare_amount(summary, summary.precision->wanted, 3),
                            counted(summary.featured_case().stats.runs, "run"));
    }
    return text;
}

}  // namespace quaysim::study
