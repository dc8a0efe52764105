#include "tools/calibrate/calibration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/io/text/dates.hpp"
#include "sim/study/format/csv.hpp"
#include "sim/study/format/format.hpp"

namespace quaysim::calibrate {
namespace {

using study::counted;

std::string share_of_crane_time(Seconds time, const CraneFit& fit) {
    return study::format_percent(time / std::max(fit.crane_time, Seconds{1}));
}

std::string cycle_in_words(const Calibration& calibration) {
    const CraneFit& fit = calibration.fit;
    std::string text = fmt::format(
        "A quay crane's cycle, from one lift to the next, takes {:.1f} s on average (±{:.1f} s at 95%), with "
        "a standard "
        "deviation of {:.0f} s.",
        fit.cycle.count(), 1.96 * fit.cycle_error * fit.cycle.count(), fit.cycle_spread * fit.cycle.count());
    if (fit.kind_factors[0] != fit.kind_factors[1]) {
        text += fmt::format(" It is {:.1f} s for discharges and {:.1f} s for loads.",
                            fit.cycle.count() * fit.kind_factors[0], fit.cycle.count() * fit.kind_factors[1]);
    }
    const auto [least, most] = std::minmax_element(fit.crane_factors.begin(), fit.crane_factors.end());
    if (*least != *most) {
        const auto name = [&](auto factor) {
            return calibration.log.cranes.at(static_cast<std::size_t>(factor - fit.crane_factors.begin()));
        };
        text += fmt::format(" The cranes differ, from {:.1f} s for {} to {:.1f} s for {}.",
                            fit.cycle.count() * *least, name(least), fit.cycle.count() * *most, name(most));
    }
    return text;
}

std::string pauses_in_words(const CraneFit& fit) {
    const Interruptions& pauses = fit.pauses;
    if (pauses.lengths.empty()) {
        return "The cranes make no pauses that can be told from their cycles.";
    }
    std::string text = fmt::format(
        "A crane pauses after {} of work on average, for {} on average. Pauses hold {} of the cranes' time.",
        hours_and_minutes(pauses.time_between), hours_and_minutes(pauses.total / pauses.count),
        share_of_crane_time(pauses.total, fit));
    if (fit.pause_scale != 1) {
        text += fmt::format(
            " They delay the calls {} than pauses at random would{}, so the scenario's are {:.0f}% as long.",
            fit.pause_scale < 1 ? "less" : "more",
            fit.pause_scale < 1 ? ", as when cranes pause with time to spare" : "", 100 * fit.pause_scale);
    }
    return text;
}

std::string breaks_in_words(const Calibration& calibration) {
    const CraneFit& fit = calibration.fit;
    std::vector<std::string> breaks;
    for (const auto& [start, length] : fit.breaks.list()) {
        const std::string clock = clock_text(start);
        breaks.push_back(
            fmt::format("at {} for {}", clock.substr(0, clock.size() - 3), hours_and_minutes(length)));
    }
    std::string text =
        breaks.empty() ? "No break shows at the same time of every day."
                       : fmt::format("Work stops every day {}, which is {} of the cranes' time.",
                                     study::joined_with_and(breaks), share_of_crane_time(fit.in_breaks, fit));
    if (fit.stoppages.count > 0) {
        text += fmt::format(
            " All the cranes of a call stopped together {}, for {} on average, which is {} of their time.",
            counted(static_cast<std::size_t>(fit.stoppages.count), "time"),
            hours_and_minutes(fit.stoppages.total / fit.stoppages.count),
            share_of_crane_time(fit.in_stoppages, fit));
    }
    return text;
}

bool has_moves_of(const MoveLog& log, JobKind kind) {
    return std::ranges::any_of(log.calls, [kind](const LoggedCall& call) {
        return std::ranges::any_of(call.stints, [kind](const Stint& stint) {
            return std::ranges::any_of(stint.moves,
                                       [kind](const LoggedMove& move) { return move.kind == kind; });
        });
    });
}

}  // namespace

std::string hours_and_minutes(Seconds time) {
    const std::int64_t minutes = std::llround(time.count() / 60);
    return minutes < 60 ? fmt::format("{} min", minutes)
                        : fmt::format("{} h {:02} min", minutes / 60, minutes % 60);
}

std::string answer_of(const Calibration& calibration) {
    const BacktestScore score = score_of(calibration.backtest);
    std::size_t moves = 0;
    for (const LoggedCall& call : calibration.log.calls) {
        moves += call.moves;
    }
    const std::string contents = fmt::format("The log has {} by {} in {}.", counted(moves, "move"),
                                             counted(calibration.log.cranes.size(), "quay crane"),
                                             counted(calibration.log.calls.size(), "call"));
    if (score.predicted == 0) {
        return contents + " That leaves no other calls to predict one from, so the fit is untested.";
    }
    return fmt::format(
        "{} Predicted from the other calls alone, a call's time is off by a median of {}, and {} of {} lie "
        "within their 90% intervals.",
        contents, study::format_percent(score.median_error), score.within, score.predicted);
}

std::vector<std::string> fit_in_words(const Calibration& calibration) {
    const CraneFit& fit = calibration.fit;
    return {cycle_in_words(calibration), pauses_in_words(fit),
            fit.twin_lifts > 0
                ? fmt::format("{} of the lifts are twin lifts.",
                              study::format_percent(fit.twin_lifts / (fit.cycles + fit.pauses.count)))
                : "No twin lifts show in the stamps.",
            breaks_in_words(calibration)};
}

std::vector<std::string> caveats_of(const Calibration& calibration) {
    const Scenario& scenario = calibration.scenario.trial;
    const MoveLog& log = calibration.log;
    std::vector<std::string> caveats{
        "Whether a crane was slow or was waiting for a vehicle. Both lengthen the time between its moves, so "
        "the fitted "
        "cycle and pauses hold the waits that there were. The scenario can show what fewer vehicles would "
        "cost, but not "
        "what more would gain.",
        fmt::format("The fleet, the drives and the yard cranes' times. The scenario has {}, {} and yard "
                    "moves of {:g} s. In "
                    "a trial run its cranes waited for vehicles for {} of their working time, on top of the "
                    "log's waits.",
                    counted(static_cast<std::size_t>(scenario.fleet.size), "AGV"),
                    calibration.scenario.layout.empty() ? "a generated layout" : "your layout",
                    std::round(scenario.yard_cranes.mean_handover() + scenario.yard_cranes.mean_cycle()),
                    study::format_percent(calibration.scenario.waiting)),
        fmt::format("How much of a cycle the vehicle is needed for. The scenario has a handover of {:g} s.",
                    std::round(scenario.quay_cranes.mean_handover())),
        "Why a crane paused. Hatch covers, travel along the ship, breakdowns and meals all count as pauses, "
        "and so do "
        "moves that the log leaves out. Nor does it show the time at the berth before the first move and "
        "after the last."};
    for (const auto& [kind, name] : {std::pair{JobKind::discharge, "discharge"}, {JobKind::load, "load"}}) {
        if (!has_moves_of(log, kind)) {
            caveats.push_back(fmt::format(
                "Anything about {0}s, as it has none. If the cranes also made {0}s in these calls, "
                "that work is among the pauses.",
                name));
        }
    }
    if (const Seconds resolution = calibration.fit.resolution; resolution > calibration.fit.cycle / 10) {
        caveats.push_back(fmt::format(
            "Any one cycle, as the stamps are rounded to {:g} s. The fit allows for that, but cannot "
            "tell a standard deviation below about {:g} s from none.",
            resolution.count(), resolution.count() / 4));
    }
    if (!log.has_sizes && calibration.fit.twin_lifts > 0) {
        caveats.emplace_back(
            "Which boxes were of 20 ft. Twin lifts are inferred from stamps that coincide, which moves that "
            "are confirmed together would also give.");
    }
    if (constexpr std::size_t few = 20; log.calls.size() < few) {
        caveats.push_back(fmt::format(
            "What is rare. With {} a long stop may be missing or weigh too much, and a daily break "
            "may pass for pauses.",
            counted(log.calls.size(), "call")));
    }
    return caveats;
}

std::vector<std::vector<std::string>> backtest_table(const Calibration& calibration) {
    std::vector<std::vector<std::string>> rows{
        {"Call", "Moves", "Cranes", "Took", "Predicted", "90% interval", "Error"}};
    for (const BacktestRow& row : calibration.backtest) {
        std::vector<std::string>& cells = rows.emplace_back(
            std::vector{row.call->vessel, std::to_string(row.call->moves), std::to_string(row.call->cranes()),
                        hours_and_minutes(row.actual())});
        if (row.prediction) {
            cells.insert(cells.end(), {hours_and_minutes(row.prediction->median),
                                       hours_and_minutes(row.prediction->low) + " to " +
                                           hours_and_minutes(row.prediction->high),
                                       fmt::format("{:+}%", std::llround(100 * row.error()))});
        }
        cells.resize(rows.front().size());
    }
    return rows;
}

std::string backtest_csv(const Calibration& calibration) {
    std::string text = "vessel,actual_s,predicted_s,low_s,high_s\n";
    for (const BacktestRow& row : calibration.backtest) {
        const auto predicted = [&row](Seconds CallPrediction::*time) {
            return row.prediction ? study::number_cell((*row.prediction.*time).count(), 0) : "";
        };
        text +=
            study::csv_row({study::name_cell(row.call->vessel), study::number_cell(row.actual().count(), 3),
                            predicted(&CallPrediction::median), predicted(&CallPrediction::low),
                            predicted(&CallPrediction::high)});
    }
    return text;
}

std::string summary_text(const Calibration& calibration) {
    std::string text = answer_of(calibration) + "\n\n";
    for (const std::string& sentence : fit_in_words(calibration)) {
        text += sentence + "\n";
    }
    if (constexpr std::size_t most_shown = 20; calibration.backtest.size() <= most_shown) {
        text += "\n" + study::text_table(backtest_table(calibration));
    }
    text += "\nWhat the log cannot tell:\n";
    for (const std::string& caveat : caveats_of(calibration)) {
        text += "- " + caveat + "\n";
    }
    return text;
}

}  // namespace quaysim::calibrate
