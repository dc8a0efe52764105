#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

// The paper's scheduling problem: give tasks to vehicles, in order, so that the last one ends early.
// All times of an instance have one unit, whichever it is, and are finite and not negative.

namespace quaysim::solvers {

using Index = std::uint32_t;

struct Task {
    double duration = 0;
    /// Its earliest start.
    double release = 0;
    /// Driven after it, if it is its vehicle's last.
    double return_leg = 0;
    /// Work that follows it without the vehicle, and counts in the makespan.
    double tail = 0;
    /// Where it begins: a column of the travel times.
    Index origin = 0;
    /// Where it ends: a row of the travel times.
    Index destination = 0;

    /// From its end to the end of a route that stops there.
    double closing() const { return return_leg > tail ? return_leg : tail; }
};

struct Vehicle {
    double ready = 0;
    /// A row of the travel times.
    Index start = 0;
};

/// Times of driving empty. They need not be symmetric, nor obey the triangle inequality.
class TravelTimes {
public:
    TravelTimes() = default;
    TravelTimes(std::size_t rows, std::size_t columns)
        : rows_(rows), columns_(columns), times_(rows * columns) {}
    /// `times` holds one row after another.
    TravelTimes(std::size_t rows, std::size_t columns, std::vector<double> times)
        : rows_(rows), columns_(columns), times_(std::move(times)) {}

    std::size_t rows() const { return rows_; }
    std::size_t columns() const { return columns_; }
    double& operator()(std::size_t row, std::size_t column) { return times_[row * columns_ + column]; }
    double operator()(std::size_t row, std::size_t column) const { return times_[row * columns_ + column]; }
    const double* row(std::size_t row) const { return times_.data() + row * columns_; }
    const std::vector<double>& all() const { return times_; }

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<double> times_;
};

/// Tasks that share a station share its row or column, so only tasks that share none need a dense matrix.
struct Instance {
    std::vector<Task> tasks;
    /// At least one.
    std::vector<Vehicle> vehicles;
    TravelTimes travel;

    Index task_count() const { return static_cast<Index>(tasks.size()); }
    Index vehicle_count() const { return static_cast<Index>(vehicles.size()); }
    double empty(Index from, Index to) const { return travel(tasks[from].destination, tasks[to].origin); }
    double approach(Index vehicle, Index task) const {
        return travel(vehicles[vehicle].start, tasks[task].origin);
    }
};

/// For each vehicle, its tasks in order.
using Routes = std::vector<std::vector<Index>>;

/// The vehicles, grouped so that those of a group have the same ready time and approaches.
std::vector<std::vector<Index>> alike_vehicles(const Instance& instance);

/// Whether a release or a tail can make a route end later than the sum of its legs says.
bool depends_on_clock(const Instance& instance);

}  // namespace quaysim::solvers
