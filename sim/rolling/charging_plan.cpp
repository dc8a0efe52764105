#include "sim/rolling/charging_plan.hpp"

#include <algorithm>
#include <cmath>

namespace quaysim::rolling {

namespace {

/// On the energy that a vehicle will need, and on the charging places that the fleet will.
constexpr double energy_margin = 1.2;
constexpr double places_margin = 1.3;

}  // namespace

ChargingPlan::ChargingPlan(const JobBoard& board, const ExpectedWork& work)
    : board_(board), battery_(*board.terminal().scenario().fleet.battery), detour_(work.usual_job) {
    const Terminal& terminal = board.terminal();
    constexpr std::size_t jobs_sampled = 32;
    Metres loaded;
    Seconds drive{};
    int sampled = 0;
    for (std::size_t index = 0; index < terminal.jobs().size();
         index += terminal.jobs().size() / jobs_sampled + 1) {
        const JobId job{index};
        loaded +=
            terminal.router().distance(terminal.pickup_node(job), terminal.drop_node(job), Cargo::loaded);
        drive += Seconds{work[job].drop.loaded};
        ++sampled;
    }
    const Metres empty = drive > Seconds{} ? loaded * (Seconds{work.usual_empty_drive} / drive) : Metres{};
    for_each_job_ =
        battery_.loaded_use * (loaded * (1.0 / std::max(1, sampled))) + battery_.empty_use * empty;
    floor_ = std::max(battery_.capacity * battery_.charge_below,
                      battery_.capacity * battery_.reserve + for_each_job_ * 2);

    for (const ChargerId id : terminal.layout().chargers.ids()) {
        const Charger& charger = terminal.layout().chargers[id];
        for (const NodeId node : terminal.points(id)) {
            const int room = std::min(terminal.layout().nodes[node].capacity, terminal.scenario().fleet.size);
            const bool swaps = charger.kind == Charger::Kind::swap;
            places_ += room;
            swap_time_ += swaps ? room * Seconds{charger.swap_time} : Seconds{};
            time_for_each_kwh_ += swaps ? Seconds{} : room * (KilowattHours{1} / charger.power);
        }
    }
    swap_time_ /= places_;
    time_for_each_kwh_ /= places_;
}

KilowattHours ChargingPlan::use_left(Millis now) const {
    const double jobs =
        static_cast<double>(board_.jobs_in_hand()) / static_cast<double>(board_.charges().size());
    return for_each_job_ * jobs + battery_.idle_use * Seconds{std::max(Millis{}, end_ - now)};
}

KilowattHours ChargingPlan::needed(Millis now) const {
    return floor_ + use_left(now) * energy_margin + for_each_job_ * 2;
}

bool ChargingPlan::is_due(VehicleId vehicle, Millis now) {
    const KilowattHours own = board_.charges()[vehicle].energy;
    const KilowattHours use = use_left(now);
    const KilowattHours range = battery_.capacity - floor_;
    const bool is_worth_the_trip = battery_.capacity - own >= range * 0.25;
    if (own >= floor_ + use || !is_worth_the_trip || end_ <= now || range <= KilowattHours{}) {
        return false;
    }
    working_.clear();
    for (const JobBoard::Charge& charge : board_.charges()) {
        if (!charge.is_charging) {
            working_.push_back(charge.energy);
        }
    }
    std::sort(working_.begin(), working_.end());
    if (own > working_[working_.size() / 4]) {
        return false;
    }
    const auto fleet = static_cast<double>(board_.charges().size());
    const Seconds time_left = end_ - now;
    const auto time_away = [this](KilowattHours energy) {
        return swap_time_ + time_for_each_kwh_ * energy.value + detour_ / 4;
    };
    // No more places than the fleet needs in the long run, and a margin, so that few vehicles are away at a
    // time.
    const double in_the_long_run =
        fleet * (time_away(range) / (time_away(range) + time_left * (range / use)));
    const double places = std::min<double>(places_, std::ceil(places_margin * in_the_long_run));
    const double charging = fleet - static_cast<double>(working_.size());
    if (charging >= places) {
        return false;
    }
    Seconds ahead = charging * time_away(range) / 2;
    for (const KilowattHours charge : working_) {
        if (charge >= floor_ + use) {
            break;
        }
        if (ahead / places + detour_ > time_left * ((charge - floor_) / use)) {
            return true;
        }
        ahead += time_away(std::min(range, floor_ + use - charge));
    }
    return false;
}

}  // namespace quaysim::rolling
