#pragma once

#include <functional>

#include "sim/actors/yard_station.hpp"

namespace quaysim {

/// The trucks and trains that call at one block, at random, often enough to take their share of its cranes'
/// time.
class LandsideTraffic final : public Actor {
public:
    /// It gives up when `is_stuck` holds, or it would keep a stuck run going for ever.
    LandsideTraffic(RunContext& run, YardStation& station, YardBlockId block, std::function<bool()> is_stuck)
        : Actor(run.engine), run_(run), station_(station), block_(block), is_stuck_(std::move(is_stuck)) {}

    std::string name() const override { return station_.name() + " landside"; }

private:
    Process live() override {
        const Landside& landside = *run_.scenario.yard_cranes.landside;
        const double cranes = run_.scenario.layout.yard_blocks[block_].gantry_cranes;
        const Distribution gap =
            Distribution::exponential(landside.duration.mean() / (landside.share * cranes));
        // Asking takes a look at every machine, so a large terminal is asked seldom.
        const Layout& layout = run_.scenario.layout;
        const std::size_t stride = 1 + (static_cast<std::size_t>(run_.scenario.fleet.size) +
                                        layout.quay_cranes.size() + layout.yard_blocks.size()) /
                                           64;
        for (std::uint32_t move = 0; (move + 1) % stride != 0 || !is_stuck_(); ++move) {
            run_.clock_events.spend("yard_cranes.landside", "landside moves", now());
            Draws draws = run_.streams.draws(Purpose::landside, block_.index(), move);
            co_await sleep_until(now() + std::max(Millis{1}, to_millis(Seconds{gap.next(draws)})));
            station_.add_landside_move(to_millis(Seconds{landside.duration.next(draws)}));
        }
    }

    RunContext& run_;
    YardStation& station_;
    YardBlockId block_;
    std::function<bool()> is_stuck_;
};

}  // namespace quaysim
