#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/terminal/jobs.hpp"

namespace quaysim {

/// A whole number, which a spreadsheet may have given zero decimals or marks between thousands.
std::optional<double> sequence_number(std::string_view text);

/// A number, and the name before it if there is one: QC1_ and 1 of QC1_0001.
struct PlaceInSequence {
    std::string name;
    double number = 0;
};
std::optional<PlaceInSequence> place_in_sequence(std::string_view text);

/// Puts jobs in the order of their numbers. Where cranes count separately, so that numbers repeat or their
/// names differ, each crane keeps its places in the list and fills them in its own order. Ties keep the
/// list's order.
void put_in_sequence(const std::vector<PlaceInSequence>& sequence, Jobs& jobs);

}  // namespace quaysim
