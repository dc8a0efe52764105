#include "sim/rolling/solver_draft.hpp"

#include "model/solvers/solve.hpp"

namespace quaysim::rolling {
namespace {

constexpr std::size_t most_tasks = 6;
constexpr double work_for_a_draft = 3e5;

/// In whole seconds, which lets the solvers end their proofs early.
solvers::Instance instance_of(const Snapshot& snapshot, std::span<const Step> steps,
                              const ExpectedWork& work) {
    const auto whole = [](Time time) { return std::round(std::max(Time{}, time)); };
    const std::size_t vehicles = std::min(snapshot.vehicles.size(), steps.size());
    solvers::Instance instance{.travel = {steps.size() + vehicles, steps.size()}};
    std::vector<const Time*> rows;
    std::vector<std::uint32_t> given(snapshot.cranes.size());
    for (const Step& step : steps) {
        const Snapshot::Opening& opening = step.in(snapshot);
        const ExpectedWork::Job& job = *opening.work;
        const ExpectedWork::Drop& drop = opening.drops[step.drop];
        const Snapshot::Crane& crane = snapshot.cranes[step.crane];
        const Time duration = job.quay.handover + drop.loaded + job.yard.handover;
        const Time before_quay = job.is_load ? duration - job.quay.handover : 0;
        const auto earlier = static_cast<Time>(given[step.crane]++);
        const Time due = crane.free + earlier * work.usual_quay_move + (job.is_load ? 0 : job.quay.cycle);
        const Time rest = (static_cast<Time>(crane.jobs_left) - earlier) * work.usual_quay_move -
                          (job.is_load ? 0 : job.quay.cycle);
        const auto index = static_cast<solvers::Index>(rows.size());
        instance.tasks.push_back({.duration = whole(duration),
                                  .release = whole(std::max(due - before_quay, opening.release)),
                                  .tail = whole(rest + before_quay - duration),
                                  .origin = index,
                                  .destination = index});
        rows.push_back(work.empty_from(drop.row));
    }
    for (const Vacancy& vehicle : std::span(snapshot.vehicles).first(vehicles)) {
        instance.vehicles.push_back({whole(vehicle.time), static_cast<solvers::Index>(rows.size())});
        rows.push_back(vehicle.drives);
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (std::size_t task = 0; task < steps.size(); ++task) {
            instance.travel(row, task) = whole(rows[row][steps[task].in(snapshot).work->column]);
        }
    }
    return instance;
}

}  // namespace

std::vector<JobId> solve_beginning(const Snapshot& snapshot, const HorizonPlan& plan,
                                   const ExpectedWork& work, solvers::Solver solver, double effort) {
    const std::span<const Step> steps = std::span(plan.steps).first(std::min(plan.steps.size(), most_tasks));
    const solvers::Instance instance = instance_of(snapshot, steps, work);
    const solvers::Solution solution =
        solvers::solve(instance, {.solver = solver, .limit = {.work = work_for_a_draft * effort}});
    std::vector<std::tuple<double, std::size_t, JobId>> departures;
    for (std::size_t vehicle = 0; vehicle < solution.routes.size(); ++vehicle) {
        double free = instance.vehicles[vehicle].ready;
        for (const solvers::Index task : solution.routes[vehicle]) {
            departures.emplace_back(free, vehicle, steps[task].in(snapshot).job);
            free = solution.starts[task] + instance.tasks[task].duration;
        }
    }
    std::sort(departures.begin(), departures.end());
    std::vector<JobId> jobs(departures.size());
    std::transform(departures.begin(), departures.end(), jobs.begin(),
                   [](const auto& one) { return std::get<JobId>(one); });
    return jobs;
}

}  // namespace quaysim::rolling
