#pragma once

#include "sim/dispatch/job_board.hpp"
#include "sim/rolling/expected_work.hpp"

namespace quaysim::rolling {

/// Spreads the charging that a call needs over its time. Vehicles that start alike run low together, and
/// would then all stand in line, so the emptiest go early where the chargers could not otherwise serve each
/// in time.
class ChargingPlan {
public:
    /// The scenario must have batteries.
    ChargingPlan(const JobBoard& board, const ExpectedWork& work);

    /// Each planning tells it when the call is expected to end.
    void expect_end(Millis end) { end_ = end; }

    bool is_due(VehicleId vehicle, Millis now);
    /// With this much, a vehicle gets to the end of the call.
    KilowattHours needed(Millis now) const;

private:
    /// What each vehicle is expected to use until the end.
    KilowattHours use_left(Millis now) const;

    const JobBoard& board_;
    const Battery& battery_;
    KilowattHours for_each_job_;
    /// At this charge a vehicle must go, whatever the plan.
    KilowattHours floor_;
    /// Means over the charging places. A place does one or the other.
    int places_ = 0;
    Seconds swap_time_{};
    Seconds time_for_each_kwh_{};
    Seconds detour_;
    Millis end_{};
    std::vector<KilowattHours> working_;
};

}  // namespace quaysim::rolling
