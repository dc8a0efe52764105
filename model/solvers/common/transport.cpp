#include "model/solvers/common/transport.hpp"

#include <algorithm>
#include <numeric>

namespace quaysim::solvers {
namespace {

class Shipper {
public:
    explicit Shipper(const TransportProblem& problem)
        : cost_(problem.cost),
          supply_(problem.supply),
          demand_(problem.demand),
          prices_{std::vector<double>(supply_.size(), Limit::none),
                  std::vector<double>(demand_.size(), Limit::none)},
          shipments_(demand_.size()),
          reached_by_(demand_.size()),
          reached_through_(supply_.size()) {
        for (Index row = 0; row < supply_.size(); ++row) {
            for (Index column = 0; column < demand_.size(); ++column) {
                prices_.column[column] = std::min(prices_.column[column], cost_(row, column));
            }
        }
        for (Index row = 0; row < supply_.size(); ++row) {
            for (Index column = 0; column < demand_.size(); ++column) {
                prices_.row[row] = std::min(prices_.row[row], cost_(row, column) - prices_.column[column]);
            }
        }
    }

    TransportPrices solve(Budget& budget) {
        for (Index row = 0; row < supply_.size(); ++row) {
            while (supply_[row] > 0 && !budget.exhausted()) {
                const Index column = find_shortest_path(row);
                reprice(distance_[column]);
                ship(row, column);
                budget.spend((rows_.size() + settled_.size()) * demand_.size() / 2 + 1);
            }
        }
        return prices_;
    }

private:
    static constexpr Index unreached = ~Index{0};
    struct Shipment {
        Index row;
        Index amount;
    };
    struct ReachedRow {
        Index row;
        double distance;
    };

    /// Dijkstra's search for the nearest column with demand left. A full one leads on to its suppliers.
    Index find_shortest_path(Index source) {
        distance_.assign(demand_.size(), Limit::none);
        open_.resize(demand_.size());
        std::iota(open_.begin(), open_.end(), 0);
        settled_.clear();
        rows_.clear();
        std::fill(reached_through_.begin(), reached_through_.end(), unreached);
        reach(source, 0, 0);
        while (true) {
            const Index column = take_nearest();
            if (demand_[column] > 0) {
                return column;
            }
            settled_.push_back(column);
            for (const Shipment& shipment : shipments_[column]) {
                if (reached_through_[shipment.row] == unreached) {
                    reach(shipment.row, column, distance_[column]);
                }
            }
        }
    }

    void reach(Index row, Index through, double distance) {
        reached_through_[row] = through;
        rows_.push_back({row, distance});
        const double* costs = cost_.row(row);
        const double base = distance - prices_.row[row];
        for (const Index column : open_) {
            const double via_row = base + costs[column] - prices_.column[column];
            if (via_row < distance_[column]) {
                distance_[column] = via_row;
                reached_by_[column] = row;
            }
        }
    }

    Index take_nearest() {
        std::size_t nearest = 0;
        double least = Limit::none;
        for (std::size_t at = 0; at < open_.size(); ++at) {
            const double distance = distance_[open_[at]];
            if (distance <= least && (distance < least || demand_[open_[at]] > 0)) {
                least = distance;
                nearest = at;
            }
        }
        const Index column = open_[nearest];
        open_[nearest] = open_.back();
        open_.pop_back();
        return column;
    }

    void reprice(double length) {
        for (const ReachedRow& reached : rows_) {
            prices_.row[reached.row] += length - reached.distance;
        }
        for (const Index column : settled_) {
            prices_.column[column] -= length - distance_[column];
        }
    }

    Index& shipped(Index row, Index column) {
        for (Shipment& shipment : shipments_[column]) {
            if (shipment.row == row) {
                return shipment.amount;
            }
        }
        return shipments_[column].emplace_back(Shipment{row, 0}).amount;
    }

    void ship(Index source, Index sink) {
        Index amount = std::min(supply_[source], demand_[sink]);
        for (Index row = reached_by_[sink]; row != source; row = reached_by_[reached_through_[row]]) {
            amount = std::min(amount, shipped(row, reached_through_[row]));
        }
        supply_[source] -= amount;
        demand_[sink] -= amount;
        shipped(reached_by_[sink], sink) += amount;
        for (Index row = reached_by_[sink]; row != source;) {
            const Index column = reached_through_[row];
            shipped(row, column) -= amount;
            std::erase_if(shipments_[column], [](const Shipment& shipment) { return shipment.amount == 0; });
            row = reached_by_[column];
            shipped(row, column) += amount;
        }
    }

    const TravelTimes& cost_;
    std::vector<Index> supply_;
    std::vector<Index> demand_;
    TransportPrices prices_;
    /// By column.
    std::vector<std::vector<Shipment>> shipments_;

    std::vector<double> distance_;
    std::vector<Index> reached_by_;
    std::vector<Index> reached_through_;
    std::vector<Index> open_;
    std::vector<Index> settled_;
    std::vector<ReachedRow> rows_;
};

}  // namespace

TransportPrices solve_transport(const TransportProblem& problem, Budget& budget) {
    return Shipper(problem).solve(budget);
}

}  // namespace quaysim::solvers
