#pragma once

#include <functional>

#include "sim/context/run_context.hpp"
#include "sim/dispatch/dispatcher.hpp"

namespace quaysim {

/// Between vessels nothing calls the resting vehicles, whose batteries run down and whose chargers come free.
/// This has them look now and then.
class LullWatch final : public Actor {
public:
    /// It gives up when `is_stuck` holds, or it would keep a stuck run going for ever.
    LullWatch(RunContext& run, Dispatcher& dispatcher, std::function<bool()> is_stuck)
        : Actor(run.engine), run_(run), dispatcher_(dispatcher), is_stuck_(std::move(is_stuck)) {}

    std::string name() const override { return "lull watch"; }

private:
    Process live() override {
        constexpr Millis interval{600'000};
        while (true) {
            co_await sleep_until(now() + interval);
            if (is_stuck_()) {
                co_return;
            }
            run_.clock_events.spend("fleet.battery", "ten-minute waits of idle vehicles", now());
            dispatcher_.call_spares();
        }
    }

    RunContext& run_;
    Dispatcher& dispatcher_;
    std::function<bool()> is_stuck_;
};

}  // namespace quaysim
