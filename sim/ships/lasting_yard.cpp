#include "sim/ships/lasting_yard.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "sim/context/yard_full.hpp"

namespace quaysim {

LastingYard::LastingYard(RunContext& run, const Port& port)
    : run_(run), jobs_(run.scenario.jobs), port_(port), slots_(run.slots()), blocks_(jobs_.size()) {
    for (const YardBlockId block : slots_.ids()) {
        slots_[block].promised = port.promised[block];
    }
}

bool LastingYard::may_take(const Job& job, YardBlockId block) const {
    if (comes_for_one_block(job, run_.scenario)) {
        return block == job.yard_block;
    }
    return job.kind == JobKind::load || may_go_to(job, block, run_.scenario.layout);
}

double LastingYard::share_filled(YardBlockId block) const {
    return 1 - static_cast<double>(slots_[block].room) / static_cast<double>(slots_[block].capacity);
}

template <class Rank>
YardBlockId LastingYard::best_block(const Job& job, const std::vector<YardBlockId>& blocks,
                                    const Rank& rank) const {
    YardBlockId best;
    std::pair<bool, decltype(rank(best))> lowest;
    for (const YardBlockId block : blocks) {
        if (slots_[block].room < job.boxes) {
            continue;
        }
        if (const std::pair own{slots_[block].spare() < job.boxes, rank(block)};
            (!best.valid() || own < lowest) && may_take(job, block)) {
            best = block;
            lowest = own;
        }
    }
    return best;
}

YardBlockId LastingYard::block_for_discharge(JobId job, QuayCraneId crane) const {
    const Job& moved = jobs_[job];
    if (!moved.has_choice) {
        return slots_[moved.yard_block].room >= moved.boxes ? moved.yard_block : YardBlockId{};
    }
    if (run_.scenario.yard_cranes.block_rule == BlockRule::nearest) {
        return best_block(moved, port_.blocks_from[crane], [](YardBlockId /*block*/) { return 0; });
    }
    return best_block(moved, port_.blocks_from[crane], [this](YardBlockId block) {
        return std::pair{1.0 * slots_[block].lifts / run_.scenario.layout.yard_blocks[block].gantry_cranes,
                         share_filled(block)};
    });
}

void LastingYard::note_listed(JobId job) {
    const Job& listed = jobs_[job];
    if (listed.kind == JobKind::load) {
        ++loads_to_fetch_;
    } else if (!listed.has_choice) {
        slots_[listed.yard_block].promised -= listed.boxes;
    }
}

void LastingYard::note_stack_changed(JobId job) {
    const YardBlockId block = run_.board().progress(job).block;
    --slots_[block].lifts;
    if (jobs_[job].kind == JobKind::discharge) {
        blocks_[job] = block;
    } else {
        slots_[block].room += jobs_[job].boxes;
        --loads_to_fetch_;
    }
}

/// Counted cargo has a block drawn at random, and takes the emptiest if that is full.
void LastingYard::take_export(JobId job) {
    const Job& load = jobs_[job];
    YardBlockId block = load.yard_block;
    if (slots_[block].spare() < load.boxes) {
        block = best_block(load, port_.blocks_from.front(),
                           [this](YardBlockId other) { return share_filled(other); });
    }
    if (!block.valid()) {
        refuse_full(job);
    }
    blocks_[job] = block;
    slots_[block].room -= load.boxes;
    slots_[block].promised -= comes_for_one_block(load, run_.scenario) ? load.boxes : 0;
    run_.report<event::LandMove>(block, int{load.boxes});
}

void LastingYard::release_import(YardBlockId block) {
    ++slots_[block].room;
    run_.report<event::LandMove>(block, -1);
}

void LastingYard::refuse_full(JobId job) const {
    constexpr std::size_t most_named = 6;
    const Scenario& scenario = run_.scenario;
    const Job& moved = jobs_[job];
    std::vector<std::string> full;
    std::int64_t capacity = 0;
    int line = 0;
    for (const YardBlockId id : slots_.ids()) {
        if (may_take(moved, id)) {
            full.push_back(scenario.layout.yard_blocks[id].id);
            capacity += slots_[id].capacity;
            line = line == 0 ? scenario.layout.yard_blocks[id].line : line;
        }
    }
    const std::size_t count = full.size();
    if (count > most_named) {
        full.resize(most_named);
        full.back() = fmt::format("{} more", count - most_named + 1);
    }
    throw YardFull(Problem{
        {scenario.layout.file, line, "yard_blocks.capacity"},
        fmt::format("the yard is full after {:.1f} h: {} {} of {} finds no room in block{} {}, with {} slots",
                    in_seconds(run_.now()) / 3600, moved.kind == JobKind::load ? "export" : "discharge",
                    moved.id, scenario.vessels()[moved.vessel].id, count > 1 ? "s" : "",
                    fmt::join(full, ", "), capacity),
        scenario.yard.import_dwell
            ? "Raise the capacity, or shorten the dwell times"
            : "Raise the capacity, or let imports leave by setting yard.import_dwell"});
}

}  // namespace quaysim
