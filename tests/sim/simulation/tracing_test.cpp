#include <doctest/doctest.h>

#include <utility>

#include "sim/simulation/simulation.hpp"
#include "tests/support/random_scenario.hpp"

namespace quaysim {
namespace {

/// Every other one in free traffic, where a leg that nobody traces is driven in one pass.
template <class Test>
void on_random_terminals(std::uint32_t count, const Test& test) {
    std::uint32_t tried = 0;
    for (std::uint32_t seed = 0; seed < count; ++seed) {
        if (std::optional<Scenario> scenario =
                random_scenario(seed, {.ties = seed % 3 == 0, .plans = false})) {
            CAPTURE(seed);
            if (seed % 2 == 0) {
                scenario->traffic = TrafficModel::free;
                scenario->routing = Routing::shortest;
            }
            Simulation simulation(*scenario);
            test(simulation);
            ++tried;
        }
    }
    CHECK(tried > count / 2);
}

TEST_CASE("neither a trace nor the runs before it change any measure of a run") {
    on_random_terminals(500, [](Simulation& simulation) {
        Trace trace;
        const RunResult first = simulation.run(0, EngineKind::calendar, &trace);
        simulation.run(1, EngineKind::calendar);
        CHECK(simulation.run(0, EngineKind::calendar) == first);
    });
}

/// What began by a time, as numbers, with the first stay after it.
std::vector<std::int64_t> story_until(const Trace& trace, Millis until) {
    std::vector<std::int64_t> story;
    const auto tell = [&](Millis start, std::int64_t end, std::uint32_t what) {
        if (start <= until) {
            story.insert(story.end(), {start.count(), end, what});
        }
    };
    for (const VehicleTrace& vehicle : trace.vehicles) {
        Millis before{};
        for (const Stay& stay : vehicle.stays.list()) {
            tell(std::exchange(before, stay.enter), stay.distance, stay.place.index());
        }
        for (const Spell& spell : vehicle.spells) {
            tell(spell.start, static_cast<std::int64_t>(spell.activity), spell.job.index());
        }
    }
    for (const Handover& handover : trace.handovers) {
        tell(handover.start, handover.end.count(), handover.job.index());
    }
    for (const CraneWork& work : trace.crane_work) {
        tell(work.start, work.end.count(), work.job.index());
    }
    return story;
}

std::size_t stays_in(const Trace& trace) {
    std::size_t stays = 0;
    for (const VehicleTrace& vehicle : trace.vehicles) {
        stays += vehicle.stays.list().size();
    }
    return stays;
}

TEST_CASE("a trace with a limit is the beginning of the whole one") {
    std::size_t all_stays = 0;
    std::size_t kept_stays = 0;
    on_random_terminals(300, [&](Simulation& simulation) {
        Trace whole;
        const RunResult result = simulation.run(0, EngineKind::calendar, &whole);
        CHECK(whole.whole_until > result.makespan);
        Trace cut{.most_entries = whole.entries / 4};
        CHECK(simulation.run(0, EngineKind::calendar, &cut) == result);
        CHECK(story_until(cut, cut.whole_until) == story_until(whole, cut.whole_until));
        all_stays += stays_in(whole);
        kept_stays += stays_in(cut);
    });
    CHECK(kept_stays > all_stays / 5);
    CHECK(kept_stays < all_stays / 3);
}

}  // namespace
}  // namespace quaysim
