#include "model/base/platform.hpp"

#include <malloc.h>
#include <sched.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <string>

namespace quaysim::platform {
namespace {

/// Version 2 of control groups has both numbers in one file. Without a quota it says "max", and version 1 -1.
std::optional<double> quota_of_group(const std::filesystem::path& group) {
    double quota = 0;
    double period = 0;
    if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
        std::ifstream(group / "cpu.cfs_quota_us") >> quota;
        std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    return quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

}  // namespace

std::filesystem::path program_file() {
    std::error_code unreadable;
    return std::filesystem::read_symlink("/proc/self/exe", unreadable);
}

std::size_t allowed_cores() {
    cpu_set_t cores;
    const long count = ::sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                                         : ::sysconf(_SC_NPROCESSORS_ONLN);
    return static_cast<std::size_t>(std::max(count, 1L));
}

std::optional<double> cpu_quota(const std::filesystem::path& root) {
    std::optional<double> least;
    std::ifstream groups(root / "proc/self/cgroup");
    std::string number;
    std::string controllers;
    std::string name;
    while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
           std::getline(groups, name)) {
        if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos) {
            continue;
        }
        // Every enclosing group's quota holds too. A container may see its own group as the outermost.
        const std::filesystem::path top = root / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
        for (auto group = std::filesystem::path(name).relative_path();; group = group.parent_path()) {
            if (const std::optional<double> quota = quota_of_group(top / group)) {
                least = std::min(*quota, least.value_or(*quota));
            }
            if (group.empty()) {
                break;
            }
        }
    }
    return least;
}

void die_with_parent() {
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
}

bool poll_for(std::span<pollfd> descriptors, std::chrono::microseconds patience) {
    const timespec wait{patience.count() / 1'000'000, patience.count() % 1'000'000 * 1000};
    return ::ppoll(descriptors.data(), descriptors.size(), &wait, nullptr) > 0;
}

void tune_heap([[maybe_unused]] int largest_block, [[maybe_unused]] int most_spare) {
#ifdef __GLIBC__
    ::mallopt(M_MMAP_THRESHOLD, largest_block);
    ::mallopt(M_TRIM_THRESHOLD, most_spare);
#endif
}

}  // namespace quaysim::platform
