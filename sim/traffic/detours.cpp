#include "sim/traffic/detours.hpp"

#include <utility>

namespace quaysim {
namespace {

constexpr RouteCost least_gain{1'000'000};
/// On one leg. Without a limit, closures that take turns could send a vehicle to and fro for ever.
constexpr int most_detours = 12;

}  // namespace

RouteCost Detours::time_after(const Asker& asker, LaneId lane, RouteCost time) {
    constexpr Millis longest_wait{1'000'000'000};
    const Millis free =
        std::max(incidents_.expected_opening(lane, asker.now),
                 blockages_ != nullptr ? blockages_->expected_free(lane, asker.vehicle) : Millis{});
    return std::max<RouteCost>(time, std::min(free - asker.now, longest_wait)) +
           router_.lane_cost(lane, asker.cargo);
}

RouteCost Detours::time_of(const Asker& asker, std::span<const LaneId> lanes) {
    RouteCost time{};
    for (const LaneId lane : lanes) {
        time = time_after(asker, lane, time);
    }
    return time;
}

bool Detours::is_delayed(const Asker& asker, std::span<const LaneId> lanes) {
    RouteCost free_flow{};
    for (const LaneId lane : lanes) {
        free_flow += router_.lane_cost(lane, asker.cargo);
    }
    return time_of(asker, lanes) > free_flow + least_gain;
}

bool Detours::is_due_after(Millis news, const Asker& asker, std::span<const LaneId> ahead, Watch& watch) {
    if (ahead.empty() || watch.detours >= most_detours) {
        return false;
    }
    const bool is_news = std::exchange(watch.news_seen, news) != news;
    return is_delayed(asker, is_news ? ahead : ahead.first(1));
}

bool Detours::is_better(const Asker& asker, std::span<const LaneId> detour, std::span<const LaneId> route) {
    return time_of(asker, detour) + least_gain < time_of(asker, route);
}

void Detours::append_route(const Asker& asker, NodeId from, NodeId to, std::vector<LaneId>& route) {
    const std::size_t known = route.size();
    router_.append_route(from, to, asker.cargo, route);
    if (!news(asker.now) || !is_delayed(asker, std::span(route).subspan(known))) {
        return;
    }
    found_.clear();
    search_.append_route(
        from, to, asker.cargo, [&](LaneId lane, RouteCost time) { return time_after(asker, lane, time); },
        found_);
    if (is_better(asker, found_, std::span(route).subspan(known))) {
        route.resize(known);
        route.insert(route.end(), found_.begin(), found_.end());
    }
}

}  // namespace quaysim
