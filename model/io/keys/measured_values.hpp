#pragma once

#include "model/io/keys/value_types.hpp"

namespace quaysim {

/// The values of {dist: empirical, file: ..., column: ...}. Nothing, with errors in the document, if one is
/// wrong.
std::optional<std::vector<double>> read_measured_values(const Value& map, const types::Number& number);
Schema measured_values_schema();

}  // namespace quaysim
