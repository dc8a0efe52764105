#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/terminal/layout.hpp"

namespace quaysim {

/// A pattern has * and ?, and matches in any letter case a station's id, name or type, or else a node's id.
/// Each match is one station, but NAME=PATTERN joins all matches into one.
using Patterns = std::vector<std::string>;

struct ImportOptions {
    Patterns quay_cranes;
    Patterns yard_blocks;
    Patterns chargers;
    Patterns parking;
    Patterns holding;
    /// The chargers' power, which neither format gives.
    std::optional<Kilowatts> charger_power;
    /// The vehicle type, or in openTCS the routing group, and the level of a LIF file. Empty means all.
    std::string vehicle_type;
    std::string level;
    /// Whether two opposite edges along one course are two lanes, and not one.
    bool separate_lanes = false;
};

struct ForeignStation : Station {
    /// Its name in LIF, or its type in openTCS. Patterns match this as well as its id.
    std::string label;
    /// Its type in LIF 2.0, which they match too.
    std::string type;
};

struct ImportedLayout {
    Layout layout;
    /// The stations that were given no role.
    std::vector<ForeignStation> unassigned;
    std::vector<Problem> warnings;
};

/// Reads VDMA LIF JSON or openTCS XML, whichever it is. Throws an InputError.
ImportedLayout import_layout(std::string_view bytes, const std::string& file,
                             const ImportOptions& options = {});

/// The layout, with the stations left to assign as comments.
std::string imported_yaml(const ImportedLayout& imported);

}  // namespace quaysim
