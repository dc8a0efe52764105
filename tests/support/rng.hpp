#pragma once

#include <vector>

#include "model/random/draws.hpp"

namespace quaysim {

/// Seeded choices for tests.
class Rng {
public:
    explicit Rng(std::uint32_t seed) : draws_(RandomStreams(seed, 0).draws(Purpose::planning, 0)) {}

    bool chance(double probability) { return draws_.uniform() < probability; }
    int between(int least, int most) {
        const int count = most - least + 1;
        return least + static_cast<int>(draws_.below(static_cast<std::size_t>(count)));
    }
    std::size_t below(std::size_t count) { return draws_.below(count); }
    template <class Value>
    Value one_of(const std::vector<Value>& values) {
        return values[below(values.size())];
    }

private:
    Draws draws_;
};

}  // namespace quaysim
