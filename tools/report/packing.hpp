#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/base/quantities.hpp"

// A replay is millions of small numbers. page/replay/unpack.ts reads what these write.

namespace quaysim::report {

/// Whole numbers as text that needs no escaping: five bits a letter, lowest first, and a sixth for "more".
class PackedNumbers {
public:
    void add(std::uint64_t number) {
        constexpr std::string_view letters =
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        for (; number >= 32; number /= 32) {
            text_ += letters[32 + number % 32];
        }
        text_ += letters[number];
    }

    /// Times that follow each other, as the step from the last. The first counts from 0.
    void add_time(Millis time) {
        time = std::max(time, clock_);
        add(static_cast<std::uint64_t>((time - clock_).count()));
        clock_ = time;
    }

    std::string json() const { return '"' + text_ + '"'; }

private:
    std::string text_;
    Millis clock_{};
};

/// Numbers things in the order of their first use, so that only those in use are written.
template <class Key>
class Numbering {
public:
    std::size_t number_of(const Key& key) {
        const auto [entry, is_new] = numbers_.try_emplace(key, keys_.size());
        if (is_new) {
            keys_.push_back(key);
        }
        return entry->second;
    }

    const std::vector<Key>& keys() const { return keys_; }

private:
    std::unordered_map<Key, std::size_t> numbers_;
    std::vector<Key> keys_;
};

}  // namespace quaysim::report
