#include "sim/study/results/answer_words.hpp"

#include <fmt/format.h>

#include <cmath>

#include "sim/study/format/format.hpp"
#include "sim/study/format/measure_words.hpp"

namespace quaysim::study::phrases {

std::string doubt_about(const Estimate& estimate,
                        const std::function<std::string(const Estimate&)>& interval) {
    if (std::isnan(estimate.margin())) {
        return " (too few runs for an interval)";
    }
    return estimate.margin() > 1e-9 ? " (95% interval " + interval(estimate) + ")" : "";
}

std::string measure_noun(const Summary& summary) {
    return MeasureWords(summary.measure).noun;
}

std::string amount(const Summary& summary, double value, double grain) {
    return MeasureWords(summary.measure).amount(value, grain);
}

std::string estimated(const Summary& summary, const Estimate& estimate) {
    const MeasureWords words(summary.measure);
    return words.amount(estimate.value, grain_for(estimate)) +
           doubt_about(estimate, [&words](const Estimate& known) { return words.interval(known); });
}

const char* best_end(const Summary& summary) {
    return summary.more_is_better ? "highest" : "lowest";
}

bool is_duration(const Summary& summary) {
    return summary.measure == makespan_column || summary.measure == "vessel_turnaround_s" ||
           summary.measure == "vessel_berth_time_s";
}

std::string format_deadline(double deadline) {
    return "the deadline of " + format_time(deadline, exact);
}

std::string case_name(const CaseSummary& one) {
    return '"' + one.name + '"';
}

std::string share_on_time(const Summary& summary, const CaseSummary& one) {
    const Estimate& chance = *one.on_time;
    return fmt::format("in {} of the {}{}", format_percent(chance.value),
                       summary.sizing && summary.sizing->question.least_mean ? "calls" : "runs",
                       chance.low < chance.value && chance.low > 0
                           ? " (95% sure: " + format_percent(chance.low) + " or more)"
                           : "");
}

std::string bottleneck_sentence(const Summary& summary) {
    return " The bottleneck is " + summary.bottleneck.text + ".";
}

}  // namespace quaysim::study::phrases
