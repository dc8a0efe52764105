#pragma once

#include "model/terminal/layout.hpp"
#include "tests/support/rng.hpp"

namespace quaysim {

/// Every length is a multiple of 5 m, unless it is a generated terminal.
Layout random_layout(Rng& rng);

}  // namespace quaysim
