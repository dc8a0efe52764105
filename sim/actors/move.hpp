#pragma once

#include "sim/actors/quay_crane.hpp"
#include "sim/actors/yard_station.hpp"

namespace quaysim {

/// A job that has a vehicle, with its two stations.
///
/// `cargo` is what the vehicle arrives with, and so tells the pickup from the drop.
class Move {
public:
    Move(JobId id, const Job& job, QuayCrane& crane, YardStation& block)
        : id_(id), is_load_(job.kind == JobKind::load), release_(job.release), crane_(crane), block_(block) {}

    JobId job() const { return id_; }
    Millis release() const { return release_; }
    std::string station_name(Cargo cargo) const { return is_at_quay(cargo) ? crane_.name() : block_.name(); }

    void ask_for_handover(Cargo cargo, Rendezvous& vehicle) {
        if (is_at_quay(cargo)) {
            crane_.receive(vehicle);
        } else {
            block_.receive(vehicle);
        }
    }

    void leave(Cargo cargo) {
        if (!is_at_quay(cargo)) {
            block_.dismiss(id_);
        } else if (!is_load_) {
            block_.expect_discharge(id_);
        }
    }

private:
    bool is_at_quay(Cargo cargo) const { return is_load_ == (cargo == Cargo::loaded); }

    JobId id_;
    bool is_load_;
    Millis release_;
    QuayCrane& crane_;
    YardStation& block_;
};

}  // namespace quaysim
