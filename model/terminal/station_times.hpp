#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// The handover and the cycle of each quay crane or block, for each kind of move, after all overrides.
class StationTimes {
public:
    /// The settings must outlive it.
    StationTimes(const CraneTimes& settings, std::size_t stations);

    struct Times {
        const Distribution* handover;
        const Distribution* cycle;
    };
    Times of(std::size_t station, JobKind kind) const {
        return rows_.empty() ? usual_ : rows_[station][static_cast<std::size_t>(kind)];
    }

    bool differ() const { return !rows_.empty(); }
    /// One station for each set of times that there is.
    const std::vector<std::uint32_t>& unlike_stations() const { return unlike_; }

private:
    Times usual_;
    /// Empty without overrides.
    std::vector<std::array<Times, 2>> rows_;
    std::vector<std::uint32_t> unlike_;
};

/// For a scenario whose jobs all have their cranes and blocks.
void set_overall_times(Scenario& scenario);

}  // namespace quaysim
