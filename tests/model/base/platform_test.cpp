#include "model/base/platform.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <fstream>
#include <map>

namespace quaysim {
namespace {

/// `files` lie under /sys/fs/cgroup. Gives 0 for no quota.
double quota_with(const std::string& groups, std::map<std::string, std::string> files) {
    namespace fs = std::filesystem;
    const fs::path root = fs::temp_directory_path() / ("quaysim-groups-" + std::to_string(::getpid()));
    files["../../../proc/self/cgroup"] = groups;
    for (const auto& [name, text] : files) {
        const fs::path path = (root / "sys/fs/cgroup" / name).lexically_normal();
        fs::create_directories(path.parent_path());
        std::ofstream(path) << text << '\n';
    }
    const std::optional<double> quota = platform::cpu_quota(root);
    fs::remove_all(root);
    return quota.value_or(0);
}

TEST_CASE("the CPU quota is the least of the process's group and of those around it") {
    CHECK(quota_with("0::/", {{"cpu.max", "150000 100000"}}) == 1.5);
    CHECK(quota_with("0::/", {{"cpu.max", "max 100000"}}) == 0);
    CHECK(quota_with("0::/pod/job", {{"pod/cpu.max", "100000 50000"},
                                     {"pod/job/cpu.max", "800000 100000"},
                                     {"other/cpu.max", "1000 100000"}}) == 2);
    CHECK(quota_with("", {}) == 0);
}

TEST_CASE("the CPU quota is found in version 1 of control groups") {
    const auto with_quota = [](const std::string& groups, const std::string& quota) {
        return quota_with(groups, {{"cpu/cpu.cfs_quota_us", quota}, {"cpu/cpu.cfs_period_us", "100000"}});
    };
    CHECK(with_quota("5:cpuset:/\n4:cpu,cpuacct:/docker/abc", "300000") == 3);
    CHECK(with_quota("4:cpu:/", "-1") == 0);
    CHECK(with_quota("5:cpuset:/", "300000") == 0);
}

}  // namespace
}  // namespace quaysim
