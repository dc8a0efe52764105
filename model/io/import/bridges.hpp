#pragma once

#include "model/io/import/plant.hpp"

namespace quaysim {

/// A layout is flat, so edges on different floors would exclude each other where they cross on the map.
/// This makes the upper one of each such pair a bridge, and no other, as a bridge crosses nothing at all.
void mark_bridges(Plant& plant);

}  // namespace quaysim
