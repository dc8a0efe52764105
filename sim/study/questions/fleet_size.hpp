#pragma once

#include <optional>
#include <set>
#include <vector>

#include "sim/study/questions/sampler.hpp"
#include "sim/study/statistics/statistics.hpp"

namespace quaysim::study {

/// In any one currency.
struct HourlyCosts {
    double agv = 0;
    /// With it, what counts is the cost of a call. Without, it is the equipment's cost for an hour.
    std::optional<double> vessel;
};

/// What a fleet must achieve: a deadline, a least mean, or with neither and no vessel's cost, the knee. Of
/// those that do, the answer is the cheapest, or without costs the smallest.
struct FleetGoal {
    std::optional<double> deadline;
    /// The chance of keeping the deadline that is asked for.
    double confidence = 0.95;
    std::optional<HourlyCosts> costs;
    /// At the knee the mean is within this share of the best.
    double tolerance = 0.05;
    /// The mean of the measure, a percentage, must be shown to be this or more.
    std::optional<double> least_mean;

    bool weighs_time() const { return costs && costs->vessel; }
    bool seeks_knee() const { return !deadline && !least_mean && !weighs_time(); }
};

/// All of a terminal but the size of its fleet.
struct Design {
    /// Rising.
    std::vector<int> fleets;
    /// If given, fleets beyond this are tried only while doubling the fleet still improves the mean.
    std::optional<int> usual_largest;
    /// Of its equipment, without the AGVs.
    double hourly_cost = 0;
    /// Where the measure is a mean over calls, they share the equipment from the first arrival until a mean
    /// stay after the last.
    double calls = 1;
    double seconds_of_arrivals = 0;
};

struct Candidate {
    std::size_t design = 0;
    int fleet = 0;
};

struct FleetQuestion : FleetGoal {
    std::vector<Design> designs;
    /// The most for one candidate.
    std::uint32_t runs = 1;

    /// Design by design. These are the sampler's cases.
    std::vector<Candidate> candidates() const;
    double hourly_cost(Candidate candidate) const;
    /// Of a call that takes this long, or without a vessel's cost, of an hour.
    double cost(Candidate candidate, double seconds) const;
    /// With which a candidate that falls short may pass. Bonferroni's rule shares it out among the designs.
    double risk() const { return usual_risk / static_cast<double>(designs.size()); }
    /// The fewest runs that can show the confidence, which they do if none of them is late.
    double runs_to_show() const;
};

/// Candidates are given by their positions.
struct FleetChoice {
    /// Empty if none will do.
    std::optional<std::size_t> chosen;
    /// The one with the best mean, for the knee and where none will do.
    std::optional<std::size_t> fastest;
    /// Others that more runs might show to be the answer, the cheapest first.
    std::vector<std::size_t> rivals;
    /// Those of them that do meet the goal, at the same price.
    std::set<std::size_t> as_cheap;
    /// For each design, the largest fleet that was in question.
    std::vector<int> largest;
    /// The runs that each candidate got, in their order. Those that needed none are left out.
    std::vector<RunSlice> tried;
    /// How many needed none because of the lower bound.
    std::size_t dropped_by_bound = 0;
    /// Those that are out because the yard was full in a run.
    std::set<std::size_t> overflowing;
};

/// No fleet is judged by how its neighbours do, since more vehicles need not help. Throws
/// CaseOverflows if the yard overflows with every fleet in question.
FleetChoice choose_fleet(Sampler& sampler, const FleetQuestion& question);

/// The mean, with bounds that each miss with the chance `risk`.
Estimate percentage_with_bounds(Sample sample, bool random, double risk);

}  // namespace quaysim::study
