#pragma once

#include "model/base/bytes.hpp"
#include "sim/study/measures/measures.hpp"

// What a worker keeps of each RunResult: rows of whole numbers, packed for the journal.

namespace quaysim::study {

/// What is kept of some consecutive runs of one case. Journals on disk rely on this order.
enum class Part : std::uint8_t {
    makespans,     ///< A word for each run, in milliseconds.
    fingerprints,  ///< A word for each run.
    sums,          ///< Of every measure over the runs.
    run_rows,      ///< A RunRow for each run.
    vehicle_rows,  ///< For each run and machine, the values of `measures_of` its group.
    quay_crane_rows,
    yard_block_rows,
    studied,      ///< A word for each run: the measure that the study is about.
    vessel_rows,  ///< Each begins with the position of its berth.
    berth_rows,
};
inline constexpr std::size_t part_count = 10;
using Parts = std::array<std::string, part_count>;
inline constexpr ByGroup<Part> group_rows = {{Part::run_rows, Part::vehicle_rows, Part::quay_crane_rows,
                                              Part::yard_block_rows, Part::vessel_rows, Part::berth_rows}};

/// How much is kept: only the studied measure, a RunRow too, also a row for every call, or also for every
/// machine and berth.
enum class Extent : std::uint8_t { studied, runs, calls, machines };

inline bool keeps_rows(Extent extent, Group group) {
    return extent >= (group == Group::run ? Extent::runs
                                          : (group == Group::vessels ? Extent::calls : Extent::machines));
}

struct RowSpec {
    /// The column of runs.csv that the study is about.
    std::string measure;
    /// Of all the study's cases together, so that they have the same columns.
    Features features = 0;
    Extent extent = Extent::runs;
};

/// Measures in thousandths of their units.
using Values = std::vector<std::int64_t>;
void read_values(ByteReader& reader, Values& values);

struct RunRow {
    Millis makespan{};
    std::uint64_t fingerprint = 0;
    std::optional<bool> optimal;
    /// One for each of `run_columns`.
    Values columns;
    /// One for each quay crane.
    Values moves_per_hour;
};
void read_run_row(ByteReader& reader, RunRow& row);

/// Turns the results of consecutive runs of one case into Parts.
class Recorder {
public:
    Recorder(const RowSpec& spec, const Layout& layout);

    void add(const RunResult& result);
    Parts finish();

private:
    std::string& part(Part which) { return parts_[static_cast<std::size_t>(which)]; }
    void add_run_row(const RunResult& result);
    void add_members(const RunResult& result);

    Extent extent_;
    Measure studied_;
    Measure moves_per_hour_;
    std::vector<Measure> columns_;
    ByGroup<std::vector<Measure>> measures_;
    /// In the order that Totals reads them.
    Values sums_;
    Parts parts_;
};

}  // namespace quaysim::study
