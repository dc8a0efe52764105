#pragma once

#include <chrono>
#include <functional>
#include <map>

#include "sim/study/cases/cases.hpp"
#include "sim/study/measures/rows.hpp"
#include "sim/study/store/file.hpp"

namespace quaysim::study {

std::string journal_entry(const RunSlice& slice, const Parts& parts);

/// Every finished run, in the order of arrival. With a file, only a small index stays in memory.
/// Each entry has a checksum, so that after any crash the file is sound up to some entry.
class Journal {
public:
    /// One part of some runs.
    struct Saved {
        RunRange runs;
        std::string_view bytes;
    };

    /// Keeps the runs in memory.
    Journal() = default;
    /// Goes on from what the file holds, less a damaged end.
    explicit Journal(const std::string& path);

    void add(std::string_view entry);
    std::uint64_t saved_runs() const { return saved_runs_; }
    /// Whether the file has been synced to the disk. A short study never waits for that.
    bool was_synced() const { return was_synced_; }

    /// The runs of the slice that it lacks, in order.
    std::vector<RunRange> missing(const RunSlice& slice) const;
    /// For a part that has a word for each run: calls `take` with each, in the order of the runs.
    void read_words(const RunSlice& slice, Part part, const std::function<void(std::uint64_t)>& take) const;
    /// Calls `take` with that part of each piece, in the order of the runs. No piece may reach beyond them.
    void read(const RunSlice& slice, Part part, const std::function<void(const Saved&)>& take) const;

private:
    struct Piece {
        RunRange runs;
        std::uint64_t offset = 0;
        /// Of each part, from `offset`.
        std::array<std::uint32_t, part_count> starts;
        std::array<std::uint32_t, part_count> sizes;
    };

    void index(std::string_view entry, std::uint64_t offset);
    std::vector<const Piece*> pieces_within(const RunSlice& slice) const;
    void fetch(std::uint64_t offset, std::uint64_t count, std::string& bytes) const;

    std::optional<File> file_;
    std::string memory_;
    /// By case and the end of the runs.
    std::map<std::pair<std::size_t, std::uint32_t>, Piece> pieces_;
    std::uint64_t saved_runs_ = 0;
    std::chrono::steady_clock::time_point last_sync_ = std::chrono::steady_clock::now();
    bool was_synced_ = false;
};

}  // namespace quaysim::study
