#pragma once

#include "sim/observers/events.hpp"

namespace quaysim {

/// Measures the yard blocks: their moves, and their gantry cranes' time.
class YardMeter {
public:
    YardMeter(const Layout& layout, RunResult& result) : blocks_(result.yard_blocks) {
        blocks_.resize(layout.yard_blocks.size());
    }

    void on(const event::GantryWorked& work) {
        YardBlockMeasures& block = blocks_[work.block];
        block.interference += work.breakdowns.time_in_use(work.asked, work.start);
        (work.kind == CraneWork::Kind::landside ? block.landside : block.working) +=
            work.breakdowns.time_in_use(work.start, work.end);
    }
    void on(const event::UnqueuedYardMove& move) { blocks_[move.block].working += move.work; }
    void on(const event::StackChanged& change) {
        YardBlockMeasures& block = blocks_[change.block];
        (change.kind == JobKind::discharge ? block.stored : block.retrieved) += change.boxes;
        block.rehandles += change.rehandled ? 1 : 0;
    }
    void on(const event::CraneWasBroken& repair) {
        if (repair.block.valid()) {
            blocks_[repair.block].broken += repair.outage.end - repair.outage.start;
        }
    }

private:
    IdVector<YardBlockId, YardBlockMeasures>& blocks_;
};

}  // namespace quaysim
