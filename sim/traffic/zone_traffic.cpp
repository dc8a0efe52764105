#include "sim/traffic/zone_traffic.hpp"

#include "sim/traffic/zone_driver.hpp"

namespace quaysim {
namespace {

class ZoneTraffic final : public Traffic {
public:
    ZoneTraffic(RunContext& run, const Roads& roads, Incidents& incidents)
        : run_(run),
          spacing_(roads.zones.spacing()),
          control_(run, roads.zones),
          blockages_(run, roads.zones, control_, incidents),
          detours_(run.terminal, incidents, &blockages_),
          planner_(run, roads, control_, incidents, detours_) {}

    std::unique_ptr<Driver> make_driver(Vehicle& vehicle) override {
        return std::make_unique<ZoneDriver>(run_, control_, planner_, detours_, vehicle, spacing_);
    }
    Actor* controller() override { return &control_; }

private:
    RunContext& run_;
    Millimetres spacing_;
    TrafficControl control_;
    Blockages blockages_;
    Detours detours_;
    RoutePlanner planner_;
};

}  // namespace

std::unique_ptr<Traffic> make_zone_traffic(RunContext& run, const Roads& roads, Incidents& incidents) {
    return std::make_unique<ZoneTraffic>(run, roads, incidents);
}

}  // namespace quaysim
