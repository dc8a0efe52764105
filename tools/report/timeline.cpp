#include "tools/report/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/terminal/quay.hpp"
#include "tools/report/markup.hpp"

namespace quaysim::report {
namespace {

/// About one for every other pixel of a chart.
constexpr std::size_t most_steps = 500;
/// A charger's use flickers, so it reads better in longer parts.
constexpr std::size_t most_charger_steps = 120;

Millis part_of(Millis end, std::size_t part, std::size_t parts) {
    return end * static_cast<Millis::rep>(part) / static_cast<Millis::rep>(parts);
}

std::vector<Step> means_of_parts(const std::vector<Step>& steps, Millis end, std::size_t parts) {
    std::vector<Step> means;
    std::size_t step = 0;
    for (std::size_t part = 0; part < parts; ++part) {
        const Millis from = part_of(end, part, parts);
        const Millis to = part_of(end, part + 1, parts);
        double sum = 0;
        for (Millis time = from; time < to;) {
            const Millis next = step + 1 < steps.size() ? steps[step + 1].start : Millis::max();
            sum += steps[step].value * static_cast<double>((std::min(next, to) - time).count());
            time = std::min(next, to);
            step += next <= to ? 1 : 0;
        }
        if (from < to) {
            means.push_back({from, sum / static_cast<double>((to - from).count())});
        }
    }
    return means;
}

std::string steps_json(const std::vector<Step>& steps) {
    return json_array(steps, [](const Step& step) {
        return fmt::format("[{},{:.2f}]", in_seconds(step.start), step.value);
    });
}

std::string berth_and_yard_fields(const Scenario& scenario, const Trace& trace, Millis end) {
    std::vector<CountChange> berths;
    for (const CallMeasures& call : trace.calls) {
        berths.insert(berths.end(), {{call.berthed, 1}, {call.departed, -1}});
    }
    std::int64_t initial = 0;
    for (const YardBlock& block : scenario.layout.yard_blocks) {
        initial += block.stock;
    }
    std::vector<CountChange> boxes;
    boxes.reserve(trace.stock.size());
    for (const StockChange& change : trace.stock) {
        boxes.push_back({change.time, change.boxes});
    }
    return fmt::format(R"(,"berths_in_use":{},"stock":{})",
                       steps_json(count_over_time(0, std::move(berths), end, most_steps)),
                       steps_json(count_over_time(initial, std::move(boxes), end, most_steps)));
}

double charge_at(const std::vector<ChargeReading>& readings, Millis time) {
    const auto after = std::partition_point(readings.begin() + 1, readings.end(),
                                            [time](const ChargeReading& one) { return one.time <= time; });
    const ChargeReading& before = *(after - 1);
    if (after == readings.end()) {
        return before.charge.value;
    }
    const double share = in_seconds(time - before.time) / in_seconds(after->time - before.time);
    return before.charge.value + share * (after->charge.value - before.charge.value);
}

/// The time, and the lowest, the mean and the highest charge in the fleet.
std::string charge_json(const Trace& trace, Millis end) {
    std::vector<Millis> times;
    for (std::size_t part = 0; part <= most_steps; ++part) {
        times.push_back(part_of(end, part, most_steps));
    }
    return json_array(times, [&trace](Millis time) {
        std::vector<double> charges;
        double sum = 0;
        for (const std::vector<ChargeReading>& readings : trace.charge) {
            if (!readings.empty()) {
                sum += charges.emplace_back(charge_at(readings, time));
            }
        }
        const auto [lowest, highest] = std::ranges::minmax(charges);
        return fmt::format("[{},{:.2f},{:.2f},{:.2f}]", in_seconds(time), lowest,
                           sum / static_cast<double>(charges.size()), highest);
    });
}

std::string battery_fields(const Trace& trace, Millis end) {
    const auto count = [&](int ChargerChange::*kind) {
        std::vector<CountChange> changes;
        changes.reserve(trace.chargers.size());
        for (const ChargerChange& change : trace.chargers) {
            changes.push_back({change.time, change.*kind});
        }
        return steps_json(count_over_time(0, std::move(changes), end, most_charger_steps));
    };
    return fmt::format(R"(,"charge":{},"charging":{},"charger_queue":{})", charge_json(trace, end),
                       count(&ChargerChange::charging), count(&ChargerChange::waiting));
}

template <class Cranes>
std::string crane_list_json(const Cranes& cranes) {
    return json_array(cranes, [](QuayCraneId crane) { return std::to_string(crane.index()); });
}

std::string yard_capacity_json(const Layout& layout) {
    std::int64_t capacity = 0;
    for (const YardBlock& block : layout.yard_blocks) {
        if (!block.capacity) {
            return "null";
        }
        capacity += *block.capacity;
    }
    return std::to_string(capacity);
}

}  // namespace

std::vector<Step> count_over_time(std::int64_t initial, std::vector<CountChange> changes, Millis end,
                                  std::size_t most) {
    std::ranges::sort(changes, {}, &CountChange::time);
    std::vector<Step> steps = {{{}, static_cast<double>(initial)}};
    for (const auto& [time, by] : changes) {
        if (time > end) {
            break;
        }
        const Step next{time, steps.back().value + by};
        if (steps.back().start == time) {
            steps.pop_back();
        }
        if (steps.empty() || steps.back().value != next.value) {
            steps.push_back(next);
        }
    }
    return steps.size() <= most ? steps : means_of_parts(steps, end, most);
}

std::string timeline_json(const Scenario& scenario, const Trace& trace, Millis end) {
    for (const CallMeasures& call : trace.calls) {
        end = std::max(end, call.departed);
    }
    const std::string calls = json_array(trace.calls, [](const CallMeasures& call) {
        return fmt::format("[{},{},{},{},{}]", call.berth.valid() ? call.berth.index() : 0,
                           in_seconds(call.arrival), in_seconds(call.berthed), in_seconds(call.departed),
                           in_seconds(call.overdue()));
    });
    return fmt::format(R"({{"end_s":{},"calls":{}{}{}}})", in_seconds(end), calls,
                       scenario.uses_berths() ? berth_and_yard_fields(scenario, trace, end) : "",
                       trace.charge.empty() ? "" : battery_fields(trace, end));
}

std::string port_json(const Scenario& scenario) {
    if (scenario.vessels().empty()) {
        return "null";
    }
    const Quay quay(scenario.layout);
    const std::string berths = json_array(quay.berths().ids(), [&quay](BerthId id) {
        const Berth& berth = quay.berths()[id];
        return fmt::format(R"({{"id":{},"rank":{},"cranes":{}}})", json_string(berth.id), quay.rank(id),
                           crane_list_json(berth.quay_cranes));
    });
    // Without berths a vessel lies where its jobs are done.
    IdVector<VesselId, std::set<QuayCraneId>> cranes(scenario.vessels().size());
    for (const Job& job : scenario.jobs) {
        if (job.vessel.valid() && !scenario.uses_berths()) {
            cranes[job.vessel].insert(job.quay_crane);
        }
    }
    const std::string vessels = json_array(scenario.vessels().ids(), [&](VesselId id) {
        const Vessel& vessel = scenario.vessels()[id];
        return fmt::format("[{},{},{},{}]", json_string(vessel.id),
                           vessel.length ? fmt::format("{}", vessel.length->value) : "null",
                           crane_list_json(cranes[id]), vessel.deadline.has_value());
    });
    return fmt::format(R"({{"berths":{},"vessels":{},"yard_capacity":{}}})",
                       scenario.uses_berths() ? berths : "[]", vessels, yard_capacity_json(scenario.layout));
}

}  // namespace quaysim::report
