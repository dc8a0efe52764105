#include <bit>
#include <cstdint>
#include <queue>
#include <tuple>
#include <vector>

#include "sim/engine/actor.hpp"

namespace quaysim {
namespace {

class Calendar final : public Engine {
public:
    void wake_at(Actor& actor, Millis time) override {
        if (time == now_) {
            woken_.push_back(&actor);
        } else {
            sleepers_.push({time, ++sequence_, &actor});
        }
    }

    void run(std::span<Actor* const> actors) override {
        for (Actor* actor : actors) {
            actor->start();
        }
        while (!stopped_) {
            Actor* actor = next_due();
            if (actor == nullptr) {
                return;
            }
            actor->resume();
        }
    }

private:
    struct Sleeper {
        Millis time;
        std::uint64_t sequence;
        Actor* actor;

        bool operator<(const Sleeper& other) const {
            return std::tie(other.time, other.sequence) < std::tie(time, sequence);
        }
    };

    /// Those who slept until this instant were woken before any who were woken during it.
    Actor* next_due() {
        if (next_woken_ < woken_.size() && (sleepers_.empty() || sleepers_.top().time > now_)) {
            Actor* actor = woken_[next_woken_++];
            if (next_woken_ == woken_.size()) {
                woken_.clear();
                next_woken_ = 0;
            }
            return actor;
        }
        if (sleepers_.empty()) {
            return nullptr;
        }
        const Sleeper first = sleepers_.top();
        sleepers_.pop();
        now_ = first.time;
        return first.actor;
    }

    std::priority_queue<Sleeper> sleepers_;
    std::uint64_t sequence_ = 0;
    std::vector<Actor*> woken_;
    std::size_t next_woken_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_calendar() {
    return std::make_unique<Calendar>();
}

}  // namespace quaysim
