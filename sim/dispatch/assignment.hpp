#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace quaysim {

/// Gives each row a column of its own at the least total cost, by shortest augmenting paths. It keeps its
/// memory between calls. Boost.Graph's weighted matching is for general graphs, and far slower.
class Assignment {
public:
    /// `costs` holds row after row, and there are no more rows than columns. Gives each row's column.
    /// An infinite cost rules a match out, so long as some assignment is left.
    const std::vector<std::size_t>& solve(std::span<const double> costs, std::size_t columns);

private:
    struct Column {
        std::size_t row;
        double price;
        double distance;
        std::size_t reached_from;
        bool settled;
    };

    void add_row(std::size_t row, std::span<const double> costs);

    std::vector<Column> columns_;
    std::vector<std::size_t> column_of_;
};

}  // namespace quaysim
