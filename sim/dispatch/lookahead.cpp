#include "sim/dispatch/policy.hpp"
namespace quaysim {
std::unique_ptr<Policy> make_lookahead(const JobBoard& board) {
    return make_inventory(board);
}
}  // namespace quaysim
