#pragma once

#include <cstdint>

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// Counts the events of a run that come with the clock and not with a job. A few jobs that last for years
/// would otherwise make billions of them.
class EventAllowance {
public:
    explicit EventAllowance(const Scenario& scenario)
        : scenario_(scenario), most_(for_any_run + for_each_job * scenario.jobs.size()) {}

    /// Throws an InputError once there are too many. `key` is the setting that causes `events`.
    void spend(const char* key, const char* events, Millis now) {
        if (++spent_ > most_) {
            refuse(key, events, now);
        }
    }

private:
    static constexpr std::uint64_t for_any_run = 1'000'000;
    static constexpr std::uint64_t for_each_job = 1000;

    [[noreturn]] void refuse(const char* key, const char* events, Millis now) const;

    const Scenario& scenario_;
    std::uint64_t most_;
    std::uint64_t spent_ = 0;
};

}  // namespace quaysim
