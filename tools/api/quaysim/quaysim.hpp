#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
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

struct ScenarioAccess;

/// A scenario that has passed every check.
class Scenario {
public:
    const std::vector<std::string>& warnings() const;

private:
    struct Contents;
    explicit Scenario(std::shared_ptr<const Contents> contents);
    friend struct ScenarioAccess;

    std::shared_ptr<const Contents> contents_;
};

/// Each override is KEY=VALUE, as for `--set`.
Scenario load(const std::filesystem::path& file, const std::vector<std::string>& overrides = {});

/// The scenario's `runs`, in order, as `quaysim run` has them. Policies get common random numbers.
std::vector<Run> run(const Scenario& scenario);

/// Values to try for a key. Each is YAML, as for `--set`.
struct Variation {
    std::string key;
    std::vector<std::string> values;
    /// For `size`, as `--cost`: an hour's cost of one unit, or of each value.
    std::vector<double> costs = {};
};

/// The options of the commands of the same names. A study refuses those that are not for it.
struct Question {
    std::string measure;
    std::optional<double> deadline_s;
    std::optional<double> confidence;
    /// For `compare` and `size`. For `size`, the values of fleet.size are the fleets to consider.
    std::vector<Variation> vary;
    /// For `compare`.
    std::vector<Variation> over;
    /// For `size`.
    std::optional<double> on_time;
    std::optional<double> agv_cost;
    std::optional<double> vessel_cost;
    /// One works in the calling thread, and more are forked.
    std::size_t workers = 1;
};

struct Case {
    /// Such as "fleet.size=4".
    std::string label;
    std::size_t runs = 0;
    /// Of the study's measure.
    double mean = 0;
};

struct Study {
    /// The command's sentences.
    std::string answer;
    std::vector<Case> cases;
    /// The best of the cases, or the one that `size` recommends.
    std::size_t featured = 0;
    /// All that it found, as the command's summary.json has it.
    std::string summary_json;
};

/// The studies of `quaysim run`, `compare`, `size` and `attribute`, which write no file. To vary a key, they
/// read the scenario's file again.
Study summarise(const Scenario& scenario, const Question& question = {});
Study compare(const Scenario& scenario, const Question& question);
Study size(const Scenario& scenario, const Question& question = {});
Study attribute(const Scenario& scenario, const Question& question = {});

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

/// What follows a candidate's pickup.
struct Trip {
    /// With nothing in its way.
    double loaded_drive_s = 0;
    /// Its quay crane's position in Request::cranes.
    std::size_t crane = 0;
    /// Empty if it has none.
    std::string_view vessel;
};

struct Vehicle {
    /// The node that it is at, or driving to, and where that is in metres.
    std::string_view node;
    double x = 0;
    double y = 0;
    /// Empty if it has none.
    std::string_view job;
    /// free, to_pickup, at_pickup, to_drop or at_drop, and since when its job has been at that stage.
    std::string_view stage;
    double since_s = 0;
    /// As a share of its battery, when it last reported. 1 without a battery.
    double charge = 1;
    bool is_charging = false;
};

struct QuayCrane {
    std::string_view id;
    /// Its jobs that have no vehicle yet, those that have one and are still to be handed over, and the rest.
    /// At a berth the first is an estimate.
    std::size_t open_jobs = 0;
    std::size_t jobs_on_their_way = 0;
    std::size_t jobs_done = 0;
    /// The end of its last handover, or when it is expected back from other work.
    double free_since_s = 0;
};

/// A vessel that has arrived and not yet left.
struct Vessel {
    std::string_view id;
    /// Empty while it waits for one.
    std::string_view berth;
    double arrival_s = 0;
    /// By when it should leave. Infinite if it has no deadline.
    double due_out_s = 0;
    std::size_t open_jobs = 0;
};

/// A free vehicle asks for work.
struct Request {
    /// From 0.
    std::size_t vehicle = 0;
    std::string_view node;
    double now_s = 0;
    /// At least one. Whichever is chosen, the run finishes.
    std::vector<Candidate> candidates;
    /// The number of the run.
    std::uint32_t run = 0;
    /// Whether the answer may be `wait`, which it may while any vehicle has a job.
    bool may_wait = false;
    /// One for each candidate.
    std::vector<Trip> trips;
    std::vector<Vehicle> vehicles;
    std::vector<QuayCrane> cranes;
    std::vector<Vessel> vessels;
};

/// The vehicle takes no job now. It heads for parking, and asks again on its way and whenever a job advances.
inline constexpr std::size_t wait = static_cast<std::size_t>(-1);

/// Returns the index of the chosen candidate, or `wait`. A vehicle that must charge first asks again
/// afterwards.
using Policy = std::function<std::size_t(const Request&)>;

/// Makes `name` a value of `dispatch.policy` in this program. Each run works with a fresh copy of the policy.
void register_policy(const std::string& name, Policy policy);

}  // namespace quaysim::api

#pragma GCC visibility pop
