#include "sim/dispatch/policy.hpp"

namespace quaysim {
namespace {

/// The next job in the list.
class Fifo final : public Policy {
public:
    using Policy::Policy;

    JobId choose(const FreeVehicle& /*vehicle*/) override { return board().first_open(); }
};

}  // namespace

PolicyDefinition fifo_policy() {
    return live_policy<Fifo>();
}

}  // namespace quaysim
