#include "tests/support/body_audit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

namespace quaysim {
namespace {

constexpr double far_away = std::numeric_limits<double>::infinity();
/// Traces are rounded to milliseconds and millimetres, and crossings to centimetres.
constexpr Millis time_slack{2};
constexpr double length_slack = 0.03;

double in_metres(Millimetres length) {
    return static_cast<double>(length) / 1000;
}

struct Path {
    std::vector<Stay> stays;
    std::vector<Waypoint> waypoints;
    /// For each stay, when the vehicle next entered a place that holds it whole.
    std::vector<Millis> taken_in;

    /// The first waypoint after a time.
    auto after(Millis time) const {
        return std::partition_point(waypoints.begin(), waypoints.end(),
                                    [time](Waypoint point) { return point.time <= time; });
    }
    double distance_at(Millis time) const {
        const auto next = after(time);
        const Waypoint last = next[-1];
        const double share =
            next == waypoints.end() ? 0 : Seconds{time - last.time} / (next->time - last.time);
        return in_metres(last.distance) +
               (share == 0 ? 0 : share * in_metres(next->distance - last.distance));
    }
    /// Empty if it never got beyond the distance.
    std::optional<Millis> time_beyond(double distance) const {
        const auto next = std::partition_point(
            waypoints.begin(), waypoints.end(),
            [distance](Waypoint point) { return in_metres(point.distance) <= distance; });
        if (next == waypoints.end()) {
            return {};
        }
        const Waypoint last = next[-1];
        return last.time + to_millis((next->time - last.time) * ((distance - in_metres(last.distance)) /
                                                                 in_metres(next->distance - last.distance)));
    }
};

/// One vehicle's use of a stretch of road, which begins `offset` into one of its stays.
struct Use {
    const Path* path;
    std::size_t stay;
    Millis enter;
    double offset = 0;
    double length = 0;

    PlaceId place() const { return path->stays[stay].place; }
    Millis onward() const {
        return stay + 1 < path->stays.size() ? path->stays[stay + 1].enter : Millis::max();
    }
    double nose_at(Millis time) const {
        return path->distance_at(time) - in_metres(path->stays[stay].distance) - offset;
    }
    /// How far ahead of the start of the stretch its body may be taken to be.
    double lead_at(Millis time) const {
        return path->taken_in[stay] <= time + time_slack ? far_away
                                                         : nose_at(time + time_slack) + length_slack;
    }
};

class BodyAudit {
public:
    BodyAudit(const Scenario& scenario, const Trace& trace)
        : layout_(scenario.layout),
          spacing_((scenario.fleet.length + scenario.fleet.gap).value),
          uses_(layout_.place_count()) {
        paths_.reserve(trace.vehicles.size());
        for (const VehicleTrace& vehicle : trace.vehicles) {
            add_path(vehicle.stays);
        }
    }

    std::vector<std::string> faults() && {
        for (const PlaceId place : uses_.ids()) {
            if (!holds_whole_vehicles(place)) {
                check_road(place);
            }
        }
        for (const std::vector<EdgeId>& group : layout_.conflicts) {
            check_conflict(group);
        }
        check_crossings();
        return std::move(faults_);
    }

private:
    bool holds_whole_vehicles(PlaceId place) const {
        if (!layout_.is_node(place)) {
            const Edge& edge = layout_.edges[layout_.edge_at(place)];
            return edge.capacity > 1 && (*edge.capacity - 1) * spacing_ >= edge.length.value - 0.0005;
        }
        const NodeId node = Layout::node_at(place);
        return layout_.nodes[node].capacity > 1 ||
               std::count(layout_.parking.begin(), layout_.parking.end(), node) > 0 ||
               std::count(layout_.holding.begin(), layout_.holding.end(), node) > 0;
    }

    void add_path(const Stays& stays) {
        Path& path = paths_.emplace_back(Path{stays.list(), stays.waypoints()});
        path.taken_in.assign(path.stays.size(), Millis::max());
        for (std::size_t stay = path.stays.size() - 1; stay > 0; --stay) {
            path.taken_in[stay - 1] =
                holds_whole_vehicles(path.stays[stay].place) ? path.stays[stay].enter : path.taken_in[stay];
        }
        for (std::size_t stay = 0; stay < path.stays.size(); ++stay) {
            const PlaceId place = path.stays[stay].place;
            uses_[place].push_back(
                {&path, stay, path.stays[stay].enter, 0,
                 layout_.is_node(place) ? 0 : layout_.edges[layout_.edge_at(place)].length.value});
        }
    }

    /// Of both directions, if it is a two-way lane.
    std::vector<Use> uses_of(EdgeId edge) const {
        std::vector<Use> uses = uses_[layout_.place(edge)];
        if (const EdgeId back = layout_.edges[edge].opposite; back.valid()) {
            uses.insert(uses.end(), uses_[layout_.place(back)].begin(), uses_[layout_.place(back)].end());
        }
        return uses;
    }

    template <class Holds>
    void check_in_turn(std::vector<Use> uses, const std::string& subject, const char* rule,
                       const Holds& holds) {
        std::stable_sort(uses.begin(), uses.end(), [](const Use& a, const Use& b) {
            return std::pair{a.enter, a.onward()} < std::pair{b.enter, b.onward()};
        });
        for (std::size_t next = 1; next < uses.size(); ++next) {
            if (uses[next - 1].path != uses[next].path && !holds(uses[next - 1], uses[next]) &&
                !(uses[next].enter - uses[next - 1].enter <= time_slack &&
                  holds(uses[next], uses[next - 1]))) {
                faults_.push_back(subject + ": " + rule);
            }
        }
    }

    bool is_clear(const Use& first, const Use& second) const {
        return first.lead_at(second.enter) >= first.length + spacing_;
    }

    /// Both move evenly between waypoints, so they are nearest at one of those.
    bool follows(const Use& first, const Use& second) const {
        const auto keeps_gap = [&](Millis time) {
            return first.lead_at(time) - std::min(second.nose_at(time), second.length) >= spacing_;
        };
        const Millis end = std::min(second.onward(), second.path->waypoints.back().time);
        for (const Path* path : {first.path, second.path}) {
            for (auto point = path->after(second.enter); point != path->waypoints.end() && point->time <= end;
                 ++point) {
                if (!keeps_gap(point->time)) {
                    return false;
                }
            }
        }
        return keeps_gap(second.enter);
    }

    void check_road(PlaceId place) {
        const bool is_node = layout_.is_node(place);
        if (!is_node && layout_.edges[layout_.edge_at(place)].opposite < layout_.edge_at(place)) {
            return;
        }
        check_in_turn(is_node ? uses_[place] : uses_of(layout_.edge_at(place)), layout_.name_of(place),
                      "bodies keep their gap", [this](const Use& first, const Use& second) {
                          return first.place() == second.place() ? follows(first, second)
                                                                 : is_clear(first, second);
                      });
    }

    void check_conflict(const std::vector<EdgeId>& group) {
        std::vector<Use> uses;
        for (const EdgeId edge : group) {
            const std::vector<Use> own =
                holds_whole_vehicles(layout_.place(edge)) ? std::vector<Use>{} : uses_of(edge);
            uses.insert(uses.end(), own.begin(), own.end());
        }
        check_in_turn(uses, layout_.edges[group.front()].id, "one vehicle in a conflict",
                      [this](const Use& first, const Use& second) { return is_clear(first, second); });
    }

    struct Line {
        EdgeId edge;
        Point start;
        Point end;
        /// Shares of the edge.
        double from;
        double to;
    };

    std::vector<Line> lines() const {
        std::vector<Line> found;
        for (const EdgeId edge : layout_.edges.ids()) {
            if (layout_.edges[edge].opposite < edge || layout_.edges[edge].bridge ||
                holds_whole_vehicles(layout_.place(edge))) {
                continue;
            }
            const std::vector<Point> course = layout_.course(edge);
            std::vector<double> along{0};
            for (std::size_t end = 1; end < course.size(); ++end) {
                along.push_back(along.back() + distance(course[end - 1], course[end]).value);
            }
            for (std::size_t end = 1; end < course.size() && along.back() > 0; ++end) {
                found.push_back({edge, course[end - 1], course[end], along[end - 1] / along.back(),
                                 along[end] / along.back()});
            }
        }
        return found;
    }

    void add_passages(const Line& line, double share_of_line, std::vector<Use>& passages) const {
        const double share = line.from + (line.to - line.from) * share_of_line;
        for (Use use : uses_of(line.edge)) {
            use.offset =
                std::exchange(use.length, 0) * (use.place() == layout_.place(line.edge) ? share : 1 - share);
            const std::optional<Millis> time = use.path->time_beyond(
                in_metres(use.path->stays[use.stay].distance) + use.offset + length_slack);
            if (time && *time < use.onward() && use.onward() != Millis::max()) {
                use.enter = *time;
                passages.push_back(use);
            }
        }
    }

    /// Every pair of lines that plainly cross: well inside both, and at over 6 degrees.
    void check_crossings() {
        const std::vector<Line> all = lines();
        for (auto a = all.begin(); a != all.end(); ++a) {
            for (auto b = a + 1; b != all.end(); ++b) {
                const auto side = [](const Line& line, Point point) {
                    return ((line.end.x - line.start.x).value * (point.y - line.start.y).value -
                            (line.end.y - line.start.y).value * (point.x - line.start.x).value) /
                           distance(line.start, line.end).value;
                };
                const std::array sides{side(*b, a->start), side(*b, a->end), side(*a, b->start),
                                       side(*a, b->end)};
                const bool straddle =
                    std::min(sides[0], sides[1]) < -0.1 && std::max(sides[0], sides[1]) > 0.1 &&
                    std::min(sides[2], sides[3]) < -0.1 && std::max(sides[2], sides[3]) > 0.1;
                if (straddle && std::abs(sides[0] - sides[1]) > 0.1 * distance(a->start, a->end).value) {
                    std::vector<Use> passages;
                    add_passages(*a, sides[0] / (sides[0] - sides[1]), passages);
                    add_passages(*b, sides[2] / (sides[2] - sides[3]), passages);
                    check_in_turn(
                        passages, layout_.edges[a->edge].id, "one vehicle on a crossing",
                        [this](const Use& first, const Use& second) { return is_clear(first, second); });
                }
            }
        }
    }

    const Layout& layout_;
    double spacing_;
    std::vector<Path> paths_;
    IdVector<PlaceId, std::vector<Use>> uses_;
    std::vector<std::string> faults_;
};

}  // namespace

std::vector<std::string> audit_bodies(const Scenario& scenario, const Trace& trace) {
    return BodyAudit(scenario, trace).faults();
}

}  // namespace quaysim
