#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "model/solvers/common/instance.hpp"

namespace quaysim::solvers {

/// Numbers keys in the order of their arrival. The exact solver lives in this table, and the standard
/// one, which allocates for each key, is several times slower.
template <class Key>
class KeyIndex {
public:
    static constexpr Index absent = ~Index{0};

    Index size() const { return static_cast<Index>(keys_.size()); }
    Key key(Index number) const { return keys_[number]; }
    Index find(Key key) const { return slots_[slot_of(key)]; }

    /// The key's number, which is the former size() if the key is new.
    Index insert(Key key) {
        Index& slot = slots_[slot_of(key)];
        if (slot != absent) {
            return slot;
        }
        slot = size();
        keys_.push_back(key);
        if (keys_.size() * 3 > slots_.size()) {
            spread_over(slots_.size() * 4);
        }
        return size() - 1;
    }

    /// Empties it, and keeps room for about as many keys again.
    void clear() {
        const std::size_t slots = std::bit_ceil(keys_.size() * 4 + least_slots);
        keys_.clear();
        spread_over(slots);
    }

private:
    static constexpr std::size_t least_slots = 64;

    std::size_t slot_of(Key key) const {
        constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
        std::size_t slot = (key * golden_ratio) >> shift_;
        while (slots_[slot] != absent && keys_[slots_[slot]] != key) {
            slot = (slot + 1) & (slots_.size() - 1);
        }
        return slot;
    }

    void spread_over(std::size_t slots) {
        slots_.assign(slots, absent);
        shift_ = 64 - std::countr_zero(slots);
        for (Index number = 0; number < size(); ++number) {
            slots_[slot_of(keys_[number])] = number;
        }
    }

    std::vector<Key> keys_;
    std::vector<Index> slots_ = std::vector<Index>(least_slots, absent);
    int shift_ = 64 - std::countr_zero(least_slots);
};

}  // namespace quaysim::solvers
