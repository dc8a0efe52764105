#pragma once

#include "model/base/problem.hpp"

namespace quaysim {

/// A box found no slot. Unlike other bad input, this may be the doing of too small a fleet.
class YardFull : public InputError {
public:
    using InputError::InputError;
};

}  // namespace quaysim
