#include <array>
#include <bit>
#include <cstdint>
#include <map>

#include "sim/engine/actor.hpp"

namespace quaysim {
namespace {

/// Actors in the order in which they are due, linked through their own appointments.
class Line {
public:
    bool empty() const { return first_ == nullptr; }
    Millis first_time() const { return first_->appointment.time; }

    /// Behind all who are due no later.
    void insert(Actor& actor) {
        const Millis time = actor.appointment.time;
        Actor** link = empty() || last_->appointment.time > time ? &first_ : &last_->appointment.next;
        while (*link != nullptr && (*link)->appointment.time <= time) {
            link = &(*link)->appointment.next;
        }
        actor.appointment.next = std::exchange(*link, &actor);
        last_ = actor.appointment.next == nullptr ? &actor : last_;
    }

    Actor& pop() { return *std::exchange(first_, first_->appointment.next); }

private:
    Actor* first_ = nullptr;
    Actor* last_ = nullptr;
};

/// The next few minutes are a ring of short slots, so that most wake-ups cost no search at all. A bit for
/// each slot, and one for each 64 of them, lead to the next that is in use.
class Calendar final : public Engine {
public:
    void wake_at(Actor& actor, Millis time) override {
        actor.appointment.time = time;
        if (slot_of(time) - slot_of(now_) >= slot_count) {
            distant_.emplace(time, &actor);
            return;
        }
        const std::uint64_t slot = slot_of(time) % slot_count;
        slots_[slot].insert(actor);
        slots_in_use_[slot / 64] |= bit(slot % 64);
        words_in_use_ |= bit(slot / 64);
    }

    void run(std::span<Actor* const> actors) override {
        for (Actor* actor : actors) {
            actor->start();
        }
        while (!stopped_ && (words_in_use_ != 0 || !distant_.empty())) {
            Actor& actor = take_next();
            now_ = actor.appointment.time;
            actor.resume();
        }
    }

private:
    static constexpr std::uint64_t slot_count = std::uint64_t{64} * 64;
    static constexpr std::uint64_t ticks_per_slot = 128;

    static std::uint64_t slot_of(Millis time) {
        return static_cast<std::uint64_t>(time.count()) / ticks_per_slot;
    }
    static std::uint64_t bit(std::uint64_t index) { return std::uint64_t{1} << index; }
    static std::uint64_t lowest(std::uint64_t bits) {
        return static_cast<std::uint64_t>(std::countr_zero(bits));
    }

    std::uint64_t next_slot_in_use() const {
        const std::uint64_t present = slot_of(now_) % slot_count;
        if (const std::uint64_t ahead = slots_in_use_[present / 64] >> (present % 64); ahead != 0) {
            return present + lowest(ahead);
        }
        const std::uint64_t after = present / 64 + 1;
        const std::uint64_t word = (after + lowest(std::rotr(words_in_use_, static_cast<int>(after)))) % 64;
        return word * 64 + lowest(slots_in_use_[word]);
    }

    Actor& take_next() {
        const std::uint64_t slot = words_in_use_ != 0 ? next_slot_in_use() : 0;
        Line& line = slots_[slot];
        // At a tie the distant one goes first, since it must have been woken earlier.
        if (!distant_.empty() && (line.empty() || distant_.begin()->first <= line.first_time())) {
            return *distant_.extract(distant_.begin()).mapped();
        }
        Actor& actor = line.pop();
        slots_in_use_[slot / 64] &= ~(line.empty() ? bit(slot % 64) : 0);
        words_in_use_ &= ~(slots_in_use_[slot / 64] == 0 ? bit(slot / 64) : 0);
        return actor;
    }

    std::array<Line, slot_count> slots_;
    std::array<std::uint64_t, 64> slots_in_use_{};
    std::uint64_t words_in_use_ = 0;
    std::multimap<Millis, Actor*> distant_;
};

}  // namespace

std::unique_ptr<Engine> make_calendar() {
    return std::make_unique<Calendar>();
}

}  // namespace quaysim
