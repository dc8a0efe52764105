#pragma once

#include <coroutine>
#include <utility>

#include "sim/engine/frame_pool.hpp"

namespace quaysim {

/// A coroutine that starts when it is awaited, and then continues its caller.
class [[nodiscard]] Process {
public:
    // The language sets these names and signatures.
    // NOLINTBEGIN(readability-identifier-naming,readability-convert-member-functions-to-static)
    struct promise_type {
        struct BackToCaller : std::suspend_always {
            std::coroutine_handle<> await_suspend(std::coroutine_handle<promise_type> ended) noexcept {
                return ended.promise().caller;
            }
        };

        std::coroutine_handle<> caller = std::noop_coroutine();

        // NOLINTNEXTLINE(misc-new-delete-overloads): the sized delete is its match.
        static void* operator new(std::size_t size) { return FramePool::take(size); }
        static void operator delete(void* frame, std::size_t size) { FramePool::give_back(frame, size); }

        Process get_return_object() {
            return Process{std::coroutine_handle<promise_type>::from_promise(*this)};
        }
        std::suspend_always initial_suspend() { return {}; }
        BackToCaller final_suspend() noexcept { return {}; }
        void return_void() {}
        /// Straight out to the engine: no actor recovers from an error.
        void unhandled_exception() { throw; }
    };

    bool await_ready() const { return false; }
    std::coroutine_handle<> await_suspend(std::coroutine_handle<> caller) const {
        handle_.promise().caller = caller;
        return handle_;
    }
    void await_resume() const {}
    // NOLINTEND(readability-identifier-naming,readability-convert-member-functions-to-static)

    Process() = default;
    Process(Process&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
    Process& operator=(Process&& other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Process() {
        if (handle_) {
            handle_.destroy();
        }
    }

    std::coroutine_handle<> handle() const { return handle_; }

private:
    explicit Process(std::coroutine_handle<promise_type> handle) : handle_(handle) {}

    std::coroutine_handle<promise_type> handle_;
};

}  // namespace quaysim
