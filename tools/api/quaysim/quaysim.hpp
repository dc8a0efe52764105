#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

// quaysim as a library. Programs that compile against this header will compile against every later one,
// whose structs may have more fields at their ends. Times are in seconds. Call it from one thread at a time.

#pragma GCC visibility push(default)

namespace quaysim::api {

/// Bad input. The message has a line for each mistake, with its file, line and remedy.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A run could not finish. The message says who waits for what.
class RunError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct Run {
    double makespan_s = 0;
    /// Equal for runs in which exactly the same happened.
    std::uint64_t fingerprint = 0;
};

/// A scenario that has passed every check.
class Scenario {
public:
    const std::vector<std::string>& warnings() const;

private:
    struct Contents;
    explicit Scenario(std::shared_ptr<const Contents> contents);
    friend Scenario load(const std::filesystem::path& file, const std::vector<std::string>& overrides);
    friend std::vector<Run> run(const Scenario& scenario);

    std::shared_ptr<const Contents> contents_;
};

/// Each override is KEY=VALUE, as for `--set`.
Scenario load(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

/// The scenario's `runs`, in order, as `quaysim run` has them. Policies get common random numbers.
std::vector<Run> run(const Scenario& scenario);

struct Schedule {
    double makespan = 0;
    double lower_bound = 0;
    /// True only when proven.
    bool optimal = false;
    /// For each vehicle, its tasks in order, numbered from 0.
    std::vector<std::vector<std::size_t>> routes;
    std::vector<double> starts;
};

/// Solves the instance in a file. The solver is auto, exact, mip or search.
Schedule solve(const std::filesystem::path& file, const std::string& solver = "auto",
               double time_limit_s = 10);

/// A job that may be given out now. The names last only as long as the call.
struct Candidate {
    std::string_view job;
    /// In the job list, from 0.
    std::size_t position = 0;
    /// A load goes from block to crane, and a discharge the other way.
    bool is_load = false;
    std::string_view quay_crane;
    std::string_view yard_block;
    double release_s = 0;
    /// For this vehicle to reach the container, with nothing in its way.
    double empty_drive_s = 0;
    /// The quay crane's jobs that have no vehicle yet, and those that have one and are still to be handed
    /// over.
    std::size_t crane_open_jobs = 0;
    std::size_t crane_jobs_on_their_way = 0;
};

/// A free vehicle asks for work.
struct Request {
    /// From 0.
    std::size_t vehicle = 0;
    std::string_view node;
    double now_s = 0;
    /// At least one. Whichever is chosen, the run finishes.
    std::vector<Candidate> candidates;
};

/// Returns the index of the chosen candidate. A vehicle that must charge first asks again afterwards.
using Policy = std::function<std::size_t(const Request&)>;

/// Makes `name` a value of `dispatch.policy` in this program. Each run works with a fresh copy of the policy.
void register_policy(const std::string& name, Policy policy);

}  // namespace quaysim::api

#pragma GCC visibility pop
