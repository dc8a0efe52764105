#pragma once

#include "model/terminal/layout.hpp"
#include "tests/support/dice.hpp"

namespace quaysim {

/// Every length is a multiple of 5 m, unless it is a generated terminal.
Layout random_layout(Dice& dice);

}  // namespace quaysim
