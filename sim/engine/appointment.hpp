#pragma once

#include <coroutine>

#include "model/base/quantities.hpp"

namespace quaysim {

struct Appointment;

/// The actors that are due at one instant, in the order in which they were woken.
class DueLine {
public:
    bool empty() const { return first_ == nullptr; }
    Appointment& front() const { return *first_; }
    void push(Appointment& appointment);
    void push_front(Appointment& appointment);
    Appointment& pop();

private:
    Appointment* first_ = nullptr;
    Appointment* last_ = nullptr;
};

/// What an engine keeps for an actor. It lives in the actor, so that a wake-up allocates nothing.
struct Appointment {
    std::coroutine_handle<> resume_point;
    Millis time{};
    /// The next actor that is due at the same instant.
    Appointment* next = nullptr;

    /// The calendar keeps a future instant's line in that line's first appointment, with a link to the first
    /// appointment of the slot's next instant.
    DueLine line;
    Appointment* later = nullptr;
    /// For SimGrid: the actor's position among all.
    std::size_t number = 0;
};

inline void DueLine::push(Appointment& appointment) {
    appointment.next = nullptr;
    (empty() ? first_ : last_->next) = &appointment;
    last_ = &appointment;
}

inline void DueLine::push_front(Appointment& appointment) {
    last_ = empty() ? &appointment : last_;
    appointment.next = first_;
    first_ = &appointment;
}

inline Appointment& DueLine::pop() {
    Appointment& first = *first_;
    first_ = first.next;
    return first;
}

}  // namespace quaysim
