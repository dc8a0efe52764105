#pragma once

#include "model/calibration/breaks.hpp"
#include "model/calibration/gap_mixture.hpp"
#include "model/random/distribution.hpp"

namespace quaysim {

/// Interruptions that come at random in working time.
struct Interruptions {
    /// How many the log holds. A gap that may or may not hold one counts in part.
    double count = 0;
    Seconds total{};
    /// The mean working time from one to the next.
    Seconds time_between{};
    /// Equally likely lengths in seconds, rising, with the mean of all. Empty if there are none.
    std::vector<double> lengths;
    /// The standard error of `total`, as a share of it.
    double error = 0;
};

/// The moves on either side of a gap. The first two are in the order of JobKind, and so are the kinds that
/// the others end with.
enum class Succession : std::uint8_t { discharges, loads, load_then_discharge, discharge_then_load };

/// How the quay cranes of some calls worked.
struct CraneFit {
    /// What the stamps are rounded to.
    Seconds resolution{};
    /// From one lift to the next without a pause, over all cranes and both kinds of move.
    Seconds cycle{};
    /// The standard deviation of one crane's cycles of one kind, and the standard error of the mean, as
    /// shares of the mean.
    double cycle_spread = 0;
    double cycle_error = 0;
    bool is_lognormal = false;
    /// Multiples of `cycle`, by JobKind and by crane. They are exactly 1 unless the log shows a difference.
    std::array<double, 2> kind_factors{1, 1};
    IdVector<QuayCraneId, double> crane_factors;
    /// The standard deviation of the pace of a whole call, and of one crane within a call, as shares.
    double call_spread = 0;
    double stint_spread = 0;

    /// Of the pairs that twin_pairs counts, the share that is lifted together.
    double twin_share = 0;
    double twin_lifts = 0;
    double cycles = 0;
    Interruptions pauses;
    /// Pauses delay a call by this multiple of what they would if they came at random. It is below 1 where
    /// cranes pause when they have time to spare, or the others take over their work.
    double pause_scale = 1;
    Interruptions stoppages;
    DailyBreaks breaks;
    /// The time of all cranes between their first and last moves, and its parts other than cycles and pauses.
    Seconds crane_time{};
    Seconds in_breaks{};
    Seconds in_stoppages{};
    /// The working seconds from a call's first move to a crane's first, by is_main_crane.
    std::array<std::vector<double>, 2> start_delays;
    std::size_t calls = 0;

    /// The fits of the gaps. One without a succession is for all that have none of their own.
    std::vector<std::pair<std::optional<Succession>, GapMixture>> mixtures;

    Seconds cycle_of(QuayCraneId crane, JobKind kind) const {
        return cycle * crane_factors[crane] * kind_factors.at(static_cast<std::size_t>(kind));
    }
};

/// A fit needs this many gaps between one crane's moves.
inline constexpr std::size_t least_gaps = 10;

/// Nothing if there are too few gaps.
std::optional<CraneFit> fit_cranes(const MoveLog& log, const CallSample& calls);

/// Of at least one value.
double median_of(std::vector<double> values);

/// The twin lifts that a stint would make if it twinned all neighbours that can be.
std::size_t twin_pairs(const Stint& stint);

/// Whether a stint has most of the moves of the call's busiest. The others often join late.
bool is_main_crane(const Stint& stint, std::size_t most_moves);
std::size_t busiest_stint(const LoggedCall& call);

}  // namespace quaysim
