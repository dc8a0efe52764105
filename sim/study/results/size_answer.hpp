#pragma once

#include <string>

#include "sim/study/studies/summary.hpp"

namespace quaysim::study::phrases {

/// The fleet or design that `size` recommends, or that none will do, with the runners-up.
std::string answer_to_size(const Summary& summary);

}  // namespace quaysim::study::phrases
