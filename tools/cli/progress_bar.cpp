#include "tools/cli/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <string>

#include "tools/cli/commands.hpp"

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

void ProgressBar::show(std::uint64_t done, std::uint64_t total) {
    static const bool on_terminal = ::isatty(STDERR_FILENO) == 1;
    if (total != total_) {
        total_ = total;
        done_at_start_ = done;
        start_ = drawn_ = Clock::now();
    }
    if (!on_terminal || Clock::now() - drawn_ < redraw_interval) {
        return;
    }
    drawn_ = Clock::now();
    std::string line = fmt::format("[{:.<{}}] {} of {} runs", std::string(bar_width * done / total_, '#'),
                                   bar_width, done, total_);
    if (done > done_at_start_) {
        const std::chrono::duration<double> spent = drawn_ - start_;
        const double pace = spent.count() / static_cast<double>(done - done_at_start_);
        line += ", " + time_left(pace * static_cast<double>(total_ - done)) + " left";
    }
    std::fputs(fmt::format("\r{:<{}}", line, line_width).c_str(), stderr);
    showing_ = true;
}

void ProgressBar::warn(const Problem& warning) {
    wipe();
    print_warnings({warning});
}

void ProgressBar::wipe() {
    if (showing_) {
        std::fprintf(stderr, "\r%*s\r", static_cast<int>(line_width), "");
        showing_ = false;
    }
}

}  // namespace quaysim::study
