// Times the parts of the simulator that no command runs alone. main.py drives it.

#include <fmt/format.h>

#include <ctime>
#include <deque>
#include <queue>
#include <tuple>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/engine/actor.hpp"
#include "sim/simulation/simulation.hpp"

namespace quaysim {
namespace {

struct Work {
    double cpu_seconds;
    std::uint64_t count;
    /// The simulated time at its end, by which two programs can be seen to have done the same.
    Millis clock;
};

double cpu_seconds() {
    return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

/// Uniform from 1 ms to 200 s. Knuth's MMIX generator costs next to nothing, and any peer can copy it.
class Delays {
public:
    Millis next() {
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;
        return Millis{1 + static_cast<std::int64_t>((state_ >> 32U) * 200'000 >> 32U)};
    }

private:
    std::uint64_t state_ = 1;
};

struct Naps {
    std::uint64_t left;
    Delays delays;
};

class Sleeper final : public Actor {
public:
    Sleeper(Engine& engine, Naps& naps) : Actor(engine), naps_(naps) {}

    std::string name() const override { return "sleeper"; }

private:
    Process live() override {
        while (naps_.left > 0) {
            --naps_.left;
            co_await sleep_until(now() + naps_.delays.next());
        }
    }

    Naps& naps_;
};

Work time_sleepers(EngineKind kind, std::uint64_t steps) {
    const double start = cpu_seconds();
    const auto engine = kind == EngineKind::simgrid ? make_simgrid_engine() : make_calendar();
    Naps naps{steps};
    std::deque<Sleeper> sleepers;
    std::vector<Actor*> actors;
    while (actors.size() < 100) {
        actors.push_back(&sleepers.emplace_back(*engine, naps));
    }
    engine->start(actors);
    engine->run();
    return {cpu_seconds() - start, steps - naps.left, engine->now()};
}

Work time_priority_queue(std::uint64_t steps) {
    struct Event {
        Millis time;
        std::uint64_t sequence;

        bool operator<(const Event& other) const {
            return std::tie(other.time, other.sequence) < std::tie(time, sequence);
        }
    };
    Delays delays;
    std::uint64_t sequence = 0;
    std::priority_queue<Event> events;
    while (events.size() < 200) {
        events.push({delays.next(), ++sequence});
    }
    const double start = cpu_seconds();
    for (std::uint64_t step = 0; step < steps; ++step) {
        const Millis now = events.top().time;
        events.pop();
        events.push({now + delays.next(), ++sequence});
    }
    return {cpu_seconds() - start, steps, events.top().time};
}

/// Counts the places entered. Run 0 fills the caches, and is not timed.
Work time_scenario(EngineKind kind, std::uint64_t runs, const std::string& file, const Overrides& overrides) {
    Simulation simulation(load_scenario(file, overrides).scenario);
    simulation.run(0, EngineKind::calendar);
    Work work{};
    const double start = cpu_seconds();
    for (std::uint32_t run = 1; run <= runs; ++run) {
        const RunResult result = simulation.run(run, kind);
        work.count += result.places_entered;
        work.clock += result.makespan;
    }
    work.cpu_seconds = cpu_seconds() - start;
    return work;
}

Work time_work(const std::vector<std::string>& words) {
    if (words.size() == 2 && words[0] == "queue") {
        return time_priority_queue(std::stoull(words[1]));
    }
    if (words.size() < 2 || (words[0] != "calendar" && words[0] != "simgrid")) {
        throw std::invalid_argument(
            "usage: bench_speed queue|calendar|simgrid STEPS\n"
            "       bench_speed calendar|simgrid RUNS SCENARIO [KEY=VALUE...]");
    }
    const EngineKind kind = words[0] == "simgrid" ? EngineKind::simgrid : EngineKind::calendar;
    const std::uint64_t count = std::stoull(words[1]);
    return words.size() == 2 ? time_sleepers(kind, count)
                             : time_scenario(kind, count, words[2], {words.begin() + 3, words.end()});
}

}  // namespace
}  // namespace quaysim

int main(int argc, char** argv) {
    try {
        const auto work = quaysim::time_work({argv + 1, argv + argc});
        fmt::print("{} {} {}\n", work.cpu_seconds, work.count, work.clock.count());
        return 0;
    } catch (const std::exception& error) {
        fmt::print(stderr, "{}\n", error.what());
        return 2;
    }
}
