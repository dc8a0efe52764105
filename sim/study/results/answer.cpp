#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/study/format/case_words.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/format/measure_words.hpp"
#include "sim/study/results/answer_words.hpp"
#include "sim/study/results/results.hpp"
#include "sim/study/results/size_answer.hpp"

namespace quaysim::study {
namespace phrases {
namespace {

std::string doubt_about_share(const Estimate& share) {
    return doubt_about(share, format_percent_interval);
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
        return "The " + measure_noun(summary) + " is " + amount(summary, stats.min, exact) + " in every run" +
               (std::isnan(stats.mean.margin()) ? ", but the runs are too few for an interval." : ".");
    }
    const char* const within = summary.measure == makespan_column ? "end within" : "have at most";
    return fmt::format("The mean {} is {}, and 95% of the runs {} {}.", measure_noun(summary),
                       estimated(summary, stats.mean), summary.more_is_better ? "have at least" : within,
                       amount(summary, stats.percentile(summary.more_is_better ? 5 : 95).value,
                              std::max(grain_for(stats.mean), 1.0)));
}

std::string who_keeps_the_deadline(const Summary& summary) {
    std::vector<std::string> keep;
    std::vector<std::string> open;
    std::vector<std::string> miss;
    const CaseSummary* nearest = &summary.featured_case();
    for (const CaseSummary& one : summary.cases) {
        auto& otherwise = one.on_time->high >= *summary.confidence ? open : miss;
        (one.on_time->low >= *summary.confidence ? keep : otherwise).push_back(case_name(one));
        nearest = one.on_time->value > nearest->on_time->value ? &one : nearest;
    }
    const std::string promise = fmt::format("{} with a chance of {}", format_deadline(*summary.deadline),
                                            format_percent(*summary.confidence));
    std::string text;
    if (keep.empty()) {
        text = fmt::format("No case {} {}. ", open.empty() ? "keeps" : "is shown to keep", promise);
        if (nearest->on_time->value > 0) {
            text += fmt::format("{} is on time most often, {}. ", case_name(*nearest),
                                share_on_time(summary, *nearest));
        }
    } else if (keep.size() == summary.cases.size()) {
        text = fmt::format("Every case keeps {}. ", promise);
    } else {
        text = fmt::format("{} {} {}. ", joined_with_and(keep), keep.size() == 1 ? "keeps" : "keep", promise);
        text += miss.empty()
                    ? ""
                    : fmt::format("{} {} not. ", joined_with_and(miss), miss.size() == 1 ? "does" : "do");
    }
    return text +
           (open.empty() ? "" : fmt::format("For {} the runs are too few to tell. ", joined_with_and(open)));
}

std::string answer_to_compare(const Summary& summary) {
    const CaseSummary& best = summary.cases[summary.best];
    const std::string mean = estimated(summary, best.stats.mean);
    std::vector<std::string> alike = {case_name(best)};
    const CaseSummary* next = nullptr;
    for (const CaseSummary& other : summary.cases) {
        if (&other == &best) {
            continue;
        }
        if (!other.from_best.differs_from_zero()) {
            alike.push_back(case_name(other));
        } else if (next == nullptr || std::abs(other.from_best.value) < std::abs(next->from_best.value)) {
            next = &other;
        }
    }
    const char* const best_word = is_duration(summary) ? "fastest" : "best";
    std::string runner_up;
    if (next != nullptr) {
        const auto [value, low, high] = next->from_best;
        runner_up = fmt::format(
            " Next is {}, {} by {}.", case_name(*next), is_duration(summary) ? "slower" : "worse",
            estimated(summary, summary.more_is_better ? Estimate{-value, -high, -low} : next->from_best));
    }
    if (alike.size() > 1) {
        return fmt::format(
            "With {} we cannot tell these apart{}: {}. The first has the {} mean {}, {}.{}",
            summary.pooled_keys.empty() ? counted(best.stats.runs, "run") : "these values and runs",
            next == nullptr ? "" : fmt::format(" as the {}", best_word), joined_with_and(alike),
            best_end(summary), measure_noun(summary), mean, runner_up);
    }
    return fmt::format("{} {} a mean {} of {}.{}", alike.front(),
                       next == nullptr ? "has" : fmt::format("is the {}, with", best_word),
                       measure_noun(summary), mean, runner_up);
}

std::string edge_sentences(const Summary& summary) {
    std::string text;
    for (const auto& [key, value, is_top] : summary.edges) {
        const char* const beyond = is_top ? "above" : "below";
        const bool is_fleet = key == fleet_key;
        const std::string untried = is_fleet
                                        ? fmt::format("fleet {} {}", beyond, setting_in_words(key, value))
                                        : fmt::format("value of {} {} {}", key_in_words(key), beyond, value);
        // The smallest fleet that passes stays the smallest, whatever larger ones do.
        const bool stands = is_fleet && is_top && summary.sizing && !summary.sizing->question.weighs_time() &&
                            !summary.sizing->question.seeks_knee();
        if (summary.sizing && !summary.sizing->choice.chosen) {
            text +=
                fmt::format(" No {} was tried, and the largest did best, so a larger one may do.", untried);
            continue;
        }
        text +=
            stands ? fmt::format(" That is the top of the range: no {} was tried.", untried)
                   : fmt::format(" No {} was tried, so the answer lies at or {} the range.", untried, beyond);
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
        amount(summary, attribution.baseline, 1), MeasureWords(summary.measure).is_time() ? "delay" : "part",
        delay_source, estimated(summary, delay));
    const auto [variance, source] = largest_share(summary, &Share::variance);
    if (variance.value > 0 && std::isnan(variance.margin())) {
        text += " The runs are too few to say where the variance comes from.";
    } else if (variance.value > 0) {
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
    const auto& means = summary.featured_case().measures;
    const double bound =
        std::ranges::find(means, "lower_bound_s", &std::pair<std::string, double>::first)->second;
    if (makespan - bound < 0.001) {
        return " No dispatcher could do better.";
    }
    // Rounded up, as it is a limit.
    const double share = std::ceil((1 - bound / makespan) * 1000) / 1000;
    return fmt::format(
        " No dispatcher could gain more than {}{}: the lower bound is {}{}.", format_percent(share),
        summary.cases.size() > 1 ? " in the case " + case_name(summary.featured_case()) : "",
        format_time(bound < long_time ? std::floor(bound * 10) / 10 : std::floor(bound), 1),
        summary.featured_case().stats.min < summary.featured_case().stats.max ? " on average" : "");
}

std::string pooling_sentence(const Summary& summary) {
    std::vector<std::string> keys(summary.pooled_keys.size());
    std::ranges::transform(summary.pooled_keys, keys.begin(), key_in_words);
    return keys.empty()
               ? ""
               : fmt::format(" Each case is pooled over {} of {}.",
                             counted(summary.featured_case().pool.size(), "value"), joined_with_and(keys));
}

std::string answer_itself(const Summary& summary) {
    switch (summary.kind) {
        case StudyKind::run:
            break;
        case StudyKind::replay:
            return fmt::format("Run {} has a {} of {}.", summary.replays.front().run, measure_noun(summary),
                               amount(summary, summary.featured_case().stats.min, exact)) +
                   bottleneck_sentence(summary);
        case StudyKind::compare:
            return (summary.confidence ? who_keeps_the_deadline(summary) : "") + answer_to_compare(summary) +
                   pooling_sentence(summary);
        case StudyKind::size:
            return answer_to_size(summary);
        case StudyKind::attribute:
            return answer_to_attribute(summary);
    }
    return answer_to_run(summary) + chance_of_missing(summary) + bottleneck_sentence(summary);
}

}  // namespace
}  // namespace phrases

std::string format_answer(const Summary& summary) {
    using namespace phrases;
    std::string text = answer_itself(summary) + edge_sentences(summary) + room_for_dispatch(summary);
    if (summary.precision && !summary.precision->reached()) {
        text += fmt::format(" The precision of {} was not reached in the {} allowed.",
                            amount(summary, summary.precision->wanted, exact),
                            counted(summary.featured_case().stats.runs, "run"));
    }
    return text;
}

}  // namespace quaysim::study
