#include "sim/dispatch/assignment.hpp"

#include <limits>
#include <utility>

namespace quaysim {
namespace {

constexpr std::size_t nobody = std::numeric_limits<std::size_t>::max();
constexpr double unreached = std::numeric_limits<double>::infinity();

}  // namespace

const std::vector<std::size_t>& Assignment::solve(std::span<const double> costs, std::size_t columns) {
    columns_.assign(columns, {nobody});
    column_of_.assign(costs.size() / columns, nobody);
    for (std::size_t row = 0; row < column_of_.size(); ++row) {
        add_row(row, costs);
    }
    return column_of_;
}

/// Dijkstra's search from the new row to a free column. The prices keep every step of it from being negative.
void Assignment::add_row(std::size_t row, std::span<const double> costs) {
    const std::size_t width = columns_.size();
    for (Column& column : columns_) {
        column.distance = unreached;
        column.settled = false;
    }
    std::size_t nearest = 0;
    for (double offset = 0; row != nobody;) {
        double least = unreached;
        for (std::size_t index = 0; index < width; ++index) {
            Column& column = columns_[index];
            if (column.settled) {
                continue;
            }
            if (const double distance = offset + costs[row * width + index] + column.price;
                distance < column.distance) {
                column.distance = distance;
                column.reached_from = row;
            }
            if (column.distance < least) {
                least = column.distance;
                nearest = index;
            }
        }
        columns_[nearest].settled = true;
        row = columns_[nearest].row;
        offset = row == nobody ? 0 : least - costs[row * width + nearest] - columns_[nearest].price;
    }
    for (Column& column : columns_) {
        column.price += column.settled ? columns_[nearest].distance - column.distance : 0;
    }
    while (nearest != nobody) {
        columns_[nearest].row = columns_[nearest].reached_from;
        nearest = std::exchange(column_of_[columns_[nearest].row], nearest);
    }
}

}  // namespace quaysim
