#pragma once

#include <optional>
#include <vector>

#include "sim/study/questions/sampler.hpp"
#include "sim/study/statistics/statistics.hpp"

namespace quaysim::study {

/// In any one currency.
struct HourlyCosts {
    double agv = 0;
    double vessel = 0;

    /// Where the measure is a mean over calls, the fleet is paid for the time between them, whatever they
    /// take.
    std::optional<double> seconds_between_calls;

    /// A call costs `fixed` and so much for each second that it takes.
    double per_second(int fleet) const { return (vessel + (seconds_between_calls ? 0 : agv * fleet)) / 3600; }
    double fixed(int fleet) const { return agv * fleet * seconds_between_calls.value_or(0) / 3600; }
};

/// With costs the search is for the cheapest fleet that keeps any deadline, with only a deadline or a least
/// mean for the smallest that keeps it, and with none of them for the knee.
struct FleetGoal {
    std::optional<double> deadline;
    /// The chance of keeping the deadline that is asked for.
    double confidence = 0.95;
    std::optional<HourlyCosts> costs;
    /// The knee is the smallest fleet whose mean is within this share of the best.
    double tolerance = 0.05;
    /// The measure's mean must be shown to be this or more.
    std::optional<double> least_mean;
};

struct FleetQuestion : FleetGoal {
    int smallest = 1;
    int largest = 1;
    /// If given, fleets beyond this are tried only while doubling the fleet still lowers the mean.
    std::optional<int> usual_largest;
    std::uint32_t runs = 1;
};

struct FleetChoice {
    /// Empty if none keeps the deadline.
    std::optional<int> fleet;
    /// The fleet with the best mean, for the knee and where none will do.
    std::optional<int> fastest;
    /// Other fleets that more runs might show to be the answer.
    std::vector<int> rivals;
    /// The end of the range that was in question.
    int largest = 1;
    /// The runs that each fleet got, from the smallest up.
    std::vector<RunSlice> tried;
};

/// The sampler's case c has `smallest` + c vehicles. No fleet is judged by how its neighbours do.
FleetChoice choose_fleet(Sampler& sampler, const FleetQuestion& question);

/// The chance of keeping the deadline, with bounds that each hold with 95%.
Estimate chance_on_time(std::size_t late_runs, std::size_t runs, bool random);

/// The mean, with bounds that each hold with 95%.
Estimate mean_with_bounds(Sample sample, bool random);

/// The fewest runs that can show a chance of `confidence`, which they do if none of them is late.
double runs_to_show(double confidence);

}  // namespace quaysim::study
