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

inline void DrawBatch::generate_one(std::size_t index) {
    const r123::Philox4x32::ctr_type bits =
        r123::Philox4x32{}({{counts_[index], streams_.run_, subjects_[index], details_[index]}},
                           {{streams_.key_[0], streams_.key_[1]}});
    bits_[0][index] = bits[0];
    bits_[1][index] = bits[1];
    bits_[2][index] = bits[2];
    bits_[3][index] = bits[3];
}

// GCC compiles it for each of these, and the program takes the best that its processor has. The arithmetic
// is on whole numbers, so all give the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
[[gnu::flatten, gnu::target_clones("arch=x86-64-v4", "avx2", "default")]]
#endif
void DrawBatch::generate_all() {
    for (std::size_t index = 0; index < capacity; ++index) {
        generate_one(index);
    }
}

void DrawBatch::generate(std::size_t count) {
    if (count > capacity / 2) {
        generate_all();
        return;
    }
    for (std::size_t index = 0; index < count; ++index) {
        generate_one(index);
    }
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
