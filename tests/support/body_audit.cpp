#include "tests/support/body_audit.hpp"

#include <utility>

namespace quaysim {
namespace {

/// Traces are rounded to milliseconds and millimetres, and crossings to centimetres.
constexpr Millis time_slack{2};
constexpr double length_slack = 0.03;

/// One vehicle's use of a stretch of road, which begins `offset` into one of its stays.
struct Use {
    const VehiclePath* path;
    std::size_t stay;
    /// Its next stay in a place that holds it whole, if it has one.
    const Stay* taken_in;
    Millis enter;
    Millis onward;
    double offset = 0;
    double length = 0;

    PlaceId place() const { return path->stays[stay].place; }
    double start() const { return in_metres(path->stays[stay].distance) + offset; }
    double nose_at(Millis time) const { return path->distance_at(time) - start(); }
};

class BodyAudit {
public:
    BodyAudit(const Scenario& scenario, const RoadSurvey& roads, const VehiclePaths& paths, Faults& faults)
        : layout_(scenario.layout),
          roads_(roads),
          faults_(faults),
          spacing_((scenario.fleet.length + scenario.fleet.gap).value),
          top_speed_(scenario.fleet.speed.value),
          uses_(layout_.place_count()) {
        for (const VehiclePath& path : paths) {
            add_uses(path);
        }
    }

    void check() {
        for (const PlaceId place : uses_.ids()) {
            check_road(place);
        }
        for (const std::vector<EdgeId>& group : layout_.conflicts) {
            check_conflict(group);
        }
        for (const auto& [first, second] : roads_.crossings) {
            std::vector<Use> passages;
            add_passages(first, passages);
            add_passages(second, passages);
            check_in_turn(std::move(passages), layout_.place(first.edge), Rule::crossing);
        }
    }

private:
    void add_uses(const VehiclePath& path) {
        const Stay* const end = path.stays.data() + path.stays.size();
        const Stay* taken_in = path.stays.data();
        for (std::size_t index = 0; index < path.stays.size(); ++index) {
            const Stay& stay = path.stays[index];
            taken_in = std::find_if(std::max(taken_in, &stay), end, [this](const Stay& later) {
                return roads_.holds_whole_vehicles[later.place];
            });
            if (taken_in != &stay) {
                uses_[stay.place].push_back(
                    {&path, index, taken_in == end ? nullptr : taken_in, stay.enter, path.onward(index), 0,
                     layout_.is_node(stay.place) ? 0
                                                 : layout_.edges[layout_.edge_at(stay.place)].length.value});
            }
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

    /// How far past the start of the stretch its nose may be taken to be. A body follows its nose into a
    /// place that holds it whole, at no more than top speed.
    double lead_at(const Use& use, Millis time) const {
        time += time_slack;
        if (use.taken_in == nullptr || time < use.taken_in->enter) {
            return use.nose_at(time) + length_slack;
        }
        return in_metres(use.taken_in->distance) - use.start() +
               top_speed_ * in_seconds(time - use.taken_in->enter) + length_slack;
    }

    bool is_clear(const Use& first, const Use& second) const {
        return lead_at(first, second.enter) >= first.length + spacing_;
    }

    /// Both move evenly between waypoints, so they are nearest at one of those.
    bool follows(const Use& first, const Use& second) const {
        const auto keeps_gap = [&](Millis time) {
            return lead_at(first, time) - std::min(second.nose_at(time), second.length) >= spacing_;
        };
        const Millis end = std::min(second.onward, second.path->waypoints.back().time);
        for (const VehiclePath* path : {first.path, second.path}) {
            for (auto point = path->after(second.enter); point != path->waypoints.end() && point->time <= end;
                 ++point) {
                if (!keeps_gap(point->time)) {
                    return false;
                }
            }
        }
        return keeps_gap(second.enter);
    }

    /// Each use against the one before it. Only under `gap_behind` may one follow the other.
    void check_in_turn(std::vector<Use> uses, PlaceId subject, Rule rule) {
        std::stable_sort(uses.begin(), uses.end(), [](const Use& a, const Use& b) {
            return std::pair{a.enter, a.onward} < std::pair{b.enter, b.onward};
        });
        for (std::size_t next = 1; next < uses.size(); ++next) {
            const Use& earlier = uses[next - 1];
            const Use& later = uses[next];
            const Rule applied =
                rule == Rule::gap_behind && earlier.place() != later.place() ? Rule::gap_head_on : rule;
            const auto holds = [&](const Use& first, const Use& second) {
                return is_clear(first, second) || (applied == Rule::gap_behind && follows(first, second));
            };
            faults_.expect(earlier.path == later.path || holds(earlier, later) ||
                               (later.enter - earlier.enter <= time_slack && holds(later, earlier)),
                           applied, layout_.name_of(subject));
        }
    }

    void check_road(PlaceId place) {
        if (layout_.is_node(place)) {
            check_in_turn(uses_[place], place, Rule::gap_behind);
        } else if (const EdgeId edge = layout_.edge_at(place); edge < layout_.edges[edge].opposite) {
            check_in_turn(uses_of(edge), place, Rule::gap_behind);
        }
    }

    void check_conflict(const std::vector<EdgeId>& group) {
        std::vector<Use> uses;
        for (const EdgeId edge : group) {
            const std::vector<Use> own = uses_of(edge);
            uses.insert(uses.end(), own.begin(), own.end());
        }
        check_in_turn(std::move(uses), layout_.place(group.front()), Rule::conflict);
    }

    void add_passages(RoadSurvey::PointOnEdge point, std::vector<Use>& passages) const {
        for (Use use : uses_of(point.edge)) {
            const bool is_forward = use.place() == layout_.place(point.edge);
            use.offset = std::exchange(use.length, 0) * (is_forward ? point.share : 1 - point.share);
            const std::optional<Millis> time = use.path->time_beyond(use.start() + length_slack);
            if (time && *time < use.onward && use.onward != Millis::max()) {
                use.enter = *time;
                passages.push_back(use);
            }
        }
    }

    const Layout& layout_;
    const RoadSurvey& roads_;
    Faults& faults_;
    double spacing_;
    double top_speed_;
    /// None of a place that holds vehicles whole.
    IdVector<PlaceId, std::vector<Use>> uses_;
};

}  // namespace

void audit_bodies(const Scenario& scenario, const RoadSurvey& roads, const VehiclePaths& paths,
                  Faults& faults) {
    BodyAudit(scenario, roads, paths, faults).check();
}

}  // namespace quaysim
