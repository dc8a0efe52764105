#pragma once

#include <memory>
#include <vector>

#include "sim/engine/appointment.hpp"

namespace quaysim {

class Actor;

/// The discrete-event clock of one run.
/// Actors that are due at the same instant run in the order in which they were woken.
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

    /// Makes the actors due at time 0, in this order.
    void start(std::vector<Actor*> actors);
    /// Returns when stopped, when interrupted, or when no actor is due any more. An exception that leaves an
    /// actor leaves this call.
    void run() {
        stopped_ = false;
        run_until_stopped();
    }

    void stop() { stopped_ = true; }
    /// Stops, so that the next `run` begins with this actor and the order of events stays as it was.
    void interrupt(Appointment& appointment) {
        due_.push_front(appointment);
        stop();
    }

protected:
    virtual void run_until_stopped() = 0;

    std::vector<Actor*> actors_;
    Millis now_{};
    DueLine due_;
    bool stopped_ = false;
};

/// An event queue in this process, for bulk runs.
std::unique_ptr<Engine> make_calendar();

/// Each actor is an S4U actor that sleeps on SimGrid's clock.
std::unique_ptr<Engine> make_simgrid_engine();

}  // namespace quaysim
