#include "tests/support/motion_audit.hpp"

#include <cmath>
#include <tuple>

namespace quaysim {
namespace {

/// Both ends of a span are rounded, to milliseconds and to millimetres.
constexpr Millis time_rounding{2};
constexpr double length_rounding = 0.002;

class MotionAudit {
public:
    MotionAudit(const Scenario& scenario, Faults& faults)
        : fleet_(scenario.fleet),
          layout_(scenario.layout),
          faults_(faults),
          passages_(layout_.place_count()) {}

    void check_stays(VehicleId vehicle, const VehiclePath& path) {
        for (std::size_t stay = 0; stay < path.stays.size(); ++stay) {
            const PlaceId place = path.stays[stay].place;
            const std::string& name = layout_.name_of(place);
            const Passage passage{path.stays[stay].enter, path.onward(stay),
                                  path.stays[stay].leave.value_or(Millis::max()), place, vehicle};
            faults_.expect(passage.enter <= passage.onward && passage.onward <= passage.leave,
                           Rule::holds_until_next, name);
            if (layout_.is_node(place)) {
                check_tail(path, stay);
            } else {
                check_edge(path, stay);
            }
            if (stay + 1 < path.stays.size()) {
                const double driven = in_metres(path.stays[stay + 1].distance - path.stays[stay].distance);
                const double length = layout_.is_node(place) ? 0 : edge_at(place).length.value;
                faults_.expect(std::abs(driven - length) <= length_rounding, Rule::true_length, name);
            }
            const EdgeId back = layout_.is_node(place) ? EdgeId{} : edge_at(place).opposite;
            passages_[back.valid() ? std::min(place, layout_.place(back)) : place].push_back(passage);
        }
    }

    void check_speed(const VehiclePath& path) {
        auto stay = path.stays.begin();
        for (auto to = path.waypoints.begin() + 1; to < path.waypoints.end(); ++to) {
            const Waypoint from = to[-1];
            while (stay + 1 != path.stays.end() && stay[1].distance <= from.distance) {
                ++stay;
            }
            // Waypoints reach past the last stay, into edges that are not known.
            const bool is_known = stay + 1 != path.stays.end() && !layout_.is_node(stay->place);
            const MetresPerSecond limit = is_known ? top_speed(edge_at(stay->place)) : fleet_.speed;
            const double reach = limit.value * in_seconds(to->time - from.time + time_rounding);
            faults_.expect(to->distance >= from.distance &&
                               in_metres(to->distance - from.distance) <= reach + length_rounding,
                           Rule::waypoint_speed, layout_.name_of(stay->place));
        }
    }

    void check_repairs(VehicleId vehicle, const std::vector<Spell>& spells, const VehiclePath& path) {
        for (std::size_t next = 1; next < spells.size(); ++next) {
            if (const Spell& spell = spells[next - 1]; spell.activity == Activity::broken) {
                const double crept =
                    path.distance_at(spells[next].start - Millis{1}) - path.distance_at(spell.start);
                faults_.expect(crept <= length_rounding, Rule::still_while_broken, vehicle_name(vehicle));
            }
        }
    }

    void check_sharing() {
        for (const PlaceId place : passages_.ids()) {
            std::vector<Passage>& passages = passages_[place];
            std::sort(passages.begin(), passages.end(), [](const Passage& a, const Passage& b) {
                return std::tie(a.enter, a.onward) < std::tie(b.enter, b.onward);
            });
            // Without a gap, a nose is at a node just as the tail before it leaves.
            const Millis overlap =
                layout_.is_node(place) && fleet_.gap.value < 0.1 ? time_rounding : Millis{};
            std::vector<Passage> inside;
            for (const Passage& passage : passages) {
                std::erase_if(inside, [&](const Passage& earlier) {
                    // A loop shorter than the vehicle brings it back to a node that its tail is in.
                    return earlier.leave <= passage.enter + overlap || earlier.vehicle == passage.vehicle;
                });
                check_company(passage, inside);
                inside.push_back(passage);
            }
        }
    }

private:
    struct Passage {
        Millis enter;
        Millis onward;
        Millis leave;
        PlaceId place;
        VehicleId vehicle;
    };

    const Edge& edge_at(PlaceId place) const { return layout_.edges[layout_.edge_at(place)]; }
    MetresPerSecond top_speed(const Edge& edge) const {
        return std::min(fleet_.speed, edge.speed_limit.value_or(fleet_.speed));
    }

    void check_tail(const VehiclePath& path, std::size_t index) {
        const Stay& stay = path.stays[index];
        Millis least = to_millis(fleet_.length / fleet_.speed) - time_rounding;
        // The time of each edge that the nose drives meanwhile may have been rounded down.
        for (index += 2; stay.leave && index < path.stays.size() && path.stays[index].enter < *stay.leave;
             index += 2) {
            --least;
        }
        faults_.expect(!stay.leave || *stay.leave - stay.enter >= least, Rule::holds_for_tail,
                       layout_.name_of(stay.place));
    }

    void check_edge(const VehiclePath& path, std::size_t index) {
        const Stay& stay = path.stays[index];
        const Edge& edge = edge_at(stay.place);
        const bool is_last = index + 1 == path.stays.size();
        faults_.expect(is_last != stay.leave.has_value(), Rule::leaves_places, edge.id);
        faults_.expect(index > 0 && path.stays[index - 1].place == Layout::place(edge.from) &&
                           (is_last || path.stays[index + 1].place == Layout::place(edge.to)),
                       Rule::end_to_end, edge.id);
        faults_.expect(
            path.onward(index) - stay.enter >= to_millis(edge.length / top_speed(edge)) - time_rounding,
            Rule::edge_time, edge.id);
    }

    /// How many fit on an edge without a written capacity is left to the rules on bodies.
    void check_company(const Passage& passage, const std::vector<Passage>& inside) {
        const bool is_node = layout_.is_node(passage.place);
        const std::string& name = layout_.name_of(passage.place);
        const int capacity = is_node ? layout_.nodes[Layout::node_at(passage.place)].capacity
                                     : edge_at(passage.place).capacity.value_or(fleet_.size);
        faults_.expect(static_cast<int>(inside.size()) < capacity, Rule::capacity, name);
        for (const Passage& earlier : inside) {
            faults_.expect(is_node || earlier.onward <= passage.onward, Rule::no_overtaking, name);
            faults_.expect(earlier.place == passage.place, Rule::one_direction, name);
        }
    }

    const Fleet& fleet_;
    const Layout& layout_;
    Faults& faults_;
    /// Both directions of a two-way lane are under the first.
    IdVector<PlaceId, std::vector<Passage>> passages_;
};

}  // namespace

void audit_motion(const Scenario& scenario, const Trace& trace, const VehiclePaths& paths, Faults& faults) {
    MotionAudit motion(scenario, faults);
    for (const VehicleId vehicle : paths.ids()) {
        motion.check_stays(vehicle, paths[vehicle]);
        motion.check_speed(paths[vehicle]);
    }
    if (scenario.traffic == TrafficModel::zones) {
        // In free traffic a trace has waypoints only at the ends of lanes.
        for (const VehicleId vehicle : paths.ids()) {
            motion.check_repairs(vehicle, trace.vehicles[vehicle].spells, paths[vehicle]);
        }
        motion.check_sharing();
    }
}

}  // namespace quaysim
