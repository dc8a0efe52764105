#pragma once

#include <string>
#include <vector>

#include "sim/study/questions/attribution.hpp"
#include "sim/study/questions/bottleneck.hpp"
#include "sim/study/questions/comparison.hpp"
#include "sim/study/questions/fleet_size.hpp"
#include "sim/study/questions/trend.hpp"
#include "sim/study/runs/runner.hpp"
#include "sim/study/runs/sources.hpp"

namespace quaysim::study {

enum class StudyKind { run, replay, compare, size, attribute };
inline constexpr std::array<std::string_view, 5> study_kind_names = {"run", "replay", "compare", "size",
                                                                     "attribute"};

struct CaseSummary : ComparedCase {
    /// One for each varied key, and all of them in words.
    std::vector<std::string> values;
    std::string label;
    /// The means of the other columns of runs.csv.
    std::vector<std::pair<std::string, double>> measures;
    std::uint64_t flat_battery_runs = 0;
    /// Under `size`, with a deadline and with costs.
    std::optional<Estimate> on_time;
    std::optional<Estimate> cost;
};

/// How the makespan goes with one numeric key, among cases that agree in the others.
struct Trend {
    std::string key;
    std::vector<std::size_t> cases;
    /// min, mean or max.
    std::string_view statistic;
    std::vector<Fit> fits;
};

/// A run of the featured case that is to be done again, as a check and for the report.
struct Replay {
    /// best, median or worst; or just run.
    std::string role;
    std::uint32_t run = 0;
    double makespan = 0;
    std::uint64_t fingerprint = 0;
};

struct Sizing {
    FleetQuestion question;
    FleetChoice choice;
    std::optional<Bottleneck> bottleneck;
};

/// All that a study has found.
struct Summary {
    StudyKind kind = StudyKind::run;
    /// Without what changes no result, such as the folder and the workers.
    std::string command;
    std::vector<std::string> keys;
    std::vector<CaseSummary> cases;
    std::size_t best = 0;
    std::vector<Trend> trends;
    std::optional<double> deadline;
    std::optional<PrecisionOutcome> precision;

    /// The case that is shown in depth: the only one, the fastest, or the recommended fleet.
    std::size_t featured = 0;
    Scenario scenario;
    MeanMeasures measures;
    std::vector<Replay> replays;

    std::optional<Sizing> sizing;
    std::optional<Attribution> attribution;
    std::vector<Source> sources;

    const CaseSummary& featured_case() const { return cases[featured]; }
    /// Under `size`. The fleet must have been tried.
    const CaseSummary& case_of_fleet(int fleet) const;
};

// Each asks its question of the runner.

/// Compares all the cases, or describes the only one.
Summary study_cases(Runner& runner, const RunBudget& budget, std::optional<double> deadline);
Summary study_one_run(Runner& runner, std::uint32_t run);
/// The runner's cases are those of `fleet_cases`.
Summary study_fleet_size(Runner& runner, const FleetQuestion& question);
/// The runner's cases are those of `source_cases`.
Summary study_sources(Runner& runner, const RunBudget& budget);

/// The scenario must outlive them.
Cases fleet_cases(const Scenario& scenario, int smallest, int largest);
Cases source_cases(const Scenario& scenario);

/// One or two plain sentences.
std::string answer_in_words(const Summary& summary);
/// The answer above its tables, for a terminal.
std::string summary_text(const Summary& summary);
/// The same bytes for the same study, however it was run.
std::string summary_json(const Summary& summary);

}  // namespace quaysim::study
