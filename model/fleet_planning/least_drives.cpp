#include "model/fleet_planning/least_drives.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>

namespace quaysim::planning {
namespace {

/// A vehicle at the end of a lane.
struct Arrival {
    Seconds time;
    NodeId node;
    Pace pace;

    bool operator<(const Arrival& other) const { return time > other.time; }
};

/// The paces with which vehicles have left one lane, soonest first.
class PacesSeen {
public:
    /// False if an earlier vehicle was at least as fast and as far out of its turn. To bound the work, the
    /// last pace that there is room for is raised to one that none can beat.
    bool add(Pace& pace, MetresPerSecond top_speed) {
        const auto is_as_good = [&pace](const Pace& earlier) {
            return earlier.speed >= pace.speed &&
                   earlier.turning_until <= std::max(pace.turning_until, Metres{});
        };
        if (count_ == paces_.size() || std::any_of(paces_.data(), paces_.data() + count_, is_as_good)) {
            return false;
        }
        if (count_ + 1 == paces_.size()) {
            pace = {pace.last_lane, top_speed};
        }
        paces_.at(count_++) = pace;
        return true;
    }

private:
    std::array<Pace, 4> paces_{};
    std::size_t count_ = 0;
};

}  // namespace

LeastDrives::LeastDrives(const Terminal& terminal)
    : terminal_(terminal),
      is_rest_(terminal.layout().nodes.size(), terminal.scenario().fleet.breakdowns.has_value()) {
    double by_incidents = 1;
    for (const Incident& incident : terminal.scenario().congestion.incidents) {
        by_incidents *= std::min(1.0, incident.factor.value_or(1));
    }
    for (const LaneId lane : terminal.lanes().ids()) {
        least_factor_.add(terminal.congestion(lane).factor->least() * by_incidents);
    }
    const auto mark = [this](const std::vector<NodeId>& nodes) {
        for (const NodeId node : nodes) {
            is_rest_[node] = true;
        }
    };
    mark(terminal.layout().parking);
    mark(terminal.layout().holding);
    for (const Charger& charger : terminal.layout().chargers) {
        mark(charger.nodes);
    }
}

IdVector<NodeId, Seconds> LeastDrives::from(const std::vector<NodeId>& starts, Cargo cargo) const {
    const Motion& motion = terminal_.motion();
    IdVector<NodeId, Seconds> least(is_rest_.size(), Seconds{std::numeric_limits<double>::infinity()});
    IdVector<LaneId, PacesSeen> seen(least_factor_.size());
    NodeSet has_rested(is_rest_.size());
    std::priority_queue<Arrival> arrivals;
    for (const NodeId node : starts) {
        least[node] = {};
        arrivals.push({{}, node});
    }
    SpeedProfile profile;
    while (!arrivals.empty()) {
        Arrival here = arrivals.top();
        arrivals.pop();
        if (const LaneId last = here.pace.last_lane; last.valid()) {
            if (!seen[last].add(here.pace, motion.top_speed(last, cargo))) {
                continue;
            }
            if (cargo == Cargo::empty && is_rest_[here.node] && !has_rested[here.node]) {
                has_rested[here.node] = true;
                arrivals.push({here.time, here.node});
            }
        }
        for (const LaneId lane : terminal_.guide_path().exits(here.node)) {
            const auto arrival = [&] {
                // A run rounds each lane's time to the nearest tick.
                const double ticks = profile.duration() * least_factor_[lane] / Millis{1};
                return here.time + std::floor(ticks + 1e-6) * Seconds{Millis{1}};
            };
            Arrival next{{}, terminal_.lanes()[lane].to, here.pace};
            motion.rush(lane, cargo, next.pace, profile);
            next.time = arrival();
            arrivals.push(next);
            // An empty vehicle may be given its job as it passes the transfer point, and has then not braked.
            if (cargo == Cargo::loaded && next.time < least[next.node]) {
                Pace pace = here.pace;
                motion.enter({&lane, 1}, cargo, pace, profile);
            }
            least[next.node] = std::min(least[next.node], arrival());
        }
    }
    return least;
}

}  // namespace quaysim::planning
