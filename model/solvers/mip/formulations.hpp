#pragma once

#include "model/solvers/common/evaluate.hpp"
#include "model/solvers/common/options.hpp"
#include "model/solvers/common/solver_state.hpp"
#include "model/solvers/mip/linear_model.hpp"

namespace quaysim::solvers {

/// The variable that says whether a vehicle does one task straight after another. The number of tasks
/// stands for the virtual first task in `from`, and for the virtual last one in `to`.
struct ArcVariable {
    Index vehicle;
    Index from;
    Index to;
    Index variable;
};

struct RoutingModel {
    LinearModel model;
    std::vector<ArcVariable> arcs;
    /// By task, then by vehicle: whether the vehicle does the task.
    std::vector<std::vector<Index>> does;

    Routes routes_in(const std::vector<double>& values, const Instance& instance) const;
};

/// The tight one leaves out what cannot be in a schedule as good as the best so far.
/// Times are counted in `unit`.
RoutingModel formulate(const SolverState& work, Formulation formulation, double unit = 1);

}  // namespace quaysim::solvers
