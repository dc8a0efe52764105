#pragma once

#include <vector>

#include "model/base/ids.hpp"
#include "model/base/quantities.hpp"

namespace quaysim {

struct VesselInPort {
    VesselId id;
    Millis arrival{};
    /// Invalid while it waits for one.
    BerthId berth;
    /// Those that have no vehicle yet.
    std::size_t jobs_left = 0;
};

/// What a dispatcher can see besides the jobs. It is only looked up when asked for, as few policies do.
class Surroundings {
public:
    Surroundings() = default;
    Surroundings(const Surroundings&) = delete;
    Surroundings& operator=(const Surroundings&) = delete;
    virtual ~Surroundings() = default;

    /// The node that the vehicle is at, or driving to.
    virtual NodeId node_of(VehicleId vehicle) const = 0;
    /// Those at the berths, and then those that wait, each in order.
    virtual void list_vessels(std::vector<VesselInPort>& vessels) const = 0;
};

}  // namespace quaysim
