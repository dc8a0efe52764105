#pragma once

#include "model/solvers/common/budget.hpp"
#include "model/solvers/common/instance.hpp"

namespace quaysim::solvers {

/// Ship every row's supply to meet every column's demand at least cost. The two add up to the same.
struct TransportProblem {
    std::vector<Index> supply;
    std::vector<Index> demand;
    TravelTimes cost;
};

/// A row's and a column's price never add up to more than their cost.
struct TransportPrices {
    std::vector<double> row;
    std::vector<double> column;
};

/// By successive shortest paths. The prices are optimal unless the budget runs out.
TransportPrices solve_transport(const TransportProblem& problem, Budget& budget);

}  // namespace quaysim::solvers
