#pragma once

#include "tools/calibrate/calibration.hpp"

namespace quaysim::calibrate {

/// One page that needs no script and no other file.
std::string calibration_page(const Calibration& calibration);

}  // namespace quaysim::calibrate
