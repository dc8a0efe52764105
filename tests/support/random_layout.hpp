#pragma once

#include "model/terminal/layout.hpp"
#include "tests/support/rng.hpp"

namespace quaysim {

/// Lengths are written out, from a few values, unless it is a generated terminal.
Layout random_layout(Rng& rng);

}  // namespace quaysim
