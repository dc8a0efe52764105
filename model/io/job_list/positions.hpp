#pragma once

#include <optional>
#include <string_view>

#include "model/terminal/jobs.hpp"

// Positions as Navis N4 writes them: a letter for the sort of place, its name, and a slot. V-TERN_004-181086
// is on a vessel, and Y-TERM-3CA40 in the yard.

namespace quaysim {

bool is_position(std::string_view text);

/// Each is empty for a position of another sort.
std::string_view vessel_at(std::string_view position);
std::string_view yard_slot_at(std::string_view position);

/// The usual block of a slot: 3C of 3CA40 or 3C4008.2, and A12 of A12034.
std::string_view block_of_slot(std::string_view slot);

/// Whether the position is on a vessel or under this crane.
bool is_at_quay(std::string_view position, std::string_view crane);

/// Nothing if the positions do not tell.
std::optional<JobKind> kind_of_move(std::string_view from, std::string_view to, std::string_view crane);

}  // namespace quaysim
