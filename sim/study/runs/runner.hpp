#pragma once

#include <memory>

#include "sim/study/runs/journal.hpp"
#include "sim/study/runs/pool.hpp"
#include "sim/study/runs/work_queue.hpp"

namespace quaysim::study {

/// A RunStuck that knows its case and its run.
class CaseStuck : public RunStuck {
public:
    CaseStuck(const std::string& message, std::size_t stuck_case, std::uint32_t stuck_run)
        : RunStuck(message), which(stuck_case), run(stuck_run) {}

    std::size_t which;
    std::uint32_t run;
};

/// How runs are done. No result depends on it.
struct Execution {
    EngineKind engine = EngineKind::calendar;
    EngineKind trace_engine = EngineKind::simgrid;
    std::size_t workers = 1;
};

/// Gets a study's runs done by its workers, and saves them as they come.
class Runner : public Sampler {
public:
    Runner(const Cases& cases, const Execution& execution);

    /// Makes a case's plan now, so that the workers start with it.
    Simulation& prepare(std::size_t which) { return worker_.prepare(which, cases_.planned.value_or(which)); }
    /// Must come before any run. What the file holds is not done again.
    void open_journal(const std::string& path) { journal_ = std::make_unique<Journal>(path); }

    /// Throws CaseStuck, InputError or StudyStopped.
    void simulate(const std::vector<Stretch>& wanted) override;
    std::vector<double> makespans(const Stretch& stretch) const override;
    bool is_random(std::size_t which) const override;

    MeanMeasures means(const Stretch& stretch) const;
    std::uint64_t fingerprint(std::size_t which, std::uint32_t run) const;
    /// Does a finished run again, and fills `trace` if there is one. A fingerprint that differs is a
    /// logic_error. It ends the workers, so nothing more can be simulated.
    void replay(std::size_t which, std::uint32_t run, Trace* trace);

    const Cases& cases() const { return cases_; }
    const Columns& columns() const { return columns_; }
    const Journal& journal() const { return *journal_; }

private:
    class Round;
    std::vector<Lane> lanes_for(const std::vector<Stretch>& wanted) const;
    void start_workers();

    const Cases& cases_;
    Execution execution_;
    Columns columns_;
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
