#pragma once

#include <memory>
#include <span>

#include "sim/engine/appointment.hpp"

namespace quaysim {

class Actor;

/// The clock of one run. Actors that are due at the same instant run in the order in which they were woken.
class Engine {
public:
    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;

    Millis now() const { return now_; }

    // The actor has no other wake-up pending.
    void wake_now(Appointment& appointment) { due_.push(appointment); }
    /// At the appointment's time, which lies ahead.
    virtual void wake_later(Appointment& appointment) = 0;

    /// Starts the actors in order at time 0, and returns when stopped or when none is due any more.
    /// An exception that leaves an actor leaves this call.
    virtual void run(std::span<Actor* const> actors) = 0;

    void stop() { stopped_ = true; }

protected:
    Millis now_{};
    DueLine due_;
    bool stopped_ = false;
};

/// An event queue in this process, for bulk runs.
std::unique_ptr<Engine> make_calendar();

/// Each actor is an S4U actor that sleeps on SimGrid's clock.
std::unique_ptr<Engine> make_simgrid_engine();

}  // namespace quaysim
