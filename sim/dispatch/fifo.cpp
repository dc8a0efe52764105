#include "sim/dispatch/policy.hpp"

namespace quaysim {
namespace {

/// The next job in the list.
class Fifo final : public Policy {
public:
    explicit Fifo(const JobBoard& board) : board_(board) {}

    JobId choose(const FreeVehicle& /*vehicle*/) override { return board_.first_open(); }

private:
    const JobBoard& board_;
};

}  // namespace

std::unique_ptr<Policy> make_fifo(const JobBoard& board) {
    return std::make_unique<Fifo>(board);
}

}  // namespace quaysim
