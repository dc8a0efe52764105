#pragma once

#include <chrono>

#include "sim/study/workers/runner.hpp"

namespace quaysim::study {

/// Prints warnings to standard error, and if that is a terminal, a bar with the time left.
class ProgressBar : public Progress {
public:
    ~ProgressBar() override { wipe(); }

    void show(std::uint64_t done, std::uint64_t total) override;
    void warn(const Problem& warning) override;

private:
    using Clock = std::chrono::steady_clock;
    void wipe();

    bool showing_ = false;
    /// The pace is measured since the total last changed.
    std::uint64_t total_ = 0;
    std::uint64_t done_at_start_ = 0;
    Clock::time_point start_;
    Clock::time_point drawn_;
};

}  // namespace quaysim::study
