#pragma once

#include <algorithm>

#include "sim/engine/engine.hpp"
#include "sim/observers/events.hpp"

namespace quaysim {

/// Follows the boxes in each block of a yard that lasts, and in all of it.
class StockMeter {
public:
    StockMeter(const Scenario& scenario, const Engine& clock, RunResult& result)
        : scenario_(scenario), clock_(clock), result_(result) {
        if (scenario.uses_berths()) {
            until_ = end_of_whole_stock(scenario);
            for (const YardBlock& block : scenario.layout.yard_blocks) {
                blocks_.add({block.stock});
                whole_.boxes += block.stock;
            }
        }
    }

    void on(const event::StackChanged& change) {
        if (!blocks_.empty()) {
            on(event::LandMove{change.block, change.boxes_added()});
        }
    }
    void on(const event::LandMove& move) {
        add(blocks_[move.block], move.boxes);
        add(whole_, move.boxes);
    }
    void on(const event::RunEnded& /*end*/) {
        double capacity = 0;
        for (const YardBlockId block : blocks_.ids()) {
            const std::optional<int> own = scenario_.layout.yard_blocks[block].capacity;
            const double slots = own ? *own : std::numeric_limits<double>::infinity();
            result_.yard_blocks[block].stock = stock_of(blocks_[block], slots);
            capacity += slots;
        }
        result_.yard = stock_of(whole_, capacity);
    }

private:
    struct Level {
        std::int64_t boxes = 0;
        std::int64_t peak = 0;
        Millis since{};
        double box_seconds = 0;
    };

    /// After this the yard lacks the exports of the vessels beyond the schedule. Never, if that is within the
    /// warm-up.
    static Millis end_of_whole_stock(const Scenario& scenario) {
        if (!scenario.yard.export_dwell || scenario.vessels().empty()) {
            return Millis::max();
        }
        const Millis last_due = std::ranges::max_element(scenario.vessels(), {}, &Vessel::arrival)->arrival;
        const Millis end = last_due - to_millis(Seconds{scenario.yard.export_dwell->mean()});
        return end > scenario.warm_up ? end : Millis::max();
    }

    void add(Level& level, int boxes) const {
        if (const Millis from = std::max(level.since, scenario_.warm_up); from < clock_.now()) {
            level.box_seconds +=
                static_cast<double>(level.boxes) * in_seconds(std::clamp(until_, from, clock_.now()) - from);
            level.peak = std::max(level.peak, level.boxes);
        }
        level.since = clock_.now();
        level.boxes += boxes;
    }

    Stock stock_of(Level& level, double capacity) const {
        add(level, 0);
        const double span = in_seconds(std::min(clock_.now(), until_) - scenario_.warm_up);
        const double mean = span > 0 ? level.box_seconds / span : static_cast<double>(level.boxes);
        return {mean, static_cast<double>(std::max(level.peak, level.boxes)),
                capacity > 0 ? 100 * mean / capacity : 0};
    }

    const Scenario& scenario_;
    const Engine& clock_;
    RunResult& result_;
    IdVector<YardBlockId, Level> blocks_;
    Level whole_;
    Millis until_ = Millis::max();
};

}  // namespace quaysim
