#pragma once

#include <string>
#include <vector>

#include "sim/study/cases/sources.hpp"
#include "sim/study/questions/attribution.hpp"
#include "sim/study/questions/bottleneck.hpp"
#include "sim/study/questions/comparison.hpp"
#include "sim/study/questions/fleet_size.hpp"
#include "sim/study/statistics/trend.hpp"
#include "sim/study/workers/runner.hpp"

namespace quaysim::study {

enum class StudyKind { run, replay, compare, size, attribute };
inline constexpr std::array<std::string_view, 5> study_kind_names = {"run", "replay", "compare", "size",
                                                                     "attribute"};

struct CaseSummary : ComparedCase {
    /// One for each varied key, and all of them as one text.
    std::vector<std::string> values;
    std::string label;
    /// The same two for a reader.
    std::vector<std::string> value_names;
    std::string name;
    /// The means of the other columns of runs.csv.
    std::vector<std::pair<std::string, double>> measures;
    /// The same as `stats` if that is of the makespan.
    Description makespan;
    /// Under `compare` and `size`, with a deadline or a share of calls on time, and with costs.
    std::optional<Estimate> on_time;
    std::optional<Estimate> cost;
};

/// How the measure goes with one numeric key, among cases that agree in the others.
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
    std::vector<Candidate> candidates;
    FleetChoice choice;

    std::uint64_t runs_in_all() const;
};

/// The answer lies at or near an end of the values that were tried for a key.
struct RangeEdge {
    std::string key;
    /// That end.
    std::string value;
    bool is_top = false;
};

/// All that a study has found.
struct Summary {
    StudyKind kind = StudyKind::run;
    /// The column of runs.csv that the study is about.
    std::string measure;
    bool more_is_better = false;
    std::vector<std::string> keys;
    std::vector<CaseSummary> cases;
    std::size_t best = 0;
    std::vector<Trend> trends;
    std::optional<double> deadline;
    /// Under `compare` with a deadline: the chance with which a case must keep it.
    std::optional<double> confidence;
    std::vector<RangeEdge> edges;
    /// Those of `compare --over`, which `keys` leaves out.
    std::vector<std::string> pooled_keys;
    std::optional<PrecisionOutcome> precision;

    /// The case that is shown in depth: the only one, the fastest, or the recommended fleet.
    std::size_t featured = 0;
    /// These are of the featured case's `slice`, which of a pool is only one member.
    Scenario scenario;
    std::string shown_name;
    double shown_makespan = 0;
    MeanMeasures measures;
    Bottleneck bottleneck;
    std::vector<Replay> replays;

    std::optional<Sizing> sizing;
    std::optional<Attribution> attribution;
    std::vector<Source> sources;

    const CaseSummary& featured_case() const { return cases[featured]; }
    double mean_makespan() const { return featured_case().makespan.mean.value; }
    /// All the runs of the cases, in their order.
    std::vector<RunSlice> slices() const;
    /// By its position among the runner's cases. It must have been tried.
    const CaseSummary& case_at(std::size_t which) const;
};

/// The measure that was asked for, or else the usual one for the cases. Throws an InputError if a deadline
/// cannot apply to it.
std::string studied_measure(const std::string& asked, const Cases& cases, bool has_deadline = false);

bool is_seed(const std::string& key);

/// Where the featured case has the lowest or the highest of a key's numbers among `tried`.
std::vector<RangeEdge> edges_of_varied_keys(const Summary& summary, const Cases& tried);

/// What all studies have in common. It ends the workers. `featured` is a position in the comparison.
Summary summarise(Runner& runner, StudyKind kind, const Comparison& comparison, std::size_t featured);

}  // namespace quaysim::study
