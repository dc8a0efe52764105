#pragma once

#include "model/terminal/scenario.hpp"
#include "sim/observers/trace.hpp"

// What the page charts over the whole of a run, however short its replay is cut.

namespace quaysim::report {

struct CountChange {
    Millis time;
    int by;
};

/// A value that holds from `start` until the next step.
struct Step {
    Millis start;
    double value;

    bool operator==(const Step&) const = default;
};

/// A count from time 0 to `end`. If that takes more than `most` steps, its means over that many even parts.
std::vector<Step> count_over_time(std::int64_t initial, std::vector<CountChange> changes, Millis end,
                                  std::size_t most);

/// The calls, the berths in use, the yard's stock, the batteries' charge and the chargers' use.
std::string timeline_json(const Scenario& scenario, const Trace& trace, Millis end);

/// The vessels and berths that a timeline's calls refer to, or null.
std::string port_json(const Scenario& scenario);

}  // namespace quaysim::report
