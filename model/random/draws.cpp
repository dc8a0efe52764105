#include "model/random/draws.hpp"

#include <Random123/philox.h>

#include <cmath>

namespace quaysim {

void Draws::refill() {
    const r123::Philox4x32::ctr_type bits =
        r123::Philox4x32{}({{counter_[0], counter_[1], counter_[2], counter_[3]}}, {{key_[0], key_[1]}});
    block_ = {std::uint64_t{bits[0]} << 32U | bits[1], std::uint64_t{bits[2]} << 32U | bits[3]};
    left_ = block_.size();
    ++counter_[0];
}

// Marsaglia's polar method.
double Draws::standard_normal() {
    while (true) {
        const double x = 2 * uniform() - 1;
        const double y = 2 * uniform() - 1;
        const double square = x * x + y * y;
        if (square < 1) {
            return x * std::sqrt(-2 * std::log(square) / square);
        }
    }
}

}  // namespace quaysim
