#pragma once

#include <queue>

#include "sim/actors/stations.hpp"
#include "sim/ships/lasting_yard.hpp"

namespace quaysim {

/// The trucks and trains that bring each export before its vessel is due, and take each import away after its
/// dwell.
class LandTraffic final : public Actor {
public:
    LandTraffic(RunContext& run, const Port& port, const IdVector<VesselId, Arrival>& arrivals,
                LastingYard& yard, Stations& stations);

    std::string name() const override { return "land traffic"; }

    /// Brings in those of the vessel's exports that are not there yet.
    void complete_exports(VesselId vessel);
    void note_stacked(JobId discharge);

private:
    struct Truck {
        Millis time;
        JobId job;
        std::uint32_t box;

        bool operator>(const Truck& other) const {
            return std::tie(time, job, box) > std::tie(other.time, other.job, other.box);
        }
    };

    Process live() override;
    Millis drawn(const Distribution& time, JobId job, std::uint32_t detail) const;
    void bring_export(JobId job);
    void occupy_crane(JobId job, std::uint32_t box);

    RunContext& run_;
    const Port& port_;
    const YardSettings& settings_;
    LastingYard& yard_;
    Stations& stations_;
    std::priority_queue<Truck, std::vector<Truck>, std::greater<>> trucks_;
};

}  // namespace quaysim
