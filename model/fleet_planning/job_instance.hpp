#pragma once

#include <optional>

#include "model/solvers/common/instance.hpp"
#include "model/terminal/terminal.hpp"

namespace quaysim {

/// The scenario in free traffic without crane queues, in milliseconds. Task i is job i.
/// It has the times of the run with these streams, or else the expected ones.
solvers::Instance job_instance(const Terminal& terminal, const std::optional<RandomStreams>& streams);

}  // namespace quaysim
