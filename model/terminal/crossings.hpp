#pragma once

#include "model/terminal/layout.hpp"

namespace quaysim {

/// Warnings of edges that cross on the map without a node, where vehicles would pass through each other.
std::vector<Problem> find_open_crossings(const Layout& layout);

}  // namespace quaysim
