#pragma once

#include <chrono>
#include <functional>
#include <map>

#include "sim/study/runs/file.hpp"
#include "sim/study/runs/recorder.hpp"
#include "sim/study/runs/sampler.hpp"

namespace quaysim::study {

std::string journal_entry(const Stretch& stretch, const std::array<std::string, part_count>& parts);

/// Every finished run, on disk in the order in which they came. Only a small index stays in memory.
/// Each entry has a checksum, so that after any crash the file is sound up to some entry.
class Journal {
public:
    /// Goes on from what the file holds, less a damaged end.
    explicit Journal(const std::string& path);

    void add(std::string_view entry);
    std::uint64_t saved_runs() const { return saved_runs_; }
    /// Whether it has been written through to the disk, which only a study of some length is worth.
    bool was_synced() const { return was_synced_; }

    /// The runs of the stretch that it lacks, in order.
    std::vector<RunRange> missing(const Stretch& stretch) const;
    /// For a part that has a word for each run: calls `take` with each, in the order of the runs.
    void read_words(const Stretch& stretch, Part part, const std::function<void(std::uint64_t)>& take) const;
    /// Calls `take` with that part of each piece, in the order of the runs. No piece may reach beyond them.
    void read(const Stretch& stretch, Part part, const std::function<void(std::string_view)>& take) const;

private:
    struct Piece {
        RunRange runs;
        std::array<std::uint64_t, part_count> offsets;
        std::array<std::uint32_t, part_count> sizes;
    };

    void index(std::string_view entry, std::uint64_t offset);
    std::vector<const Piece*> pieces_within(const Stretch& stretch) const;

    File file_;
    /// By case and the end of the runs.
    std::map<std::pair<std::size_t, std::uint32_t>, Piece> pieces_;
    std::uint64_t saved_runs_ = 0;
    std::chrono::steady_clock::time_point last_sync_ = std::chrono::steady_clock::now();
    bool was_synced_ = false;
};

}  // namespace quaysim::study
