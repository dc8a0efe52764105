#pragma once

#include "model/terminal/layout.hpp"

namespace quaysim {

/// For each part of a layout, whether it goes.
struct Removal {
    std::vector<bool> nodes;
    std::vector<bool> edges;
    std::vector<bool> quay_cranes;
    std::vector<bool> yard_blocks;
    std::vector<bool> chargers;
    std::vector<bool> berths;
};

/// Takes the parts out of the layout and out of all that refers to them. A node takes its edges along. Gives,
/// in words, each station and berth that is left with nothing.
std::vector<std::string> remove_parts(Removal removal, Layout& layout);

}  // namespace quaysim
