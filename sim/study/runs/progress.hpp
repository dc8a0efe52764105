#pragma once

#include <chrono>
#include <cstdint>

namespace quaysim::study {

/// A bar with the time left, on standard error if that is a terminal. It wipes itself away at the end.
class Progress {
public:
    /// `done` of the `total` runs were there already.
    Progress(std::uint64_t done, std::uint64_t total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() { wipe(); }

    void advance(std::uint64_t runs);
    /// Makes room for a message.
    void wipe();

private:
    using Clock = std::chrono::steady_clock;

    bool on_terminal_;
    bool showing_ = false;
    std::uint64_t done_at_start_;
    std::uint64_t done_;
    std::uint64_t total_;
    Clock::time_point start_ = Clock::now();
    Clock::time_point drawn_ = start_;
};

}  // namespace quaysim::study
