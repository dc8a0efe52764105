#pragma once

#include <algorithm>
#include <limits>

#include "model/terminal/layout.hpp"

namespace quaysim {

/// What a dispatcher knows of the room in a yard block.
struct BlockSlots {
    explicit BlockSlots(const YardBlock& block)
        : capacity(block.capacity.value_or(std::numeric_limits<int>::max())), room(capacity - block.stock) {}

    /// The room that a box with a choice may take. Up to a tenth of a block is kept for those that have none.
    std::int64_t spare() const { return room - std::min(promised, capacity / 10); }

    std::int64_t capacity;
    /// The slots that are neither filled nor allotted to a job.
    std::int64_t room;
    /// In a yard that lasts: the boxes yet to come that can go nowhere else, and the lifts on the cranes'
    /// lists that it has yet to stack or fetch.
    std::int64_t promised = 0;
    int lifts = 0;
};

using YardSlots = IdVector<YardBlockId, BlockSlots>;

}  // namespace quaysim
