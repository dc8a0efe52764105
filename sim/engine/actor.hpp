#pragma once

#include <string>

#include "sim/engine/engine.hpp"
#include "sim/engine/task.hpp"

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

    Pause sleep_until(Millis time) { return time <= now() ? Pause{} : pause_until(time); }
    /// Lets all who are due at this instant go first.
    Pause give_way() { return pause_until(now()); }
    /// Until another actor wakes it. That is only a hint to look again, so wait in a loop.
    Pause wait() {
        waiting_ = true;
        return Pause{resume_point_};
    }

    /// Does nothing unless the actor waits: a sleep is never cut short.
    void wake() { wake_at(now()); }
    void wake_at(Millis time) {
        if (waiting_) {
            waiting_ = false;
            schedule(time);
        }
    }
    bool is_waiting() const { return waiting_; }
    /// It will go on by itself.
    bool is_due() const { return !waiting_ && !life_.handle().done(); }

    // For the engines.
    void start() {
        life_ = live();
        resume_point_ = life_.handle();
        schedule(now());
    }
    void resume() { resume_point_.resume(); }
    /// The calendar keeps its entry here, so that a wake-up allocates nothing.
    struct {
        Millis time{};
        Actor* next = nullptr;
    } appointment;

protected:
    virtual Task live() = 0;

private:
    [[noreturn]] void refuse_overflow() const;

    void schedule(Millis time) {
        if (time > clock_limit) {
            refuse_overflow();
        }
        engine_.wake_at(*this, time);
    }
    Pause pause_until(Millis time) {
        schedule(time);
        return Pause{resume_point_};
    }

    Engine& engine_;
    std::coroutine_handle<> resume_point_;
    bool waiting_ = false;
    Task life_;
};

}  // namespace quaysim
