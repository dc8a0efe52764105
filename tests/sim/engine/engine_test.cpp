#include <doctest/doctest.h>

#include <functional>

#include "model/terminal/problem.hpp"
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
    Task live() override {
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
        engine->run(actors);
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

TEST_CASE("the last tick of the clock is exact, and going past it is refused") {
    on_both_engines([](Stage& s) {
        s.a.script = {[&] { return s.a.sleep_until(clock_limit - 1ms); },
                      [&] { return s.a.sleep_until(clock_limit); },
                      [&] { return s.a.sleep_until(clock_limit + 1ms); }};
        CHECK_THROWS_AS(s.play(), InputError);
        CHECK(s.diary == Diary{"a9999999999999", "a10000000000000"});
    });
}

}  // namespace
}  // namespace quaysim
