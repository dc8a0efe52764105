#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/study/runs/cases.hpp"
#include "sim/study/runs/measures.hpp"

// From the results of runs to what is saved of them. The workers do this, so that the one process that
// writes the files only copies bytes.

namespace quaysim::study {

/// What is saved of some consecutive runs of one case.
enum class Part : std::uint8_t {
    makespans,     ///< A word for each run, in milliseconds.
    fingerprints,  ///< A word for each run.
    sums,          ///< Of every measure over the runs.
    run_rows,      ///< Finished lines of runs.csv, and then of each group's file.
    vehicle_rows,
    quay_crane_rows,
    yard_block_rows,
};
inline constexpr std::size_t part_count = 7;
inline constexpr ByGroup<Part> group_rows = {
    {Part::vehicle_rows, Part::quay_crane_rows, Part::yard_block_rows}};

/// How one case's runs are written.
struct RowFormat {
    bool measured = true;
    bool details = false;
    Features features = feature::none;
    /// The cells of the varied keys, each after a comma.
    std::string label;
    /// For each quay crane with a column in runs.csv, its position in this case's layout, if it is there.
    std::vector<QuayCraneId> quay_cranes;
};

/// The columns that all cases of a study share: those that any of them needs.
class Columns {
public:
    explicit Columns(const Cases& cases);

    RowFormat format(std::size_t which) const;
    Features features() const { return features_; }
    /// The first line of runs.csv or of a group's file, after the mark of UTF-8 if the file needs one.
    std::string runs_header() const;
    std::string group_header(Group group) const;

private:
    const Cases& cases_;
    Features features_ = feature::none;
    std::vector<std::string> quay_cranes_;
    bool ascii_labels_ = true;
    ByGroup<bool> ascii_ids_ = {{true, true, true}};
};

class Recorder {
public:
    Recorder(const Scenario& scenario, RowFormat format);

    /// Takes consecutive runs.
    void add(std::uint32_t run, const RunResult& result);
    std::array<std::string, part_count> finish();

private:
    struct Members {
        std::vector<Measure> measures;
        std::vector<std::string> cells;
        /// Member by member: of the latest run, and of all.
        std::vector<std::int64_t> latest;
        std::vector<std::int64_t> sums;
    };

    std::string& part(Part which) { return parts_[static_cast<std::size_t>(which)]; }
    void measure(const RunResult& result);
    void write_run_row(const std::string& run, const RunResult& result);
    void write_overall(Group group, std::string& row) const;
    void write_member_rows(Group group, const std::string& run);

    RowFormat format_;
    ByGroup<Members> members_;
    std::vector<std::int64_t> blocked_;
    std::uint64_t optimal_runs_ = 0;
    std::uint64_t flat_battery_runs_ = 0;
    std::array<std::string, part_count> parts_;
};

/// Adds up the `sums` parts of a case.
class Totals {
public:
    void add(std::string_view sums);
    MeanMeasures means(const Scenario& scenario, Features features, std::uint32_t runs) const;

private:
    __extension__ using Sum = __int128;
    std::vector<Sum> sums_;
};

}  // namespace quaysim::study
