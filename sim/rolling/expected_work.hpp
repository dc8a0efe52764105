#pragma once

#include "model/fleet_planning/sites.hpp"

namespace quaysim::rolling {

/// Seconds, which in a plan count from the moment of planning. Small, as plans are copied by the thousand.
using Time = float;

inline constexpr Time long_ago = -1e4;

inline Time as_time(Seconds time) {
    return static_cast<Time>(time.count());
}

/// The mean times of a terminal's jobs and drives, worked out once for all runs.
///
/// A vehicle comes free at a row of the table of empty drives, and a job begins at a column.
class ExpectedWork {
public:
    /// How a job ends.
    struct Drop {
        YardBlockId block;
        std::uint32_t row = 0;
        Time loaded = 0;
    };
    /// One move of a crane, which a platform or racks may let it do early or late by `leeway`.
    struct Move {
        Time handover = 0;
        Time cycle = 0;
        Time leeway = 0;
    };
    struct Job {
        bool is_load;
        std::uint32_t column;
        Drop drop;
        Move quay;
        Move yard;

        /// What any vehicle spends on it.
        Time work() const { return quay.handover + drop.loaded + yard.handover; }
    };

    explicit ExpectedWork(const Terminal& terminal);

    const Job& operator[](JobId job) const { return jobs_[job]; }
    /// With berths a job's stations are only estimates until it is listed. A run so changes a copy of its
    /// own.
    void relist(JobId job, QuayCraneId crane, YardBlockId block) {
        const Way& way = ways_[crane][block][jobs_[job].is_load ? 1 : 0];
        jobs_[job].column = way.column;
        jobs_[job].drop = way.drop;
    }
    /// For a discharge that has a choice of blocks.
    const Drop& drop(JobId job, YardBlockId block) const {
        return block == jobs_[job].drop.block ? jobs_[job].drop : other_drops_[jobs_[job].column][block];
    }
    /// Empty unless it is a transfer point.
    std::optional<std::uint32_t> row_at(NodeId node) const { return rows_[node]; }
    const Time* empty_from(std::uint32_t row) const { return &empty_[row * pickups_.size()]; }
    /// By column.
    const std::vector<NodeId>& pickups() const { return pickups_; }
    /// How much longer than in free flow a drive usually takes.
    float drive_factor() const { return drive_factor_; }

    /// What it usually costs to drive on from a row, and to get to a column. A drive is good as far as it
    /// takes less than the two together, so a plan gains nothing by putting the awkward jobs off.
    Time row_price(std::uint32_t row) const { return row_prices_[row]; }
    Time column_price(std::uint32_t column) const { return column_prices_[column]; }

    std::uint32_t gantries(YardBlockId block) const { return gantries_[block]; }

    Time usual_quay_move = 0;
    Time usual_empty_drive = 0;
    /// Of a vehicle's time, with the empty drive.
    Time usual_job = 0;

    /// How far off the expected time between a vehicle and its crane often is.
    Time spread = 0;

private:
    struct Way {
        std::uint32_t column;
        Drop drop;
    };

    /// `station` has the points among which the pickup is.
    std::uint32_t column_at(NodeId pickup, const std::vector<NodeId>& station);
    Drop drop_at(const Terminal& terminal, Terminal::Ends ends, YardBlockId block) const;
    void list_other_drops(const Terminal& terminal, std::uint32_t column);
    void list_ways(const Terminal& terminal);
    void list_rows(const Terminal& terminal);
    void list_jobs(const Terminal& terminal);
    void time_empty_drives(const Terminal& terminal);
    void find_prices();

    IdVector<JobId, Job> jobs_;
    IdVector<NodeId, std::optional<std::uint32_t>> rows_;
    std::vector<NodeId> row_nodes_;
    std::vector<NodeId> pickups_;
    IdVector<NodeId, std::optional<std::uint32_t>> columns_;
    /// For each column, the rows of its station's points.
    std::vector<std::vector<std::uint32_t>> station_rows_;
    /// With berths: for a discharge and for a load.
    IdVector<QuayCraneId, IdVector<YardBlockId, std::array<Way, 2>>> ways_;
    std::vector<IdVector<YardBlockId, Drop>> other_drops_;
    std::vector<Time> empty_;
    std::vector<Time> row_prices_;
    std::vector<Time> column_prices_;
    IdVector<YardBlockId, std::uint32_t> gantries_;
    float drive_factor_ = 1;
};

}  // namespace quaysim::rolling
