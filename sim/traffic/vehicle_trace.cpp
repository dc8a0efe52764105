#include "sim/traffic/vehicle_trace.hpp"

#include <tuple>
#include <utility>

namespace quaysim {

void add_spell(VehicleTrace& trace, Spell spell) {
    const auto state = [](const Spell& s) { return std::tie(s.activity, s.job, s.carrying, s.waits_for); };
    std::vector<Spell>& spells = trace.spells;
    if (!spells.empty() && spells.back().start == spell.start) {
        spells.pop_back();
    }
    if (spells.empty() || state(spells.back()) != state(spell)) {
        spells.push_back(std::move(spell));
    }
}

void end_trace(VehicleTrace& trace, Outages& breakdowns, Millis makespan) {
    trace.stays.end_at(makespan);

    const std::vector<Spell> spells = std::exchange(trace.spells, {});
    for (std::size_t i = 0; i < spells.size() && (i == 0 || spells[i].start < makespan); ++i) {
        Spell spell = spells[i];
        const Millis end = i + 1 < spells.size() ? std::min(spells[i + 1].start, makespan) : makespan;
        add_spell(trace, spell);
        breakdowns.between(spells[i].start, end, [&](Outages::Span outage) {
            add_spell(trace, {outage.start, Activity::broken, spell.job, spell.carrying, "repair"});
            if (outage.end < end) {
                spell.start = outage.end;
                add_spell(trace, spell);
            }
        });
    }
}

}  // namespace quaysim
