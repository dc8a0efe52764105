#include "model/solvers/mip/mip.hpp"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>

#include "model/solvers/mip/formulations.hpp"

namespace quaysim::solvers {
namespace {

/// CBC's tolerances are absolute, so it is given times in which the first makespan is this number.
constexpr double scaled_makespan = 1000;
/// In those units, how far CBC's bounds may be off.
constexpr double bound_error = 1e-5;
/// The finest grain of times at which it can tell a better schedule from one as good.
constexpr double finest_grain = 10 * bound_error;

/// CBC takes an interrupted linear programme for an infeasible one. So all that it says after an
/// interruption is ignored, and what it had found before is kept here.
struct Watch {
    Budget& budget;
    std::size_t work_of_a_pivot;
    std::size_t variables;
    bool interrupted = false;
    double bound = 0;
    std::vector<double> values;

    void note_solution(const CbcModel& model) {
        if (!interrupted && model.bestSolution() != nullptr) {
            values.assign(model.bestSolution(), model.bestSolution() + variables);
        }
    }
    bool must_stop() {
        budget.spend(work_of_a_pivot);
        interrupted = interrupted || budget.exhausted();
        return interrupted;
    }
};

/// CBC's own time limit is looked at only between nodes, which can be minutes apart.
class PivotWatcher : public ClpEventHandler {
public:
    explicit PivotWatcher(Watch& watch) : watch_(&watch) {}
    ClpEventHandler* clone() const override { return new PivotWatcher(*this); }
    int event(Event which) override {
        constexpr int stop = 0;
        constexpr int carry_on = -1;
        return which == endOfIteration && watch_->must_stop() ? stop : carry_on;
    }

private:
    Watch* watch_;
};

class NodeWatcher : public CbcEventHandler {
public:
    explicit NodeWatcher(Watch& watch) : watch_(&watch) {}
    CbcEventHandler* clone() const override { return new NodeWatcher(*this); }
    using CbcEventHandler::event;
    CbcAction event(CbcEvent which) override {
        watch_->note_solution(*model_);
        if (which == treeStatus && !watch_->interrupted) {
            watch_->bound = std::max(watch_->bound, model_->getBestPossibleObjValue());
        }
        if (watch_->must_stop()) {
            model_->setMaximumSeconds(0);
            return which == node || which == treeStatus ? stop : noAction;
        }
        return noAction;
    }

private:
    Watch* watch_;
};

void load_into(OsiClpSolverInterface& solver, const LinearModel& model) {
    const double infinity = solver.getInfinity();
    std::vector<double> coefficients;
    std::vector<int> columns;
    std::vector<CoinBigIndex> row_starts{0};
    std::vector<double> row_lower;
    std::vector<double> row_upper;
    for (const Row& row : model.rows) {
        for (const Term& term : row.terms) {
            coefficients.push_back(term.coefficient);
            columns.push_back(static_cast<int>(term.variable));
        }
        row_starts.push_back(static_cast<CoinBigIndex>(columns.size()));
        row_lower.push_back(row.sense == Sense::at_most ? -infinity : row.side);
        row_upper.push_back(row.sense == Sense::at_least ? infinity : row.side);
    }
    std::vector<double> lower;
    std::vector<double> upper;
    for (const Variable& variable : model.variables) {
        lower.push_back(variable.lower);
        upper.push_back(std::min(variable.upper, infinity));
    }
    std::vector<double> objective(lower.size());
    objective.front() = 1;
    const CoinPackedMatrix matrix(false, static_cast<int>(lower.size()), static_cast<int>(model.rows.size()),
                                  row_starts.back(), coefficients.data(), columns.data(), row_starts.data(),
                                  nullptr);
    solver.loadProblem(matrix, lower.data(), upper.data(), objective.data(), row_lower.data(),
                       row_upper.data());
    for (std::size_t column = 0; column < lower.size(); ++column) {
        if (model.variables[column].binary) {
            solver.setInteger(static_cast<int>(column));
        }
    }
}

/// Sharing out the tasks settles more than ordering them does.
void branch_on_vehicles_first(CbcModel& cbc, const RoutingModel& routing) {
    std::vector<int> by_variable(routing.model.variables.size(), 2);
    for (const auto& vehicles : routing.does) {
        for (const Index variable : vehicles) {
            by_variable[variable] = 1;
        }
    }
    std::vector<int> priorities;
    for (std::size_t variable = 0; variable < by_variable.size(); ++variable) {
        if (routing.model.variables[variable].binary) {
            priorities.push_back(by_variable[variable]);
        }
    }
    cbc.passInPriorities(priorities.data(), false);
}

/// Leaves in `watch` the best solution under the cutoff, and a bound on those that it has not ruled out.
void branch_and_bound(const RoutingModel& routing, double cutoff, double gain, Watch& watch) {
    OsiClpSolverInterface solver;
    solver.messageHandler()->setLogLevel(0);
    load_into(solver, routing.model);
    const PivotWatcher pivots(watch);
    solver.getModelPtr()->passInEventHandler(&pivots);
    // Not initialSolve, whose presolve and crash cannot be interrupted, and which takes over SIGINT.
    solver.resolve();
    if (watch.must_stop() || !solver.isProvenOptimal()) {
        return;
    }
    watch.bound = solver.getObjValue();

    CbcModel cbc(solver);
    cbc.setLogLevel(0);
    const NodeWatcher nodes(watch);
    cbc.passInEventHandler(&nodes);
    cbc.setCutoff(cutoff);
    cbc.setCutoffIncrement(gain);
    cbc.setIntegerTolerance(1e-9);
    cbc.setNumberStrong(0);
    cbc.setNumberBeforeTrust(0);
    branch_on_vehicles_first(cbc, routing);
    cbc.branchAndBound();
    watch.note_solution(cbc);
    if (!watch.interrupted && cbc.status() == 0) {
        watch.bound = Limit::none;
    }
}

}  // namespace

void improve_by_mip(SolverState& work, Formulation formulation, Budget& budget) {
    if (work.best.optimal || budget.exhausted()) {
        return;
    }
    const double unit = work.best.makespan / scaled_makespan;
    const RoutingModel routing = formulate(work, formulation, unit);
    const double grain = work.resolution.grain() / unit;
    const bool can_prove = grain >= finest_grain;
    const double gain = can_prove ? 0.7 * grain : finest_grain;
    const std::size_t variables = routing.model.variables.size();
    Watch watch{budget, 4 * (variables + routing.model.rows.size()), variables};
    if (!watch.must_stop()) {
        branch_and_bound(routing, scaled_makespan - gain, gain, watch);
    }
    if (!watch.values.empty()) {
        work.offer(routing.routes_in(watch.values, work.instance));
    }
    if (work.best.makespan / unit < scaled_makespan / 10) {
        // The tolerances were those of a far worse schedule, too coarse to prove anything of this one.
        improve_by_mip(work, formulation, budget);
        return;
    }
    // CBC looked only for gains over its own makespan, which a large K can leave below the real one.
    const double best = work.best.makespan / unit;
    const double cutoff = std::min(best, watch.values.empty() ? best : watch.values.front()) - gain;
    const double bound = std::min(watch.bound, cutoff) - bound_error;
    const bool is_proven = can_prove && bound > best - 0.9 * grain;
    work.bound_by(is_proven ? work.best.makespan : work.resolution.round_up(bound * unit));
}

}  // namespace quaysim::solvers
