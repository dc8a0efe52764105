#include <doctest/doctest.h>

#include <deque>
#include <functional>
#include <map>
#include <random>

#include "model/base/problem.hpp"
#include "sim/engine/actor.hpp"

namespace quaysim {
namespace {

using namespace std::chrono_literals;
using Diary = std::vector<std::string>;

class Scripted final : public Actor {
public:
    Scripted(Engine& engine, std::string name, Diary& diary)
        : Actor(engine), name_(std::move(name)), diary_(diary) {}

    std::string name() const override { return name_; }

    /// It notes the time after each of these pauses.
    std::vector<std::function<Pause()>> script;

private:
    Process live() override {
        for (const auto& step : script) {
            co_await step();
            diary_.push_back(name_ + std::to_string(now().count()));
        }
    }

    std::string name_;
    Diary& diary_;
};

struct Stage {
    explicit Stage(std::unique_ptr<Engine> clock) : engine(std::move(clock)) {}

    Diary play() {
        const std::vector<Actor*> actors{&a, &b, &c};
        engine->start(actors);
        engine->run();
        return diary;
    }

    std::unique_ptr<Engine> engine;
    Diary diary;
    Scripted a{*engine, "a", diary};
    Scripted b{*engine, "b", diary};
    Scripted c{*engine, "c", diary};
};

void on_both_engines(const std::function<void(Stage&)>& test) {
    for (const auto make : {make_calendar, make_simgrid_engine}) {
        Stage stage(make());
        test(stage);
    }
}

TEST_CASE("actors due at one instant run in the order in which they were woken") {
    on_both_engines([](Stage& s) {
        s.a.script = {[&] { return s.a.sleep_until(4ms); }, [&] { return s.a.sleep_until(10ms); }};
        s.b.script = {[&] { return s.b.wait(); }};
        s.c.script = {[&] { return s.c.sleep_until(10ms); }, [&] { return s.b.wake(), s.c.give_way(); }};
        // c asked for 10 at time 0, and a at time 4. b is woken at 10 itself, before c gives way.
        CHECK(s.play() == Diary{"a4", "c10", "a10", "b10", "c10"});
    });
}

TEST_CASE("a wake-up can be set for later, and does not cut a sleep short") {
    on_both_engines([](Stage& s) {
        s.a.script = {[&] { return s.a.wait(); }};
        s.b.script = {[&] { return s.b.sleep_until(50ms); }};
        s.c.script = {[&] { return s.a.wake_at(7ms), s.b.wake(), s.a.wake(), s.c.wait(); }};
        CHECK(s.play() == Diary{"a7", "b50"});
    });
}

TEST_CASE("a stop leaves the sleepers asleep") {
    on_both_engines([](Stage& s) {
        s.a.script = {[&] { return s.a.sleep_until(5ms); }, [&] { return s.engine->stop(), s.a.wait(); }};
        s.b.script = {[&] { return s.b.sleep_until(5ms); }};
        s.c.script = {[&] { return s.c.sleep_until(1h); }};
        CHECK(s.play() == Diary{"a5"});
        CHECK(s.engine->now() == 5ms);
    });
}

TEST_CASE("an interrupted run goes on with the same actor, and its sleepers keep their times") {
    on_both_engines([](Stage& s) {
        s.a.script = {[&] { return s.a.sleep_until(5ms); }, [&] { return s.a.interrupt_run(); }};
        s.b.script = {[&] { return s.b.sleep_until(5ms); }};
        s.c.script = {[&] { return s.c.sleep_until(9ms); }};
        CHECK(s.play() == Diary{"a5"});
        s.engine->run();
        CHECK(s.diary == Diary{"a5", "a5", "b5", "c9"});
    });
}

TEST_CASE("the last tick of the clock is exact, and going past it is refused") {
    on_both_engines([](Stage& s) {
        s.a.script = {[&] { return s.a.sleep_until(clock_limit - 1ms); },
                      [&] { return s.a.sleep_until(clock_limit); },
                      [&] { return s.a.sleep_until(clock_limit + 1ms); }};
        CHECK_THROWS_AS(s.play(), InputError);
        CHECK(s.diary == Diary{"a9999999999999", "a10000000000000"});
    });
}

/// Steps of the calendar's slot and ring, and just beside them, so that instants near and far coincide.
Millis awkward_sleep(std::mt19937& rng) {
    constexpr std::array<int, 8> steps{0, 1, 127, 128, 8192, 258'048, 262'144, 524'288};
    const int step = steps.at(rng() % steps.size());
    return Millis{step * static_cast<int>(1 + rng() % 3)};
}

/// For each actor, one after another.
using Sleeps = std::vector<std::vector<Millis>>;

Diary by_sorting(const Sleeps& sleeps) {
    // A multimap keeps equal keys in the order of insertion. Each entry is an actor and its next sleep.
    std::multimap<Millis, std::pair<std::size_t, std::size_t>> due;
    for (std::size_t actor = 0; actor < sleeps.size(); ++actor) {
        due.insert({{}, {actor, 0}});
    }
    Diary diary;
    while (!due.empty()) {
        const Millis now = due.begin()->first;
        const auto [actor, next] = due.extract(due.begin()).mapped();
        if (next > 0) {
            diary.push_back(std::to_string(actor) + " at " + std::to_string(now.count()));
        }
        if (next < sleeps[actor].size()) {
            due.insert({now + sleeps[actor][next], {actor, next + 1}});
        }
    }
    return diary;
}

Diary by_engine(Engine& engine, const Sleeps& sleeps) {
    Diary diary;
    std::deque<Scripted> sleepers;
    std::vector<Actor*> actors;
    for (const std::vector<Millis>& own : sleeps) {
        Scripted& actor = sleepers.emplace_back(engine, std::to_string(actors.size()) + " at ", diary);
        actors.push_back(&actor);
        for (const Millis sleep : own) {
            actor.script.emplace_back([&actor, sleep] {
                return sleep > 0ms ? actor.sleep_until(actor.now() + sleep) : actor.give_way();
            });
        }
    }
    engine.start(actors);
    engine.run();
    return diary;
}

TEST_CASE("any sleeps end in order of time, and then of asking") {
    for (std::uint32_t seed = 1; seed <= 10; ++seed) {
        CAPTURE(seed);
        std::mt19937 rng(seed);
        Sleeps sleeps(30, std::vector<Millis>(100));
        for (std::vector<Millis>& own : sleeps) {
            std::generate(own.begin(), own.end(), [&rng] { return awkward_sleep(rng); });
        }
        CHECK(by_engine(*make_calendar(), sleeps) == by_sorting(sleeps));
        CHECK(by_engine(*make_simgrid_engine(), sleeps) == by_sorting(sleeps));
    }
}

}  // namespace
}  // namespace quaysim
