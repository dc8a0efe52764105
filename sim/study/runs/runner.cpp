#include "sim/study/runs/runner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <utility>

#include "sim/study/runs/heap.hpp"
#include "sim/study/runs/progress.hpp"
#include "sim/study/runs/ranks.hpp"
#include "sim/study/runs/sources.hpp"

namespace quaysim::study {
namespace {

std::string run_in_words(const Cases& cases, std::size_t which, std::uint32_t run) {
    return fmt::format("run {}{}", run, cases.keys.empty() ? "" : " with " + cases.label(which));
}

bool is_crash(int signal) {
    return signal == SIGSEGV || signal == SIGABRT || signal == SIGBUS || signal == SIGFPE || signal == SIGILL;
}

}  // namespace

/// One call of `simulate`.
class Runner::Round {
public:
    Round(Runner& runner, std::vector<Lane> lanes, std::uint64_t done, std::uint64_t total)
        : runner_(runner),
          queue_(std::move(lanes), runner.pool_->size()),
          doing_(runner.pool_->size()),
          progress_(done, total) {}

    void finish() {
        for (hand_out(); busy_ > 0; hand_out()) {
            if (const std::optional<Delivery> delivery =
                    runner_.pool_->receive(std::chrono::milliseconds(250))) {
                const std::optional<WorkQueue::Portion> portion = std::exchange(doing_[delivery->worker], {});
                busy_ -= portion ? 1 : 0;
                if (delivery->bytes.empty()) {
                    bury(*delivery, portion);
                } else {
                    accept(decode_reply(delivery->bytes), *portion);
                }
            }
            progress_.advance(0);
        }
    }

private:
    void hand_out() {
        for (std::size_t worker = 0; worker < doing_.size(); ++worker) {
            if (doing_[worker] || !runner_.alive_[worker]) {
                continue;
            }
            doing_[worker] = queue_.take(worker);
            if (const std::optional<Stretch> stretch = doing_[worker]) {
                runner_.last_worker_[stretch->which] = worker;
                runner_.pool_->send(
                    worker, {runner_.execution_.engine, *stretch, runner_.columns_.format(stretch->which),
                             runner_.cases_.planned.value_or(stretch->which)});
                ++busy_;
            }
        }
    }

    void accept(const Reply& reply, const WorkQueue::Portion& portion) {
        if (reply.status == Reply::Status::bad_input) {
            throw InputError(reply.problems);
        }
        if (reply.status != Reply::Status::done) {
            const std::string run = run_in_words(runner_.cases_, portion.which, reply.run);
            if (reply.status == Reply::Status::stuck) {
                throw CaseStuck(run + " could not finish: " + reply.problems.front().what, portion.which,
                                reply.run);
            }
            throw std::runtime_error("in " + run + ": " + reply.problems.front().what);
        }
        runner_.journal_->add(reply.entry);
        queue_.note_time(portion, reply.preparing, reply.running);
        progress_.advance(portion.runs.count());
    }

    // A worker that was killed, as for want of memory, leaves its runs to the others. One that crashed
    // would only take the others down with them.
    void bury(const Delivery& death, const std::optional<WorkQueue::Portion>& portion) {
        const std::string cause = death.signal != 0 ? ::strsignal(death.signal) : "it exited";
        if (portion && is_crash(death.signal)) {
            throw std::runtime_error(fmt::format(
                "a worker crashed ({}) in one of the {} runs from {}", cause, portion->runs.count(),
                run_in_words(runner_.cases_, portion->which, portion->runs.first)));
        }
        runner_.alive_[death.worker] = false;
        if (std::count(runner_.alive_.begin(), runner_.alive_.end(), true) == 0) {
            throw StudyStopped(fmt::format("the last worker died ({}).", cause));
        }
        progress_.wipe();
        fmt::print(stderr, "warning: a worker died ({}). The others take over its runs.\n", cause);
        queue_.give_back(death.worker, portion);
    }

    Runner& runner_;
    WorkQueue queue_;
    std::vector<std::optional<WorkQueue::Portion>> doing_;
    std::size_t busy_ = 0;
    Progress progress_;
};

Runner::Runner(const Cases& cases, const Execution& execution)
    : cases_(cases),
      execution_(execution),
      columns_(cases),
      worker_([&cases](std::size_t which) { return cases.list[which].scenario(); }),
      last_worker_(cases.list.size()),
      random_(cases.list.size()) {}

std::vector<Lane> Runner::lanes_for(const std::vector<Stretch>& wanted) const {
    std::map<std::size_t, std::deque<RunRange>> missing;
    for (const Stretch& stretch : wanted) {
        for (const RunRange range : journal_->missing(stretch)) {
            missing[stretch.which].push_back(range);
        }
    }
    std::vector<Lane> lanes;
    lanes.reserve(missing.size());
    for (auto& [which, runs] : missing) {
        lanes.push_back({which, std::move(runs), last_worker_[which]});
    }
    return lanes;
}

void Runner::start_workers() {
    if (!alive_.empty()) {
        throw std::logic_error("runs were asked for after the workers had ended");
    }
    if (has_other_ranks()) {
        pool_ = work_on_ranks(worker_, cases_);
    } else {
        pool_ =
            execution_.workers == 1 ? work_in_process(worker_) : fork_workers(worker_, execution_.workers);
    }
    alive_.assign(pool_->size(), true);
}

void Runner::simulate(const std::vector<Stretch>& wanted) {
    std::vector<Lane> lanes = lanes_for(wanted);
    if (lanes.empty()) {
        return;
    }
    if (!pool_) {
        start_workers();
    }
    std::uint64_t total = journal_->saved_runs();
    for (const Lane& lane : lanes) {
        for (const RunRange range : lane.runs) {
            total += range.count();
        }
    }
    Round(*this, std::move(lanes), journal_->saved_runs(), total).finish();
}

std::vector<double> Runner::makespans(const Stretch& stretch) const {
    std::vector<double> makespans;
    makespans.reserve(stretch.runs.count());
    journal_->read_words(stretch, Part::makespans, [&](std::uint64_t word) {
        makespans.push_back(in_seconds(Millis{static_cast<std::int64_t>(word)}));
    });
    return makespans;
}

bool Runner::is_random(std::size_t which) const {
    if (!random_[which]) {
        const Case& one = cases_.list[which];
        random_[which] = one.change ? has_randomness(one.scenario()) : has_randomness(*one.base);
    }
    return *random_[which];
}

MeanMeasures Runner::means(const Stretch& stretch) const {
    Totals totals;
    journal_->read(stretch, Part::sums, [&totals](std::string_view sums) { totals.add(sums); });
    return totals.means(cases_.list[stretch.which].scenario(), columns_.features(), stretch.runs.count());
}

std::uint64_t Runner::fingerprint(std::size_t which, std::uint32_t run) const {
    std::uint64_t saved = 0;
    journal_->read_words({which, {run, run + 1}}, Part::fingerprints,
                         [&saved](std::uint64_t word) { saved = word; });
    return saved;
}

void Runner::replay(std::size_t which, std::uint32_t run, Trace* trace) {
    pool_.reset();
    alive_.assign(1, false);
    return_freed_memory();
    std::uint64_t again = 0;
    try {
        again = prepare(which).run(run, execution_.trace_engine, trace).fingerprint;
    } catch (const RunStuck& stuck) {
        throw std::logic_error(run_in_words(cases_, which, run) +
                               " finished, but its replay did not: " + stuck.what());
    }
    if (const std::uint64_t saved = fingerprint(which, run); saved != again) {
        throw std::logic_error(fmt::format("{} had the fingerprint fp{:016x}, but its replay has fp{:016x}",
                                           run_in_words(cases_, which, run), saved, again));
    }
}

}  // namespace quaysim::study
