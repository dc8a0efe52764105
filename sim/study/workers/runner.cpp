#include "sim/study/workers/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <set>
#include <utility>

#include "model/fleet_planning/lower_bound.hpp"
#include "sim/simulation/policy_registry.hpp"
#include "sim/study/cases/sources.hpp"
#include "sim/study/workers/ranks.hpp"

namespace quaysim::study {
namespace {

std::string format_run(const Cases& cases, std::size_t which, std::uint32_t run) {
    return fmt::format("run {}{}", run, cases.keys.empty() ? "" : " with " + cases.label(which));
}

bool is_crash(int signal) {
    return signal == SIGSEGV || signal == SIGABRT || signal == SIGBUS || signal == SIGFPE || signal == SIGILL;
}

}  // namespace

/// One call of `simulate`.
class Runner::Round {
public:
    Round(Runner& runner, std::vector<Backlog> backlogs, std::uint64_t done, std::uint64_t total)
        : runner_(runner),
          scheduler_(std::move(backlogs), runner.pool_->size()),
          doing_(runner.pool_->size()),
          done_(done),
          total_(total) {}

    void finish() {
        for (hand_out(); awaits_a_worker(); hand_out()) {
            if (const std::optional<Delivery> delivery =
                    runner_.pool_->receive(std::chrono::milliseconds(250))) {
                const std::optional<BatchScheduler::Portion> portion =
                    std::exchange(doing_[delivery->worker], {});
                if (delivery->bytes.empty()) {
                    handle_death(*delivery, portion);
                } else {
                    accept(decode_reply(delivery->bytes), *portion);
                }
            }
            runner_.progress_->show(done_, total_);
        }
        if (failure_) {
            throw_failure(failure_->reply, failure_->portion.which);
        }
    }

private:
    struct Failure {
        BatchScheduler::Portion portion;
        Reply reply;
    };

    bool awaits_a_worker() const {
        return std::ranges::any_of(doing_, [](const auto& portion) { return portion.has_value(); });
    }

    void hand_out() {
        for (std::size_t worker = 0; worker < doing_.size(); ++worker) {
            if (doing_[worker] || !runner_.alive_[worker]) {
                continue;
            }
            doing_[worker] = scheduler_.take(worker);
            if (const std::optional<RunSlice> slice = doing_[worker]) {
                runner_.last_worker_[slice->which] = worker;
                runner_.pool_->send(worker, runner_.batch_of(*slice));
            }
        }
    }

    [[noreturn]] void throw_failure(const Reply& reply, std::size_t which) const {
        if (reply.status == Reply::Status::bad_input) {
            throw InputError(reply.problems);
        }
        const std::string run = format_run(runner_.cases_, which, reply.run);
        if (reply.status == Reply::Status::yard_full) {
            std::vector<Problem> problems = reply.problems;
            problems.front().what = "in " + run + ", " + problems.front().what;
            throw CaseOverflows(std::move(problems), which);
        }
        if (reply.status == Reply::Status::out_of_memory) {
            throw StudyStopped("out of memory in " + run + ".");
        }
        if (reply.status == Reply::Status::stuck) {
            throw CaseStuck(run + " could not finish: " + reply.problems.front().what, runner_.cases_, which,
                            reply.run);
        }
        throw std::runtime_error("in " + run + ": " + reply.problems.front().what);
    }

    void accept(const Reply& reply, const BatchScheduler::Portion& portion) {
        if (reply.status == Reply::Status::done) {
            runner_.journal_->add(reply.entry);
            scheduler_.note_time(portion, reply.preparing, reply.running);
            done_ += portion.runs.count();
        } else if (reply.status == Reply::Status::out_of_memory || reply.status == Reply::Status::fault) {
            throw_failure(reply, portion.which);
        } else if (!failure_ || portion.comes_before(failure_->portion)) {
            // The runs before it are still done, so that any number of workers name the same failure.
            failure_ = {portion, reply};
            scheduler_.drop_after(portion);
        }
    }

    // A worker that was killed, as for want of memory, leaves its runs to the others. One that crashed
    // would only take the others down with them.
    void handle_death(const Delivery& death, const std::optional<BatchScheduler::Portion>& portion) {
        const std::string cause = death.signal != 0 ? ::strsignal(death.signal) : "it exited";
        if (portion && is_crash(death.signal)) {
            throw std::runtime_error(fmt::format(
                "a worker crashed ({}) in one of the {} runs from {}", cause, portion->runs.count(),
                format_run(runner_.cases_, portion->which, portion->runs.first)));
        }
        runner_.alive_[death.worker] = false;
        if (std::count(runner_.alive_.begin(), runner_.alive_.end(), true) == 0) {
            throw StudyStopped(fmt::format("the last worker died ({}).", cause));
        }
        runner_.progress_->warn({{}, "a worker died (" + cause + ")", "The others take over its runs"});
        scheduler_.give_back(death.worker, portion);
    }

    Runner& runner_;
    BatchScheduler scheduler_;
    std::vector<std::optional<BatchScheduler::Portion>> doing_;
    std::optional<Failure> failure_;
    std::uint64_t done_;
    std::uint64_t total_;
};

CaseStuck::CaseStuck(const std::string& message, const Cases& cases, std::size_t which,
                     std::uint32_t stuck_run)
    : RunStuck(message),
      scenario(std::make_shared<Scenario>(cases.list[which].scenario())),
      run(stuck_run),
      assignments(cases.list[which].change ? std::nullopt : std::optional(cases.list[which].assignments)),
      follows_other_plan(cases.planned.value_or(which) != which) {}

Runner::Runner(Cases cases, std::string measure, const Resources& resources)
    : cases_(std::move(cases)),
      measure_(std::move(measure)),
      execution_(resources.execution),
      progress_(resources.progress),
      worker_([this](std::size_t which) { return cases_.list[which].scenario(); }, execution_.owns_process),
      last_worker_(cases_.list.size()),
      random_(cases_.list.size()) {
    std::set<const Scenario*> bases;
    for (const Case& one : cases_.list) {
        features_ |= bases.insert(one.base).second ? features_of(*one.base) : 0;
    }
    // An unknown measure, or a plan that cannot be made, must fail before the journal is opened.
    for (const Scenario* base : bases) {
        const Measure studied = measure_in_column(measure_, features_, base->layout);
        more_is_better_ = studied.better == Measure::Better::more;
        // A case without vessels would win any comparison of their waits.
        if (studied.field.group >= Group::vessels) {
            measure_in_column(measure_, features_of(*base));
        }
    }
    pools_replicates_ = cases_.pooled_keys == 1 && cases_.keys.back() == "seed" &&
                        std::ranges::none_of(bases, [](const Scenario* base) {
                            // Plans and the style of routing are chosen by trial runs under the seed.
                            return has_randomness(*base) && (find_policy(base->dispatch.policy)->fixes_plan ||
                                                             base->routing == Routing::congestion);
                        });
    if (cases_.list.size() == 1 || cases_.planned) {
        // Forked workers inherit the plan.
        worker_.prepare(cases_.planned.value_or(0), cases_.planned.value_or(0));
    }
    journal_ = resources.open_journal();
}

Batch Runner::batch_of(const RunSlice& slice) const {
    return {execution_.engine,
            slice,
            {measure_, features_, cases_.list[slice.which].measured ? cases_.extent : Extent::studied},
            cases_.planned.value_or(slice.which)};
}

std::vector<Backlog> Runner::backlogs_for(const std::vector<RunSlice>& wanted) const {
    std::map<std::size_t, std::deque<RunRange>> missing;
    for (const RunSlice& slice : wanted) {
        for (const RunRange range : journal_->missing(slice)) {
            missing[slice.which].push_back(range);
        }
    }
    std::vector<Backlog> backlogs;
    backlogs.reserve(missing.size());
    for (auto& [which, runs] : missing) {
        backlogs.push_back({which, std::move(runs), last_worker_[which]});
    }
    return backlogs;
}

void Runner::start_workers() {
    if (!alive_.empty()) {
        throw std::logic_error("runs were asked for after the workers had ended");
    }
    if (execution_.owns_process && has_other_ranks()) {
        pool_ = work_on_ranks(cases_);
    } else {
        pool_ =
            execution_.workers <= 1 ? work_in_process(worker_) : fork_workers(worker_, execution_.workers);
        if (pool_->size() < execution_.workers) {
            progress_->warn(
                {{}, fmt::format("only {} workers could start: {}", pool_->size(), std::strerror(errno))});
        }
    }
    alive_.assign(pool_->size(), true);
}

void Runner::simulate(const std::vector<RunSlice>& wanted) {
    std::vector<Backlog> backlogs = backlogs_for(wanted);
    if (backlogs.empty()) {
        return;
    }
    if (!pool_) {
        start_workers();
    }
    std::uint64_t total = journal_->saved_runs();
    for (const Backlog& backlog : backlogs) {
        for (const RunRange range : backlog.runs) {
            total += range.count();
        }
    }
    Round(*this, std::move(backlogs), journal_->saved_runs(), total).finish();
}

void Runner::end_workers() {
    pool_.reset();
    alive_.assign(1, false);
}

std::vector<double> Runner::in_units(const RunSlice& slice, Part part) const {
    std::vector<double> values;
    values.reserve(slice.runs.count());
    journal_->read_words(slice, part, [&values](std::uint64_t thousandths) {
        values.push_back(static_cast<double>(static_cast<std::int64_t>(thousandths)) / 1000);
    });
    return values;
}

bool Runner::is_random(std::size_t which) const {
    if (!random_[which]) {
        const Case& one = cases_.list[which];
        random_[which] = one.change ? has_randomness(one.scenario()) : has_randomness(*one.base);
    }
    return *random_[which];
}

std::vector<double> Runner::lower_bounds(const RunSlice& slice) const {
    const Case& one = cases_.list[slice.which];
    if (measure_ != makespan_column || one.base->uses_berths()) {
        return {};
    }
    const Terminal terminal(one.scenario());
    const LowerBound bound(terminal);
    std::vector<double> bounds;
    for (std::uint32_t run = slice.runs.first; run < slice.runs.end; ++run) {
        const RandomStreams streams(terminal.scenario().seed, run);
        bounds.push_back(in_seconds(bound.of_run(HandlingTimes(terminal, streams), streams)));
    }
    return bounds;
}

MeanMeasures Runner::means(const RunSlice& slice) const {
    Totals totals;
    journal_->read(slice, Part::sums, [&totals](const Journal::Saved& sums) { totals.add(sums.bytes); });
    return totals.means(cases_.list[slice.which].scenario(), features_, slice.runs.count());
}

std::uint64_t Runner::fingerprint(std::size_t which, std::uint32_t run) const {
    std::uint64_t saved = 0;
    journal_->read_words({which, {run, run + 1}}, Part::fingerprints,
                         [&saved](std::uint64_t word) { saved = word; });
    return saved;
}

void Runner::replay(std::size_t which, std::uint32_t run, Trace* trace) {
    if (execution_.owns_process) {
        tune_heap_for(HeapUse::trace);
    }
    std::uint64_t again = 0;
    try {
        again = worker_.prepare(which, cases_.planned.value_or(which))
                    .run(run, execution_.trace_engine, trace)
                    .fingerprint;
    } catch (const RunStuck& stuck) {
        throw std::logic_error(format_run(cases_, which, run) +
                               " finished, but its replay did not: " + stuck.what());
    }
    if (const std::uint64_t saved = fingerprint(which, run); saved != again) {
        throw std::logic_error(fmt::format("{} had the fingerprint fp{:016x}, but its replay has fp{:016x}",
                                           format_run(cases_, which, run), saved, again));
    }
}

}  // namespace quaysim::study
