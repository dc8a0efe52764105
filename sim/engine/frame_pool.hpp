#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <utility>

namespace quaysim {

/// Keeps the frames of ended coroutines for the next ones, as every load starts one. A thread keeps them
/// for good: about as many as its largest run had actors.
class FramePool {
public:
    static void* take(std::size_t size) {
        if (!is_pooled(size)) {
            return ::operator new(size);
        }
        Spare*& first = spares()[size / step];
        return first != nullptr ? std::exchange(first, first->next)
                                : ::operator new((size / step + 1) * step);
    }

    static void give_back(void* frame, std::size_t size) {
        if (!is_pooled(size)) {
            ::operator delete(frame);
            return;
        }
        Spare*& first = spares()[size / step];
        first = new (frame) Spare{first};
    }

private:
    struct Spare {
        Spare* next;
    };

    static constexpr std::size_t step = 64;
#ifdef __SANITIZE_ADDRESS__
    /// The sanitizer must see each frame freed.
    static constexpr std::size_t largest = 0;
#else
    static constexpr std::size_t largest = 1024;
#endif

    static bool is_pooled(std::size_t size) {
        return size <= largest;
    }
    static std::array<Spare*, largest / step + 1>& spares() {
        thread_local std::array<Spare*, largest / step + 1> lists{};
        return lists;
    }
};

}  // namespace quaysim
