#pragma once

#include "model/terminal/guide_path.hpp"

namespace quaysim {

/// From the nose of one vehicle to that of the next in a queue: its length and gap, and at least 1.
Millimetres vehicle_spacing(const Fleet& fleet);

/// How many vehicles can have their noses on a length of lane.
int noses_on(Metres length, const Fleet& fleet);
/// How many vehicles can be in a node, or have their noses on an edge.
int place_capacity(const Scenario& scenario, PlaceId place);

/// The places that hold vehicles whole, so that a vehicle in one covers nothing behind it: parking and
/// holding nodes, nodes with room for several, and edges whose written capacity is more than their length
/// would hold.
IdVector<PlaceId, bool> roomy_places(const Scenario& scenario);

/// Warns of stations at which a standing vehicle blocks a junction, and of loops shorter than a vehicle.
void warn_of_long_vehicles(const Scenario& scenario, const GuidePath& guide_path, Findings& findings);

}  // namespace quaysim
