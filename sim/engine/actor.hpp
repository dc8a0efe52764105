#pragma once

#include <string>

#include "sim/engine/engine.hpp"
#include "sim/engine/process.hpp"

namespace quaysim {

/// What an actor awaits. It has already told the engine when to wake it, so it must be awaited at once.
class [[nodiscard]] Pause {
public:
    /// No pause at all.
    Pause() = default;

    bool await_ready() const { return resume_point_ == nullptr; }
    // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): it does not know that await_ready guards this.
    void await_suspend(std::coroutine_handle<> paused) const { *resume_point_ = paused; }
    void await_resume() const {}

private:
    friend class Actor;
    explicit Pause(std::coroutine_handle<>& resume_point) : resume_point_(&resume_point) {}

    std::coroutine_handle<>* resume_point_ = nullptr;
};

/// Something in the terminal with a life of its own, written once for every engine.
class Actor {
public:
    explicit Actor(Engine& engine) : engine_(engine) {}
    Actor(const Actor&) = delete;
    Actor& operator=(const Actor&) = delete;
    virtual ~Actor() = default;

    virtual std::string name() const = 0;

    Millis now() const { return engine_.now(); }

    Pause sleep_until(Millis time) {
        if (time <= now()) {
            return {};
        }
        wake_later(time);
        return pause();
    }
    /// Lets all actors that are due at this instant go first.
    Pause give_way() {
        engine_.wake_now(appointment_);
        return pause();
    }
    /// Hands control back to the caller of Engine::run. This actor is the first to go on.
    Pause interrupt_run() {
        engine_.interrupt(appointment_);
        return pause();
    }
    /// Pauses until another actor wakes this one. That is only a hint to look again, so wait in a loop.
    Pause wait() {
        waiting_ = true;
        return pause();
    }

    /// Does nothing unless the actor waits: a sleep is never cut short.
    void wake() {
        if (waiting_) {
            waiting_ = false;
            engine_.wake_now(appointment_);
        }
    }
    void wake_at(Millis time) {
        if (time == now()) {
            wake();
        } else if (waiting_) {
            waiting_ = false;
            wake_later(time);
        }
    }
    bool is_waiting() const { return waiting_; }
    /// Whether the actor will go on without being woken.
    bool is_due() const { return !waiting_ && !life_.handle().done(); }

    /// For the engine: begins the actor's process, which is due at once.
    Appointment& start() {
        life_ = live();
        appointment_.resume_point = life_.handle();
        engine_.wake_now(appointment_);
        return appointment_;
    }

protected:
    virtual Process live() = 0;

private:
    [[noreturn]] void refuse_overflow() const;

    void wake_later(Millis time) {
        if (time > clock_limit) {
            refuse_overflow();
        }
        appointment_.time = time;
        engine_.wake_later(appointment_);
    }
    Pause pause() { return Pause{appointment_.resume_point}; }

    Engine& engine_;
    Appointment appointment_;
    bool waiting_ = false;
    Process life_;
};

}  // namespace quaysim
