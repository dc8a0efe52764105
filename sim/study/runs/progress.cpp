#include "sim/study/runs/progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <string>

namespace quaysim::study {
namespace {

constexpr std::chrono::milliseconds redraw_interval{100};
constexpr std::size_t bar_width = 24;
constexpr std::size_t line_width = 78;

std::string time_left(double seconds) {
    const auto whole = static_cast<std::int64_t>(std::ceil(seconds));
    if (whole < 60) {
        return fmt::format("{} s", whole);
    }
    return whole < 3600 ? fmt::format("{} min {} s", whole / 60, whole % 60)
                        : fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

}  // namespace

Progress::Progress(std::uint64_t done, std::uint64_t total)
    : on_terminal_(::isatty(STDERR_FILENO) == 1), done_at_start_(done), done_(done), total_(total) {}

void Progress::advance(std::uint64_t runs) {
    done_ += runs;
    if (!on_terminal_ || Clock::now() - drawn_ < redraw_interval) {
        return;
    }
    drawn_ = Clock::now();
    std::string line = fmt::format("[{:.<{}}] {} of {} runs", std::string(bar_width * done_ / total_, '#'),
                                   bar_width, done_, total_);
    if (done_ > done_at_start_) {
        const std::chrono::duration<double> spent = drawn_ - start_;
        const double pace = spent.count() / static_cast<double>(done_ - done_at_start_);
        line += ", " + time_left(pace * static_cast<double>(total_ - done_)) + " left";
    }
    std::fputs(fmt::format("\r{:<{}}", line, line_width).c_str(), stderr);
    showing_ = true;
}

void Progress::wipe() {
    if (showing_) {
        std::fprintf(stderr, "\r%*s\r", static_cast<int>(line_width), "");
        showing_ = false;
    }
}

}  // namespace quaysim::study
