#pragma once

#include <span>

#include "sim/dispatch/policy.hpp"

namespace quaysim::python {

/// A request as arrays of a fixed shape, for a learning agent. docs/python.md lists the features.
///
/// Each crane has a slot for each candidate that it can have, and the action after the last slot is to wait.
class Observation {
public:
    struct Part {
        const char* name;
        std::size_t rows;
        std::size_t features;
    };

    Observation(const Terminal& terminal, bool offers_waiting);

    const std::array<Part, 4>& parts() const { return parts_; }
    std::size_t size() const;
    std::size_t actions() const { return jobs_.size() + 1; }
    std::size_t wait_action() const { return jobs_.size(); }

    void write(const JobBoard& board, const FreeVehicle& asker, std::span<float> values,
               std::span<std::uint8_t> mask);

    // Of the request that was written last.
    std::size_t vessels_in_port() const { return in_port_.size(); }
    /// Invalid for waiting. A masked action stands for the first that is allowed.
    JobId job_for(std::size_t action) const;
    bool allows(std::size_t action) const {
        return action < jobs_.size() ? jobs_[action].valid() : action == wait_action() && may_wait_;
    }
    std::size_t action_for(const JobBoard& board, JobId job) const;

private:
    float* write_slots(const JobBoard& board, const FreeVehicle& asker, float* next);
    float* write_vehicles(const JobBoard& board, const FreeVehicle& asker, float* next) const;
    void write_berths(const Scenario& scenario, Millis now, float* next) const;

    bool offers_waiting_;
    std::size_t slots_of_a_crane_;
    std::array<Part, 4> parts_;
    /// The middle of the layout.
    Point origin_;
    std::vector<JobId> jobs_;
    bool may_wait_ = false;
    std::vector<VesselInPort> in_port_;
};

}  // namespace quaysim::python
