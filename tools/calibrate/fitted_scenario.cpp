#include "tools/calibrate/fitted_scenario.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/io/layout/layout_parts.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "model/io/scenario/sections.hpp"
#include "model/io/text/text.hpp"
#include "sim/simulation/simulation.hpp"

namespace quaysim::calibrate {
namespace {

double to_a_tenth(double seconds) {
    return std::round(seconds * 10) / 10;
}

/// What the log does not tell.
struct Assumptions {
    int fleet = 0;
    double quay_handover = 0;
    double yard_handover = 0;
    double yard_cycle = 0;
};

/// The rest of a cycle of this mean beside the handover.
Distribution cycle_beside(double handover, Seconds whole, const CraneFit& fit) {
    const double mean = std::max(to_a_tenth(whole.count() - handover), 0.1);
    const double sd = std::min(to_a_tenth(whole.count() * fit.cycle_spread), 3 * mean);
    return fit.is_lognormal ? Distribution::lognormal(mean, sd) : Distribution::gamma(mean, sd);
}

std::string overrides_yaml(const MoveLog& log, const CraneFit& fit, double handover) {
    std::vector<std::string> items;
    const auto add = [&](const std::string& cranes, double factor) {
        const bool by_kind = fit.kind_factors[0] != fit.kind_factors[1];
        for (std::size_t kind = 0; kind < (by_kind ? 2 : 1) && (by_kind || factor != 1); ++kind) {
            YamlMap map;
            map.add("quay_cranes", cranes)
                .add("kind", by_kind ? std::array{"discharge", "load"}.at(kind) : "");
            map.add("cycle",
                    yaml(cycle_beside(handover, fit.cycle * factor * fit.kind_factors.at(kind), fit)));
            items.push_back(map.on_one_line());
        }
    };
    add("", 1);
    for (const QuayCraneId crane : log.cranes.ids()) {
        if (fit.crane_factors[crane] != 1) {
            add(yaml(log.cranes[crane]), fit.crane_factors[crane]);
        }
    }
    return items.empty() ? "" : yaml_list(items);
}

std::string interruptions_yaml(const Interruptions& interruptions, std::string_view length_key,
                               double scale) {
    if (interruptions.lengths.empty()) {
        return "";
    }
    std::vector<double> lengths = interruptions.lengths;
    std::transform(lengths.begin(), lengths.end(), lengths.begin(),
                   [scale](double length) { return std::round(length * scale); });
    const double between = std::min(std::round(interruptions.time_between.count()), limits::seconds);
    return YamlMap()
        .add("time_between", yaml(Distribution::exponential(between)))
        .add(length_key, yaml(Distribution::empirical(lengths)))
        .on_one_line();
}

std::string breaks_yaml(const CraneFit& fit, Millis zero) {
    std::vector<std::string> items;
    constexpr Millis day = DailyBreaks::day;
    for (const auto& [start, length] : fit.breaks.list()) {
        items.push_back(YamlMap()
                            .add("start", yaml(((start - zero) % day + day) % day))
                            .add("every", yaml(day))
                            .add("duration", yaml(length))
                            .on_one_line());
    }
    if (!fit.stoppages.lengths.empty()) {
        items.push_back(interruptions_yaml(fit.stoppages, "duration", 1));
    }
    return items.empty() ? "" : yaml_list(items);
}

/// Some thousand jobs from the busiest time, and then one for each station, so that the layout is whole.
std::string trial_jobs_yaml(const MoveLog& log, const LoggedJobs& logged) {
    constexpr std::size_t most = 3000;
    std::vector<std::string> items;
    const auto add = [&](const Job& job, Millis release) {
        items.push_back(YamlMap()
                            .add("kind", job.kind == JobKind::load ? "load" : "discharge")
                            .add("quay_crane", yaml(log.cranes[job.quay_crane]))
                            .add("yard_block", yaml(logged.blocks[job.yard_block.index()]))
                            .add("size", job.size == BoxSize::twenty_foot ? "20" : "")
                            .add("release", yaml(release))
                            .on_one_line());
    };
    const Millis zero = log.calls[logged.busy_call.index()].first - logged.zero;
    Millis latest{};
    for (const Job& job : logged.jobs) {
        if (job.vessel.index() >= logged.busy_call.index() && items.size() < most) {
            add(job, job.release - zero);
            latest = std::max(latest, job.release - zero);
        }
    }
    std::vector<bool> has_crane(log.cranes.size());
    std::vector<bool> has_block(logged.blocks.size());
    for (const Job& job : logged.jobs) {
        if (!has_crane[job.quay_crane.index()] || !has_block[job.yard_block.index()]) {
            has_crane[job.quay_crane.index()] = has_block[job.yard_block.index()] = true;
            add(job, latest);
        }
    }
    return yaml_list(items);
}

double waiting_in(const Scenario& scenario) {
    check_dispatch(scenario).throw_errors();
    Millis waited{};
    Millis at_work{1};
    for (const QuayCraneMeasures& crane : Simulation(scenario).run(0, EngineKind::calendar).quay_cranes) {
        for (const CraneWait reason :
             {CraneWait::no_agv_sent, CraneWait::agv_in_traffic, CraneWait::agv_held_at_yard}) {
            waited += crane.waited.at(static_cast<std::size_t>(reason));
        }
        at_work += crane.working;
    }
    return in_seconds(waited) / in_seconds(waited + at_work);
}

bool sets_key(const Overrides& settings, std::string_view key) {
    return std::any_of(settings.begin(), settings.end(), [key](const std::string& setting) {
        const std::string name = lower_case(trimmed(setting.substr(0, setting.find('='))));
        return name == key || reaches_under(setting, key);
    });
}

class ScenarioFitter {
public:
    ScenarioFitter(const MoveLog& log, const CraneFit& fit, const LoggedJobs& logged,
                   const Overrides& settings)
        : log_(log), fit_(fit), logged_(logged), settings_(settings), jobs_(trial_jobs_yaml(log, logged)) {}

    FittedScenario best(const Layout* layout) const {
        // A quicker crane needs more vehicles. Real terminals have 5 to 7 for each.
        const double demand =
            static_cast<double>(logged_.busy_cranes) * std::max(1.0, 100 / fit_.cycle.count());
        const int room = parking_places(layout);
        std::optional<FittedScenario> best;
        for (const auto& [vehicles, yard_handover, yard_cycle] :
             {std::array{6, 25, 100}, {7, 20, 60}, {8, 10, 30}, {10, 5, 10}}) {
            Assumptions assumed{std::min(static_cast<int>(std::ceil(vehicles * demand)), room),
                                std::min(20.0, std::round(fit_.cycle.count() / 4)), double(yard_handover),
                                double(yard_cycle)};
            FittedScenario tried{scenario_with(assumed)};
            tried.waiting = waiting_in(tried.trial);
            if (!best || tried.waiting < best->waiting - 0.005) {
                best = std::move(tried);
            }
            if (constexpr double hardly = 0.015; best->waiting < hardly) {
                break;
            }
        }
        return std::move(*best);
    }

private:
    int parking_places(const Layout* layout) const {
        std::int64_t places = layout == nullptr ? 12 * static_cast<std::int64_t>(log_.cranes.size()) : 0;
        for (std::size_t at = 0; layout != nullptr && at < layout->parking.size(); ++at) {
            places += layout->nodes[layout->parking[at]].capacity;
        }
        return static_cast<int>(std::min<std::int64_t>(places, limits::vehicles));
    }

    std::string text_with(const Assumptions& assumed) const {
        YamlMap quay;
        quay.add("handover", yaml(assumed.quay_handover))
            .add("cycle", yaml(cycle_beside(assumed.quay_handover, fit_.cycle, fit_)))
            .add("overrides", overrides_yaml(log_, fit_, assumed.quay_handover))
            .add("breakdowns", interruptions_yaml(fit_.pauses, "repair", fit_.pause_scale))
            .add("breaks", breaks_yaml(fit_, logged_.zero))
            .add("twin_share", yaml(std::round(logged_.twin_share * 1000) / 1000));
        // A study of it then takes about as long whatever the size of the log.
        const std::size_t runs = std::clamp<std::size_t>(400'000 / logged_.jobs.size(), 2, 200);
        return fmt::format(
            "{}name: calibrated\nfleet: {{size: {}}}\nquay_cranes: {}\nyard_cranes: {{handover: {}, cycle: "
            "{}}}\n"
            "dispatch: {{policy: inventory}}\nruns: {}\njobs: {}\n",
            usual_layout, assumed.fleet, quay.on_one_line(), assumed.yard_handover, assumed.yard_cycle, runs,
            jobs_);
    }

    /// With fewer vehicles if the parking cannot take them, and a shorter cycle if the user's handover is
    /// longer.
    Scenario scenario_with(Assumptions assumed) const {
        while (true) {
            try {
                Scenario scenario = parse_scenario(text_with(assumed), settings_).scenario;
                const double handover = scenario.quay_cranes.handover.mean();
                if (handover == assumed.quay_handover) {
                    return scenario;
                }
                if (handover >= fit_.cycle.count()) {
                    throw InputError({scenario.origin_of("quay_cranes.handover"),
                                      fmt::format("this is longer than the log's whole cycle of {:.1f} s",
                                                  fit_.cycle.count()),
                                      "Give a shorter one"});
                }
                assumed.quay_handover = handover;
            } catch (const InputError& refusal) {
                if (assumed.fleet <= 1 || refusal.problems().front().origin.key != "parking") {
                    throw;
                }
                assumed.fleet = assumed.fleet * 2 / 3;
            }
        }
    }

    const MoveLog& log_;
    const CraneFit& fit_;
    const LoggedJobs& logged_;
    const Overrides& settings_;
    std::string jobs_;
};

/// The sections of a scenario that differ from the defaults, each below a comment on where it comes from.
std::string commented_yaml(const Scenario& scenario, bool has_own_layout) {
    const auto sections_of = [&scenario](const Scenario& source) {
        return scenario_keys(&scenario.layout).yaml_map(source);
    };
    const YamlMap sections = sections_of(scenario);
    const YamlMap usual = sections_of({});
    std::string text =
        "# Made by quaysim calibrate. report.html says what the log tells, and what it does not.\nformat: "
        "1\n";
    text += has_own_layout
                ? "layout: layout.yaml\n"
                : "# An assumption, with the log's cranes and blocks.\n" + std::string(usual_layout);
    text += "# The log's moves, each released when its crane began on its call.\njobs: jobs.csv\n";
    for (const auto& [key, value] : sections.entries()) {
        if (std::find(usual.entries().begin(), usual.entries().end(), std::pair(key, value)) !=
            usual.entries().end()) {
            continue;
        }
        YamlMap section;
        if (key == "quay_cranes") {
            text +=
                "# Fitted. The log tells only the sum of handover and cycle. The breakdowns are its "
                "pauses.\n";
            section.add(key, quay_crane_keys(&scenario.layout).yaml_map(scenario.quay_cranes).on_own_lines());
        } else {
            text += key == "fleet" || key == "yard_cranes" ? "# Not from the log.\n" : "";
            section.add(key, value);
        }
        text += section.on_own_lines().substr(1) + "\n";
    }
    return text;
}

}  // namespace

FittedScenario fit_scenario(const MoveLog& log, const CraneFit& fit, const LoggedJobs& logged,
                            const Overrides& settings, const Layout* layout) {
    FittedScenario fitted = ScenarioFitter(log, fit, logged, settings).best(layout);
    fitted.layout = sets_key(settings, "layout") ? layout_yaml(fitted.trial.layout) : "";
    fitted.yaml = commented_yaml(fitted.trial, !fitted.layout.empty());
    return fitted;
}

}  // namespace quaysim::calibrate
