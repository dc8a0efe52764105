#pragma once

#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace quaysim::solvers {

/// A search's random choices: Steele, Lea and Flood's SplitMix64. A keyed draw would cost as much as a move.
class Rng {
public:
    explicit Rng(std::uint64_t seed) : state_(seed) {}

    /// From 0 up to, but without, `count`.
    std::uint32_t below(std::size_t count) {
        return static_cast<std::uint32_t>((next() >> 32U) * count >> 32U);
    }
    /// The same, with the low numbers more likely.
    std::uint32_t low(std::size_t count) {
        const std::uint64_t bits = next();
        return static_cast<std::uint32_t>(((bits >> 48U) * (bits & 0xFFFFU)) * count >> 32U);
    }
    bool one_in(std::size_t count) { return below(count) == 0; }
    /// Strictly between 0 and 1.
    double uniform() { return (static_cast<double>(next() >> 12U) + 0.5) * 0x1p-52; }
    double exponential() { return -std::log(uniform()); }

    template <class Value>
    void shuffle(std::vector<Value>& values) {
        for (std::size_t count = values.size(); count > 1; --count) {
            std::swap(values[count - 1], values[below(count)]);
        }
    }

private:
    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31U);
    }

    std::uint64_t state_;
};

}  // namespace quaysim::solvers
