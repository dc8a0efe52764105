#include "tests/model/calibration/made_logs.hpp"

#include <algorithm>

namespace quaysim::test {
namespace {

constexpr double shift = 8 * 3600;

/// Work stops for each break that begins while it lasts.
double after_work(double time, double work, double shift_break) {
    while (true) {
        const double next_break = (std::floor((time - 6 * 3600) / shift) + 1) * shift + 6 * 3600;
        time = std::max(time, next_break - shift + shift_break);
        if (time + work <= next_break) {
            return time + work;
        }
        work -= next_break - time;
        time = next_break;
    }
}

Stint made_stint(const LogRecipe& recipe, int call, int crane, double start, double pace, Draws& draws) {
    Stint stint{QuayCraneId{static_cast<std::size_t>(crane)}};
    const auto moves = static_cast<std::size_t>(recipe.moves.next(draws));
    double time = start;
    while (stint.moves.size() < moves) {
        const JobKind kind =
            recipe.loads == 1 || 2 * stint.moves.size() < moves ? JobKind::discharge : JobKind::load;
        const double factor =
            pace * (crane == 0 ? recipe.first_crane : 1) * (kind == JobKind::load ? recipe.loads : 1);
        const double pause =
            draws.uniform() < recipe.pause_chance && !stint.moves.empty() ? recipe.pause.next(draws) : 0;
        const bool was_early = time < start + 7200;
        time = after_work(time, recipe.cycle.next(draws) * factor + pause, recipe.shift_break);
        time += was_early && time >= start + 7200 && call % 2 == 0 ? recipe.stoppage : 0;
        const bool is_twin = draws.uniform() < recipe.twin_chance;
        const int size = is_twin || draws.uniform() < 0.2 ? 20 : 40;
        const Millis stamp = to_millis(Seconds{time});
        stint.moves.insert(stint.moves.end(), is_twin ? 2 : 1,
                           {stamp - stamp % recipe.resolution, kind,
                            static_cast<std::uint8_t>(recipe.tells_sizes ? size : 0)});
    }
    return stint;
}

}  // namespace

MoveLog made_log(const LogRecipe& recipe) {
    MoveLog log{.has_sizes = recipe.tells_sizes};
    for (int crane = 0; crane < recipe.cranes; ++crane) {
        log.cranes.add("QC" + std::to_string(crane + 1));
    }
    for (int index = 0; index < recipe.calls; ++index) {
        Draws draws =
            RandomStreams(recipe.seed, static_cast<std::uint32_t>(index)).draws(Purpose::job_list, 0);
        const double start = (2 * index + 1 + draws.uniform()) * 86400;
        const double pace = recipe.pace.next(draws);
        LoggedCall& call =
            log.calls.emplace_back(LoggedCall{"V" + std::to_string(index + 1), {}, Millis::max()});
        for (int crane = 0; crane < recipe.cranes; ++crane) {
            const Stint& stint =
                call.stints.emplace_back(made_stint(recipe, index, crane, start, pace, draws));
            call.first = std::min(call.first, stint.first());
            call.last = std::max(call.last, stint.last());
            call.moves += stint.moves.size();
        }
    }
    return log;
}

CallSample all_calls(const MoveLog& log) {
    CallSample calls;
    for (const LoggedCall& call : log.calls) {
        calls.push_back(&call);
    }
    return calls;
}

}  // namespace quaysim::test
