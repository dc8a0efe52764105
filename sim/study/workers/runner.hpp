#pragma once

#include <memory>

#include "sim/study/measures/means.hpp"
#include "sim/study/questions/sampler.hpp"
#include "sim/study/store/journal.hpp"
#include "sim/study/workers/pool.hpp"
#include "sim/study/workers/scheduler.hpp"

namespace quaysim::study {

/// A RunStuck with all that it takes to replay the run.
struct CaseStuck : RunStuck {
    CaseStuck(const std::string& message, const Cases& cases, std::size_t which, std::uint32_t stuck_run);

    std::shared_ptr<const Scenario> scenario;
    std::uint32_t run;
    /// The KEY=VALUE settings that make its scenario from the user's, if any can.
    std::optional<std::vector<std::string>> assignments;
    bool follows_other_plan;
};

/// How runs are done. No result depends on it.
struct Execution {
    EngineKind engine = EngineKind::calendar;
    EngineKind trace_engine = EngineKind::simgrid;
    /// One works in the calling process, and more are forked.
    std::size_t workers = 1;
    /// Allows tuning the process's allocator, and using the other ranks of an MPI launcher.
    bool owns_process = false;
};

/// Hears how a study is going. This base class ignores it all.
class Progress {
public:
    virtual ~Progress() = default;

    /// Called whenever runs finish, and a few times a second. `total` grows if the question needs more runs.
    virtual void show(std::uint64_t /*done*/, std::uint64_t /*total*/) {}
    virtual void warn(const Problem& /*warning*/) {}
};
inline Progress no_progress;

/// What a study works with. By default it runs in the calling process and in memory, and prints nothing.
struct Resources {
    Execution execution;
    /// Called once, when the study's input has been accepted. Runs that the journal has are not done again.
    std::function<std::unique_ptr<Journal>()> open_journal = [] { return std::make_unique<Journal>(); };
    /// Never null. It is used only until the study returns.
    Progress* progress = &no_progress;
};

/// Gets a study's runs done by its workers, and saves them as they come.
class Runner : public Sampler {
public:
    /// `measure` is a column of runs.csv. Throws an InputError if the cases have no such column.
    Runner(Cases cases, std::string measure, const Resources& resources);
    Runner(const Runner&) = delete;
    Runner& operator=(const Runner&) = delete;

    /// Throws CaseStuck, InputError or StudyStopped.
    void simulate(const std::vector<RunSlice>& wanted) override;
    std::vector<double> values(const RunSlice& slice) const override {
        return in_units(slice, Part::studied);
    }
    bool is_random(std::size_t which) const override;
    std::vector<double> lower_bounds(const RunSlice& slice) const override;
    bool pools_replicates() const override { return pools_replicates_; }
    bool more_is_better() const override { return more_is_better_; }
    /// Nothing more can be simulated after this.
    void end_workers();

    std::vector<double> makespans(const RunSlice& slice) const { return in_units(slice, Part::makespans); }
    MeanMeasures means(const RunSlice& slice) const;
    std::uint64_t fingerprint(std::size_t which, std::uint32_t run) const;
    /// Does a finished run again, and fills `trace` if there is one. A fingerprint that differs is a
    /// logic_error.
    void replay(std::size_t which, std::uint32_t run, Trace* trace);

    const Cases& cases() const { return cases_; }
    const std::string& measure() const { return measure_; }
    Features features() const { return features_; }
    Progress& progress() const { return *progress_; }
    const Journal& journal() const { return *journal_; }

private:
    class Round;
    std::vector<double> in_units(const RunSlice& slice, Part part) const;
    Batch batch_of(const RunSlice& slice) const;
    std::vector<Backlog> backlogs_for(const std::vector<RunSlice>& wanted) const;
    void start_workers();

    Cases cases_;
    std::string measure_;
    Features features_ = 0;
    bool more_is_better_ = false;
    bool pools_replicates_ = false;
    Execution execution_;
    Progress* progress_;
    Worker worker_;
    std::unique_ptr<Journal> journal_;
    std::unique_ptr<Pool> pool_;
    /// By worker.
    std::vector<bool> alive_;
    /// By case.
    std::vector<std::optional<std::size_t>> last_worker_;
    mutable std::vector<std::optional<bool>> random_;
};

}  // namespace quaysim::study
