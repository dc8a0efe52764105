#pragma once

#include "sim/dispatch/policy.hpp"
#include "tools/api/quaysim/quaysim.hpp"

namespace quaysim {

/// Shows a user's function what a dispatcher can see, and checks its answer.
class UsersPolicy final : public Policy {
public:
    /// The request's names point into `names`, which is the board's scenario or a copy of it.
    UsersPolicy(const JobBoard& board, const Scenario& names, std::uint32_t run, api::Policy policy);

    JobId choose(const FreeVehicle& vehicle) override;

private:
    api::Candidate candidate(JobId id, const FreeVehicle& vehicle) const;
    api::Trip trip(JobId id) const;
    void show_vehicles();
    void show_cranes_and_vessels();

    const Scenario& names_;
    api::Policy policy_;
    api::Request request_;
    std::vector<VesselInPort> in_port_;
};

/// The error of a policy in a run. `what` follows its name, run and time.
InputError policy_fault(const Scenario& scenario, std::uint32_t run, Seconds now, const std::string& what);

}  // namespace quaysim
