#pragma once

#include "model/terminal/calls.hpp"
#include "model/terminal/handling_times.hpp"

namespace quaysim {

/// A time before which the last vessel of a run cannot have left. Each is taken to berth as it arrives, and
/// to get all the cranes that it may have, which never wait.
Millis bound_from_calls(const Scenario& scenario, const Quay& quay, const IdVector<VesselId, Call>& calls,
                        const HandlingTimes& times, RandomStreams streams);

}  // namespace quaysim
