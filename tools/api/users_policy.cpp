#include "tools/api/users_policy.hpp"

#include <fmt/format.h>

#include <array>
#include <limits>
#include "model/terminal/quay.hpp"

namespace quaysim {

UsersPolicy::UsersPolicy(const JobBoard& board, const Scenario& names, std::uint32_t run, api::Policy policy)
    : Policy(board), names_(names), policy_(std::move(policy)) {
    request_.run = run;
}

JobId UsersPolicy::choose(const FreeVehicle& vehicle) {
    request_.vehicle = vehicle.id.index();
    request_.node = names_.layout.nodes[vehicle.node].id;
    request_.now_s = in_seconds(vehicle.now);
    request_.may_wait = board().has_job_under_way();
    request_.candidates.clear();
    request_.trips.clear();
    for (const QuayCraneId crane : board().cranes()) {
        for (const JobId job : board().candidates(crane)) {
            request_.candidates.push_back(candidate(job, vehicle));
            request_.trips.push_back(trip(job));
        }
    }
    show_vehicles();
    show_cranes_and_vessels();
    const std::size_t chosen = policy_(request_);
    if (chosen < request_.candidates.size()) {
        return JobId{request_.candidates[chosen].position};
    }
    if (chosen == api::wait && request_.may_wait) {
        return {};
    }
    throw policy_fault(
        names_, request_.run, vehicle.now,
        chosen == api::wait
            ? "it chose to wait while no vehicle has a job, so that nothing would ever happen. Wait only if "
              "request.may_wait"
            : fmt::format("it chose candidate {} of {}. Return an index into request.candidates", chosen,
                          request_.candidates.size()));
}

api::Candidate UsersPolicy::candidate(JobId id, const FreeVehicle& vehicle) const {
    const Router& router = board().terminal().router();
    const Job& job = names_.jobs[id];
    const JobBoard::Progress& progress = board().progress(id);
    return {.job = job.id,
            .position = id.index(),
            .is_load = job.kind == JobKind::load,
            .quay_crane = names_.layout.quay_cranes[progress.crane].id,
            .yard_block = names_.layout.yard_blocks[progress.block].id,
            .release_s = in_seconds(job.release),
            .empty_drive_s = in_seconds(router.time(vehicle.node, board().pickup_node(id))),
            .crane_open_jobs = board().jobs_left(progress.crane),
            .crane_jobs_on_their_way = board().on_their_way(progress.crane)};
}

api::Trip UsersPolicy::trip(JobId id) const {
    const Router& router = board().terminal().router();
    const Job& job = names_.jobs[id];
    return {.loaded_drive_s =
                in_seconds(router.time(board().pickup_node(id), board().drop_node(id), Cargo::loaded)),
            .crane = board().progress(id).crane.index(),
            .vessel = job.vessel.valid() ? std::string_view(names_.vessels()[job.vessel].id) : ""};
}

void UsersPolicy::show_vehicles() {
    constexpr std::array<std::string_view, 5> stages{"free", "to_pickup", "at_pickup", "to_drop", "at_drop"};
    request_.vehicles.clear();
    for (const VehicleId id : board().terminal().vehicles()) {
        const Node& node = names_.layout.nodes[board().surroundings().node_of(id)];
        api::Vehicle& vehicle = request_.vehicles.emplace_back(
            api::Vehicle{node.id, node.position.x.value, node.position.y.value, "", stages.front()});
        if (const JobId job = board().job_of(id); job.valid()) {
            vehicle.job = names_.jobs[job].id;
            vehicle.stage = stages.at(static_cast<std::size_t>(board().progress(job).stage));
            vehicle.since_s = in_seconds(board().progress(job).since);
        }
        if (names_.fleet.battery) {
            vehicle.charge = board().charges()[id].energy / names_.fleet.battery->capacity;
            vehicle.is_charging = board().charges()[id].is_charging;
        }
    }
}

void UsersPolicy::show_cranes_and_vessels() {
    request_.cranes.clear();
    for (const QuayCraneId crane : board().cranes()) {
        request_.cranes.push_back({names_.layout.quay_cranes[crane].id, board().jobs_left(crane),
                                   board().on_their_way(crane), board().served(crane),
                                   in_seconds(board().last_served_at(crane))});
    }
    board().surroundings().list_vessels(in_port_);
    request_.vessels.clear();
    for (const VesselInPort& one : in_port_) {
        const Vessel& vessel = names_.vessels()[one.id];
        api::Vessel& shown = request_.vessels.emplace_back(
            api::Vessel{vessel.id, "", in_seconds(one.arrival),
                        vessel.deadline ? in_seconds(one.arrival + *vessel.deadline)
                                        : std::numeric_limits<double>::infinity(),
                        one.jobs_left});
        if (one.berth.valid()) {
            shown.berth = names_.layout.berths.empty() ? whole_quay
                                                       : std::string_view(names_.layout.berths[one.berth].id);
        }
    }
}

InputError policy_fault(const Scenario& scenario, std::uint32_t run, Seconds now, const std::string& what) {
    return InputError(Problem{scenario.origin_of("dispatch.policy"),
                              fmt::format("policy {} failed in run {} at {} s: {}", scenario.dispatch.policy,
                                          run, now.count(), what)});
}

}  // namespace quaysim
