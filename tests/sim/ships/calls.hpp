#pragma once

#include <array>
#include <cmath>

#include "model/terminal/checks.hpp"
#include "tests/support/small_terminals.hpp"

namespace quaysim {

/// In seconds. The drives of an instant_port add a few milliseconds.
inline int whole(Millis time) {
    return static_cast<int>(std::lround(in_seconds(time)));
}

/// When each vessel arrived, berthed and left.
using CallTimes = std::vector<std::array<int, 3>>;

inline CallTimes stays(const Scenario& scenario) {
    CallTimes times;
    for (const CallMeasures& call : simulate(scenario).result.calls) {
        times.push_back({whole(call.arrival), whole(call.berthed), whole(call.departed)});
    }
    return times;
}

inline int last_departure(const Scenario& scenario) {
    return stays(scenario).back().back();
}

inline std::vector<QuayCraneId> cranes(const std::vector<std::size_t>& positions) {
    return {positions.begin(), positions.end()};
}

inline Scenario with_berths(Scenario scenario, const std::vector<Berth>& berths) {
    scenario.layout.berths.assign(berths.begin(), berths.end());
    complete_scenario(scenario).throw_errors();
    return scenario;
}

/// The message with which an instant_port is refused, or its run ended. Its `rest` begins on line 6.
inline std::string refusal(int quay_cranes, const std::string& rest, const Overrides& overrides = {}) {
    try {
        simulate(instant_port(quay_cranes, rest, overrides));
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

}  // namespace quaysim
