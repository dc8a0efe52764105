#include "model/calibration/move_log.hpp"

#include <algorithm>

namespace quaysim {

void part_lent_stints(MoveLog& log) {
    IdVector<QuayCraneId, std::vector<Millis>> stamps(log.cranes.size());
    for (const LoggedCall& call : log.calls) {
        for (const Stint& stint : call.stints) {
            std::ranges::transform(stint.moves, std::back_inserter(stamps[stint.crane]), &LoggedMove::time);
        }
    }
    std::ranges::for_each(stamps, std::ranges::sort);
    const auto was_lent = [&stamps](QuayCraneId crane, Millis from, Millis to) {
        // A crane cannot go to another vessel and back in less.
        constexpr std::chrono::minutes shortest{10};
        return to - from >= shortest && *std::ranges::upper_bound(stamps[crane], from) < to;
    };
    for (LoggedCall& call : log.calls) {
        std::vector<Stint> parts;
        for (const Stint& stint : call.stints) {
            parts.push_back({stint.crane});
            for (const LoggedMove& move : stint.moves) {
                if (!parts.back().moves.empty() && was_lent(stint.crane, parts.back().last(), move.time)) {
                    parts.push_back({stint.crane, {}, move.time - parts.back().last()});
                }
                parts.back().moves.push_back(move);
            }
        }
        call.stints = std::move(parts);
    }
}

}  // namespace quaysim
