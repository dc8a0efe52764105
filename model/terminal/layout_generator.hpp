#pragma once

#include "model/terminal/layout.hpp"

namespace quaysim {

/// In their order along the quay. Each list is empty, or has a name for every station.
struct StationNames {
    std::vector<std::string> quay_cranes;
    std::vector<std::string> yard_blocks;
};

/// The few numbers that describe a terminal whose blocks stand at right angles to the quay.
struct LayoutRecipe {
    int quay_cranes = 4;
    int yard_blocks = 10;
    /// Highway lanes between quay and yard, in alternate directions. At least 2.
    int lanes = 4;
    /// Side by side under each quay crane, and at each block.
    int quay_transfer_points = 2;
    int yard_transfer_points = 4;
    /// Holding places before each quay crane. May be 0.
    int buffers = 4;
    /// Parking places in all, spread along the yard. Left out: 12 for each quay crane.
    std::optional<int> parking;
    /// Left out: 90 m for each quay crane or 39 m for each block, whichever is longer.
    std::optional<Metres> quay_length;
    /// Every block is like this one, but for its id and nodes.
    YardBlock block = {{}, 2};
    /// Chargers of one place each, spread along the yard, all like `charger`.
    int chargers = 0;
    Charger charger;
    /// The length and gap of the vehicles, for which sidings and the lanes off the highway are made long
    /// enough.
    Metres vehicle_spacing{20};
    /// They share out the cranes evenly.
    std::optional<int> berths;
    StationNames names;
};

/// Edges are tagged `quay`, `highway`, `crossing` or `yard`. Cranes are QC1..., blocks B1..., chargers C1...
/// and berths Berth1..., unless the recipe has names.
Layout generate_layout(const LayoutRecipe& recipe);

}  // namespace quaysim
