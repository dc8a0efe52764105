#pragma once

#include "model/calibration/crane_fit.hpp"

namespace quaysim {

/// Of the time from a call's first move to its last.
struct CallPrediction {
    Seconds median{};
    /// The 5th and the 95th percentile.
    Seconds low{};
    Seconds high{};
};

/// It knows which boxes each crane moved, in order, and when the call began. It reads no other time of the
/// call.
CallPrediction predict_call(const LoggedCall& call, const CraneFit& fit, std::size_t samples, Draws draws);

/// As fit_cranes, and then sets `pause_scale` so that these calls take as long as they did.
std::optional<CraneFit> fit_calls(const MoveLog& log, const CallSample& calls);

}  // namespace quaysim
