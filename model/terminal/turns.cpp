#include "model/terminal/turns.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace quaysim {

LaneTurns find_turns(const Lane& lane, const Layout& layout, Metres vehicle_length) {
    // Under about 2 degrees, a bend is the rounding of a point on a straight line.
    constexpr double straight_cosine = 0.9994;
    struct Earlier {
        Heading heading;
        Metres left_at;
    };
    LaneTurns turns;
    std::deque<Earlier> since_last_turn;
    const std::vector<Straight> straights = straights_of(lane, layout);
    for (const Straight& straight : straights) {
        const Metres length = distance(straight.start, straight.end);
        const Heading heading{(straight.end.x - straight.start.x) / length,
                              (straight.end.y - straight.start.y) / length};
        if (&straight == straights.data()) {
            turns.first = turns.last = heading;
        }
        if (turns.last[0] * heading[0] + turns.last[1] * heading[1] > straight_cosine) {
            continue;
        }
        since_last_turn.push_back({std::exchange(turns.last, heading), straight.from});
        while (since_last_turn.front().left_at + vehicle_length < straight.from) {
            since_last_turn.pop_front();
        }
        if (std::any_of(since_last_turn.begin(), since_last_turn.end(),
                        [&](const Earlier& earlier) { return is_turn(earlier.heading, heading); })) {
            turns.starts.push_back(straight.from.value);
            since_last_turn.clear();
        }
    }
    return turns;
}

}  // namespace quaysim
