#include <array>
#include <bit>
#include <cstdint>
#include <map>
#include <tuple>

#include "sim/engine/actor.hpp"

namespace quaysim {
namespace {

/// The next few minutes are a ring of short slots, so that most wake-ups cost no search at all. A slot holds
/// a line for each of its instants. A bit for each slot, and one for each 64 of them, lead to the next in
/// use.
class Calendar final : public Engine {
public:
    void wake_later(Appointment& appointment) override {
        const Millis time = appointment.time;
        if (slot_of(time) - slot_of(now_) >= horizon) [[unlikely]] {
            put_among_distant(appointment);
            return;
        }
        const std::uint64_t slot = slot_of(time) % slot_count;
        Appointment** link = &slots_[slot];
        for (; *link != nullptr && (*link)->time <= time; link = &(*link)->later) {
            if ((*link)->time == time) {
                (*link)->line.push(appointment);
                return;
            }
        }
        appointment.line = {};
        appointment.line.push(appointment);
        appointment.later = std::exchange(*link, &appointment);
        slots_in_use_[slot / 64] |= bit(slot % 64);
        words_in_use_ |= bit(slot / 64);
        if (time < upcoming_->time) [[unlikely]] {
            upcoming_ = &appointment;
        }
    }

private:
    void run_until_stopped() override {
        while (!stopped_ && (!due_.empty() || advance())) {
            due_.pop().resume_point.resume();
        }
    }

    static constexpr std::uint64_t slot_count = std::uint64_t{64} * 64;
    static constexpr std::uint64_t ticks_per_slot = 128;
    /// A word short of the ring, so that no word holds slots of two laps.
    static constexpr std::uint64_t horizon = slot_count - 64;

    static std::uint64_t slot_of(Millis time) {
        return static_cast<std::uint64_t>(time.count()) / ticks_per_slot;
    }
    static std::uint64_t bit(std::uint64_t index) { return std::uint64_t{1} << index; }
    static std::uint64_t lowest(std::uint64_t bits) {
        return static_cast<std::uint64_t>(std::countr_zero(bits));
    }

    Appointment* first_in_ring() {
        if (words_in_use_ == 0) [[unlikely]] {
            return &never_;
        }
        const std::uint64_t present = slot_of(now_) / 64;
        const std::uint64_t word =
            (present + lowest(std::rotr(words_in_use_, static_cast<int>(present % 64)))) % 64;
        return slots_[word * 64 + lowest(slots_in_use_[word])];
    }

    /// To the next instant at which somebody is due. False if there is none.
    bool advance() {
        if (upcoming_->time >= first_distant_) [[unlikely]] {
            return advance_to_distant();
        }
        now_ = upcoming_->time;
        due_ = take_upcoming();
        return true;
    }

    DueLine take_upcoming() {
        const Appointment& first = *upcoming_;
        const std::uint64_t slot = slot_of(first.time) % slot_count;
        slots_[slot] = first.later;
        slots_in_use_[slot / 64] ^= static_cast<std::uint64_t>(first.later == nullptr) << slot % 64;
        words_in_use_ ^= static_cast<std::uint64_t>(slots_in_use_[slot / 64] == 0) << slot / 64;
        upcoming_ = first_in_ring();
        return first.line;
    }

    [[gnu::noinline]] void put_among_distant(Appointment& appointment) {
        distant_[appointment.time].push(appointment);
        first_distant_ = distant_.begin()->first;
    }

    [[gnu::noinline]] bool advance_to_distant() {
        if (distant_.empty()) {
            return false;
        }
        std::tie(now_, due_) = *distant_.begin();
        distant_.erase(distant_.begin());
        first_distant_ = distant_.empty() ? Millis::max() : distant_.begin()->first;
        // Those in the ring who are due now too were woken later.
        if (upcoming_->time == now_) {
            for (DueLine line = take_upcoming(); !line.empty();) {
                due_.push(line.pop());
            }
        }
        return true;
    }

    std::array<Appointment*, slot_count> slots_{};
    std::array<std::uint64_t, 64> slots_in_use_{};
    std::uint64_t words_in_use_ = 0;
    Appointment never_{.time = Millis::max()};
    /// The first in the ring. It is found a step ahead, so that the processor need not wait for the search.
    Appointment* upcoming_ = &never_;
    std::map<Millis, DueLine> distant_;
    Millis first_distant_ = Millis::max();
};

}  // namespace

std::unique_ptr<Engine> make_calendar() {
    return std::make_unique<Calendar>();
}

}  // namespace quaysim
