#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <bit>
#include <ctime>

#include "model/fleet_planning/job_instance.hpp"
#include "model/io/scenario/scenario_file.hpp"
#include "tools/bench/scheduling/benchmarks.hpp"

namespace quaysim::solvers {
namespace {

template <class Action>
double processor_ms(const Action& action) {
    const std::clock_t begun = std::clock();
    action();
    return 1000.0 * static_cast<double>(std::clock() - begun) / CLOCKS_PER_SEC;
}

/// The earliest end of every set of tasks with every last task, for one vehicle. Returns that of them all.
double held_karp(const Instance& instance, std::vector<double>& table) {
    const std::size_t tasks = instance.tasks.size();
    TravelTimes into(tasks, tasks);
    for (Index to = 0; to < tasks; ++to) {
        for (Index from = 0; from < tasks; ++from) {
            into(to, from) = instance.empty(from, to);
        }
    }
    for (std::size_t set = 1; set < std::size_t{1} << tasks; ++set) {
        for (std::size_t lasts = set; lasts != 0; lasts &= lasts - 1) {
            const auto last = static_cast<Index>(std::countr_zero(lasts));
            const std::size_t before = set & ~(std::size_t{1} << last);
            double arrival = before == 0 ? instance.approach(0, last) : Limit::none;
            for (std::size_t others = before; others != 0; others &= others - 1) {
                const auto other = static_cast<Index>(std::countr_zero(others));
                arrival = std::min(arrival, table[before * tasks + other] + into(last, other));
            }
            table[set * tasks + last] = arrival + instance.tasks[last].duration;
        }
    }
    return *std::min_element(table.end() - static_cast<std::ptrdiff_t>(tasks), table.end());
}

struct FinishedJobs {
    std::uint32_t solves = 0;
    std::uint32_t proven = 0;
    double ms = 0;
    double worst_ms = 0;

    Solution add(const Instance& instance, const SolveOptions& options) {
        Solution solution;
        const double taken = processor_ms([&] { solution = solve(instance, options); });
        ++solves;
        proven += solution.optimal ? 1 : 0;
        ms += taken;
        worst_ms = std::max(worst_ms, taken);
        return solution;
    }
    double mean_ms() const { return solves == 0 ? 0 : ms / solves; }
};

void print_held_karp(const std::string& file, double exact_ms) {
    const Terminal terminal(load_scenario(file).scenario);
    const Instance instance = job_instance(terminal, RandomStreams(terminal.scenario().seed, 0));
    std::vector<double> table(instance.tasks.size() << instance.tasks.size());
    double alone = 0;
    const double table_ms = processor_ms([&] { alone = held_karp(instance, table); });
    fmt::print(
        "one Held-Karp table {:.3f} ms (one vehicle takes {} s); seven fleet sizes {:.3f} ms, {:.2f} times "
        "that\n",
        table_ms, alone / 1000, exact_ms, exact_ms / table_ms);
}

}  // namespace

void time_proofs(const std::string& file, std::uint32_t samples, std::uint32_t mip_samples) {
    fmt::print("vehicles   proven  exact ms  worst ms  MIP proven    MIP ms\n");
    double exact_ms = 0;
    double mip_ms = 0;
    for (int vehicles = 2; vehicles <= 8; ++vehicles) {
        const Terminal terminal(load_scenario(file, {fmt::format("fleet.size={}", vehicles)}).scenario);
        FinishedJobs exact;
        FinishedJobs mip;
        for (std::uint32_t run = 0; run < samples; ++run) {
            const Instance instance = job_instance(terminal, RandomStreams(terminal.scenario().seed, run));
            const double optimum = exact.add(instance, {Solver::exact}).makespan;
            if (run < mip_samples) {
                const Limit limit{.time = Seconds{60}, .clock = Limit::Clock::processor};
                const Solution other = mip.add(instance, {.solver = Solver::mip, .limit = limit});
                if (other.makespan < optimum || other.lower_bound > optimum) {
                    throw std::logic_error(fmt::format("the solvers disagree on run {}", run));
                }
            }
        }
        fmt::print("{:8} {:8} {:9.3f} {:9.3f} {:11} {:9.1f}\n", vehicles, exact.proven, exact.mean_ms(),
                   exact.worst_ms, mip.proven, mip.mean_ms());
        exact_ms += exact.mean_ms();
        mip_ms += mip.mean_ms();
    }
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    fmt::print("peak memory {} MB\n", usage.ru_maxrss / 1024);
    if (mip_samples > 0) {
        fmt::print("the MIP takes {:.0f} times as long\n", mip_ms / exact_ms);
    }
    print_held_karp(file, exact_ms);
}

}  // namespace quaysim::solvers
