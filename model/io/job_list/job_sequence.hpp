#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/terminal/jobs.hpp"

namespace quaysim {

/// A whole number, which a spreadsheet may have given zero decimals or marks between thousands.
std::optional<double> sequence_number(std::string_view text);

/// Puts jobs in the order of their numbers. Where cranes count separately, so that numbers repeat, each
/// crane keeps its places in the list and fills them in its own order. Ties keep the list's order.
void put_in_sequence(const std::vector<double>& sequence, Jobs& jobs);

}  // namespace quaysim
