#pragma once

#include "model/terminal/motion.hpp"

namespace quaysim {

/// A shortest route, driven from rest to rest with nobody in the way.
struct Leg {
    std::vector<EdgeId> edges;
    /// For each edge, without congestion.
    std::vector<Seconds> times;
};

/// Remembers legs, as a terminal's jobs drive the same ones again and again. Each has one place that it can
/// be kept in, which bounds the memory and makes a look-up short.
class Legs {
public:
    Legs(const Router& router, const Motion& motion) : router_(router), motion_(motion) {}

    /// Good until the next call. The route must exist.
    const Leg& find(NodeId from, NodeId to, Cargo cargo) const {
        const std::uint64_t key = std::uint64_t{from.index()} << 33U | std::uint64_t{to.index()} << 1U |
                                  static_cast<unsigned>(cargo);
        // Fibonacci hashing.
        Kept& kept = kept_[key * 0x9e3779b97f4a7c15 >> (64 - place_bits)];
        if (kept.key != key) {
            work_out(from, to, cargo, kept.leg);
            kept.key = key;
        }
        return kept.leg;
    }

private:
    static constexpr unsigned place_bits = 12;

    struct Kept {
        std::uint64_t key = std::numeric_limits<std::uint64_t>::max();
        Leg leg;
    };

    [[gnu::noinline]] void work_out(NodeId from, NodeId to, Cargo cargo, Leg& leg) const;

    const Router& router_;
    const Motion& motion_;
    mutable std::vector<Kept> kept_{std::size_t{1} << place_bits};
};

}  // namespace quaysim
