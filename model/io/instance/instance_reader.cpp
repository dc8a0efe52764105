#include <fmt/format.h>

#include <algorithm>

#include "model/io/document/document.hpp"
#include "model/io/instance/instance_file.hpp"

namespace quaysim {
namespace {

using solvers::Index;
using solvers::Task;

constexpr std::size_t most_instance_tasks = 100'000;
/// Times may be far above the limit for scenarios, because a huge time is the usual way to forbid a leg.
constexpr Range instance_times{0, 1e15};

double instance_time(const Value& value) {
    return value.number(Dimension::time, instance_times).value_or(0);
}

/// The items, if there are as many as there should be. Otherwise none, and an error.
std::vector<Value> exactly(const Value& list, std::size_t count, std::string_view each) {
    std::vector<Value> items = list.items();
    if (list && !list.is_map() && items.size() != count) {
        list.error(fmt::format("the list has {} item{}, and should have {}", items.size(),
                               items.size() == 1 ? "" : "s", count),
                   fmt::format("Give one for each {}", each));
        items.clear();
    }
    return items;
}

class InstanceReader {
public:
    explicit InstanceReader(const Value& top) : top_(top), by_station_(top["origin"] || top["destination"]) {}

    solvers::Instance read() {
        const auto vehicles = top_.required("vehicles").integer(1, limits::vehicles);
        const Value durations = top_.required("duration");
        const Value approach = top_.required("approach");
        const Value empty = top_.required("empty");
        for (const Value& duration : durations.items(most_instance_tasks)) {
            const Index number = instance_.task_count();
            instance_.tasks.push_back(
                {.duration = instance_time(duration), .origin = number, .destination = number});
        }
        // Without the two counts, every list would seem to have the wrong length.
        if (!vehicles || (instance_.tasks.empty() && top_.error_count() > 0)) {
            return {};
        }
        instance_.vehicles.resize(static_cast<std::size_t>(*vehicles));
        read_by_task("release", &Task::release);
        read_by_task("return", &Task::return_leg);
        read_by_task("tail", &Task::tail);
        std::size_t vehicle = 0;
        for (const Value& ready : exactly(top_["ready"], instance_.vehicles.size(), "vehicle")) {
            instance_.vehicles[vehicle++].ready = instance_time(ready);
        }
        read_travel(empty, approach);
        return std::move(instance_);
    }

private:
    void read_by_task(std::string_view key, double Task::*time) {
        std::size_t task = 0;
        for (const Value& item : exactly(top_[key], instance_.tasks.size(), "task")) {
            instance_.tasks[task++].*time = instance_time(item);
        }
    }

    void read_stations(std::string_view key, Index Task::*station, std::size_t stations) {
        std::size_t task = 0;
        for (const Value& item : exactly(top_.required(key), instance_.tasks.size(), "task")) {
            instance_.tasks[task++].*station =
                static_cast<Index>(item.integer(0, static_cast<std::int64_t>(stations) - 1).value_or(0));
        }
    }

    /// One row for all vehicles, or a row for each.
    std::vector<Value> approach_rows(const Value& approach) const {
        const std::vector<Value> items = approach.items();
        if (items.empty() || !items.front().is_list()) {
            return {approach};
        }
        return items.size() == 1 ? items
                                 : exactly(approach, instance_.vehicles.size(), "vehicle, or one for all");
    }

    void read_travel(const Value& empty, const Value& approach) {
        std::vector<Value> rows =
            by_station_ ? empty.items() : exactly(empty, instance_.tasks.size(), "task");
        const std::size_t task_rows = rows.size();
        const std::size_t columns =
            by_station_ && !rows.empty() ? rows.front().items().size() : instance_.tasks.size();
        if (by_station_ && (rows.empty() || columns == 0) && !instance_.tasks.empty()) {
            empty.error("there is no station",
                        "Give a row for each destination, with a time for each origin");
            return;
        }
        if (by_station_) {
            read_stations("origin", &Task::origin, columns);
            read_stations("destination", &Task::destination, task_rows);
        }
        const std::vector<Value> starts = approach_rows(approach);
        rows.insert(rows.end(), starts.begin(), starts.end());
        for (Index vehicle = 0; vehicle < instance_.vehicle_count(); ++vehicle) {
            instance_.vehicles[vehicle].start =
                static_cast<Index>(task_rows + (starts.size() > 1 ? vehicle : 0));
        }

        // Read before the matrix is made, so that a short file cannot ask for a huge one.
        std::vector<double> times;
        for (std::size_t row = 0; row < rows.size(); ++row) {
            std::size_t column = 0;
            for (const Value& item : exactly(rows[row], columns, by_station_ ? "origin" : "task")) {
                const bool diagonal = !by_station_ && row < task_rows && column++ == row;
                times.push_back(diagonal ? 0 : instance_time(item));
            }
        }
        if (times.size() == rows.size() * columns) {
            instance_.travel = solvers::TravelTimes(rows.size(), columns, std::move(times));
        }
    }

    Value top_;
    bool by_station_;
    solvers::Instance instance_;
};

LoadedInstance read_instance(const Document& document) {
    if (const Value root = document.root(); root.is_map() && (root["jobs"] || root["nodes"])) {
        throw InputError(
            {{document.file()},
             fmt::format("this is a {}, not a scheduling instance", root["jobs"] ? "scenario" : "layout"),
             "'quaysim export SCENARIO' makes an instance of a scenario"});
    }
    const Value top = document.top({"name", "vehicles", "duration", "approach", "empty", "release", "ready",
                                    "return", "tail", "origin", "destination"});
    solvers::Instance instance = InstanceReader(top).read();
    Findings findings = document.findings();
    findings.throw_errors();
    return {std::move(instance), std::move(findings.warnings)};
}

}  // namespace

LoadedInstance load_instance(const std::filesystem::path& file) {
    return read_instance(Document::from_file(file));
}

LoadedInstance parse_instance(std::string_view text, const std::filesystem::path& name) {
    return read_instance(Document::from_text(text, name));
}

}  // namespace quaysim
