#include "sim/engine/actor.hpp"

#include "model/base/problem.hpp"

namespace quaysim {

void Actor::refuse_overflow() const {
    throw InputError(Problem{{},
                             name() + " would be busy for over 300 years, which is past the end of the clock",
                             "Check the units of the scenario's times, speeds and lengths"});
}

}  // namespace quaysim
