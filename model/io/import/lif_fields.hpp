#pragma once

#include <limits>

#include "model/io/document/document.hpp"
#include "model/io/import/curves.hpp"

// Single fields of a LIF file, in any of its versions. Mistakes are noted in the document.

namespace quaysim {

/// LIF bounds few of its numbers.
inline constexpr double any_size = std::numeric_limits<double>::max();

/// Exporters write "" and [] for what they do not know.
bool is_given(const Value& value);

/// The field under its name in 1.0, or else under that in 2.0.
Value renamed_field(const Value& map, std::string_view old_key, std::string_view new_key);

std::string lif_word(const Value& value);

/// The types that some properties are for. 2.0 has no ids, and 1.0 suggests making them like this.
std::vector<std::string> vehicle_types_of(const Value& properties);

/// The keys of a vehicle type's properties that are read, and `more`.
Words with_type_keys(const Value& properties, Words more);

bool bars_every_load(const Value& properties);

Value lif_field(const Value& map, std::string_view key);

Point lif_point(const Value& map);

Spline lif_spline(const Value& trajectory);

}  // namespace quaysim
