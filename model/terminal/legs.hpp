#pragma once

#include "model/terminal/motion.hpp"

namespace quaysim {

/// A shortest route, driven from rest to rest with nobody in the way.
struct Leg {
    std::vector<LaneId> lanes;
    /// For each lane, without congestion.
    std::vector<Seconds> times;
};

/// Remembers legs, as a terminal's jobs drive the same ones again and again. Each has one place that it can
/// be kept in, which makes a look-up short. Very long ones are not kept, which bounds the memory.
class Legs {
public:
    Legs(const Router& router, const Motion& motion) : router_(router), motion_(motion) {}

    /// Good until the next call. The route must exist.
    const Leg& find(NodeId from, NodeId to, Cargo cargo) const {
        const std::uint64_t key = std::uint64_t{from.index()} << 33U | std::uint64_t{to.index()} << 1U |
                                  static_cast<unsigned>(cargo);
        // Fibonacci hashing.
        Kept& kept = kept_[key * 0x9e3779b97f4a7c15 >> (64 - place_bits)];
        return kept.key == key ? kept.leg : work_out(from, to, cargo, key, kept);
    }

private:
    static constexpr unsigned place_bits = 12;
    static constexpr std::size_t most_lanes_kept = 256;
    static constexpr std::uint64_t no_key = std::numeric_limits<std::uint64_t>::max();

    struct Kept {
        std::uint64_t key = no_key;
        Leg leg;
    };

    [[gnu::noinline]] const Leg& work_out(NodeId from, NodeId to, Cargo cargo, std::uint64_t key,
                                          Kept& kept) const;

    const Router& router_;
    const Motion& motion_;
    mutable std::vector<Kept> kept_{std::size_t{1} << place_bits};
    mutable Leg latest_;
    mutable SpeedProfile profile_;
};

}  // namespace quaysim
