#include <fmt/format.h>

#include <algorithm>

#include "model/io/instance/instance_file.hpp"

namespace quaysim {
namespace {

/// "[a, b, ...]" of what `number` gives for 0, 1 and so on.
template <class Number>
std::string number_list(std::size_t count, const Number& number) {
    std::string text = "[";
    for (solvers::Index at = 0; at < count; ++at) {
        text += fmt::format("{}{}", at == 0 ? "" : ", ", number(at));
    }
    return text + "]";
}

}  // namespace

std::string instance_yaml(const solvers::Instance& instance, double units_a_second) {
    using solvers::Index;
    using solvers::Task;
    constexpr std::size_t most_tasks_in_full = 500;
    const std::vector<Task>& tasks = instance.tasks;
    const std::vector<solvers::Vehicle>& vehicles = instance.vehicles;
    const bool by_station = tasks.size() > most_tasks_in_full;

    std::string text = fmt::format("format: 1\nvehicles: {}\n", vehicles.size());
    const auto add_times = [&](const char* key, const auto& things, auto time, bool required) {
        if (required ||
            std::any_of(things.begin(), things.end(), [&](const auto& thing) { return thing.*time != 0; })) {
            const auto seconds = [&](Index at) { return things[at].*time / units_a_second; };
            text += fmt::format("{}: {}\n", key, number_list(things.size(), seconds));
        }
    };
    add_times("duration", tasks, &Task::duration, true);
    add_times("release", tasks, &Task::release, false);
    add_times("return", tasks, &Task::return_leg, false);
    add_times("tail", tasks, &Task::tail, false);
    add_times("ready", vehicles, &solvers::Vehicle::ready, false);
    if (by_station) {
        text += "origin: " + number_list(tasks.size(), [&](Index task) { return tasks[task].origin; }) + "\n";
        text +=
            "destination: " + number_list(tasks.size(), [&](Index task) { return tasks[task].destination; }) +
            "\n";
    }

    const auto times_from = [&](Index row) {
        return number_list(by_station ? instance.travel.columns() : tasks.size(), [&](Index to) {
            return instance.travel(row, by_station ? to : tasks[to].origin) / units_a_second;
        });
    };
    const auto starts_with_first = [&](const solvers::Vehicle& vehicle) {
        return vehicle.start == vehicles.front().start;
    };
    if (std::all_of(vehicles.begin(), vehicles.end(), starts_with_first)) {
        text += "approach: " + times_from(vehicles.front().start) + "\n";
    } else {
        text += "approach:\n";
        for (const solvers::Vehicle& vehicle : vehicles) {
            text += "  - " + times_from(vehicle.start) + "\n";
        }
    }
    text += tasks.empty() ? "empty: []\n" : "empty:\n";
    for (Index row = 0; row < (by_station ? instance.travel.rows() : tasks.size()); ++row) {
        text += "  - " + times_from(by_station ? row : tasks[row].destination) + "\n";
    }
    return text;
}

}  // namespace quaysim
