#include "tests/support/audit.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "model/terminal/bodies.hpp"
#include "tests/support/body_audit.hpp"

namespace quaysim {
namespace {

constexpr Millis for_ever = Millis::max();
constexpr Millis rounding{1};

class Audit {
public:
    Audit(const Scenario& scenario, const Trace& trace, const RunResult& result)
        : scenario_(scenario), layout_(scenario.layout), trace_(trace), result_(result) {}

    std::vector<std::string> faults() && {
        for (const VehicleId vehicle : trace_.vehicles.ids()) {
            stays_.add(trace_.vehicles[vehicle].stays.list());
            check_motion(vehicle);
            check_accounts(vehicle);
        }
        if (scenario_.traffic == TrafficModel::zones) {
            for (auto& [place, passages] : passages_) {
                check_sharing(place, passages);
            }
            const std::vector<std::string> overlaps = audit_bodies(scenario_, trace_);
            faults_.insert(faults_.end(), overlaps.begin(), overlaps.end());
        }
        check_handovers();
        check_cranes();
        return std::move(faults_);
    }

private:
    struct Passage {
        Millis enter;
        Millis onward;
        Millis leave;
        PlaceId place;
        VehicleId vehicle;
    };

    void expect(bool holds, const char* rule, const std::string& subject) {
        if (!holds) {
            faults_.push_back(subject + ": " + rule);
        }
    }

    void check_motion(VehicleId vehicle) {
        const std::vector<Stay>& stays = stays_[vehicle];
        for (std::size_t i = 0; i < stays.size(); ++i) {
            const Stay& stay = stays[i];
            const bool is_last = i + 1 == stays.size();
            const std::string& name = layout_.name_of(stay.place);
            const Passage passage{stay.enter, is_last ? for_ever : stays[i + 1].enter,
                                  stay.leave.value_or(for_ever), stay.place, vehicle};
            expect(layout_.is_node(stay.place) || is_last != stay.leave.has_value(),
                   "a vehicle leaves every place but its last", name);
            expect(passage.enter <= passage.onward && passage.onward <= passage.leave,
                   "held until the next is entered", name);
            if (layout_.is_node(stay.place)) {
                expect(passage.leave - passage.enter >=
                           to_millis(scenario_.fleet.length / scenario_.fleet.speed) - 2 * rounding,
                       "held until the tail has passed", name);
                passages_[stay.place].push_back(passage);
                continue;
            }
            const Edge& edge = layout_.edges[layout_.edge_at(stay.place)];
            expect(stays[i - 1].place == Layout::place(edge.from) &&
                       (is_last || stays[i + 1].place == Layout::place(edge.to)),
                   "driven from end to end", name);
            const MetresPerSecond top =
                std::min(scenario_.fleet.speed, edge.speed_limit.value_or(scenario_.fleet.speed));
            expect(passage.onward - passage.enter >= to_millis(edge.length / top) - 2 * rounding,
                   "driven within the limit", name);
            passages_[edge.opposite.valid() ? std::min(stay.place, layout_.place(edge.opposite)) : stay.place]
                .push_back(passage);
        }
    }

    void check_sharing(PlaceId place, std::vector<Passage>& passages) {
        const std::string& name = layout_.name_of(place);
        std::sort(passages.begin(), passages.end(), [](const Passage& a, const Passage& b) {
            return std::tie(a.enter, a.onward) < std::tie(b.enter, b.onward);
        });
        std::vector<Passage> inside;
        for (const Passage& passage : passages) {
            std::erase_if(inside, [&](const Passage& earlier) {
                // A loop shorter than the vehicle brings it back to a node that its tail is in.
                return earlier.leave <= passage.enter || earlier.vehicle == passage.vehicle;
            });
            expect(static_cast<int>(inside.size()) < place_capacity(scenario_, passage.place),
                   "within its capacity", name);
            for (const Passage& earlier : inside) {
                expect(layout_.is_node(place) || earlier.onward <= passage.onward, "nobody overtakes", name);
                expect(earlier.place == passage.place, "one direction at a time", name);
            }
            inside.push_back(passage);
        }
    }

    void check_accounts(VehicleId vehicle) {
        const VehicleMeasures& measures = result_.vehicles[vehicle];
        const std::vector<Spell>& spells = trace_.vehicles[vehicle].spells;
        decltype(measures.time) traced{};
        for (std::size_t i = 0; i < spells.size(); ++i) {
            const Millis end = i + 1 < spells.size() ? spells[i + 1].start : result_.makespan;
            expect(end >= spells[i].start, "spells follow each other", vehicle_name(vehicle));
            traced.at(static_cast<std::size_t>(spells[i].activity)) += end - spells[i].start;
        }
        expect(traced == measures.time, "its times are those of its trace", vehicle_name(vehicle));
        if (const std::optional<Battery>& battery = scenario_.fleet.battery) {
            const KilowattHours left =
                battery->capacity * battery->initial + measures.energy_charged - measures.energy_used;
            const KilowattHours driving =
                battery->loaded_use * measures.loaded_distance + battery->empty_use * measures.empty_distance;
            const double idling = (measures.energy_used - driving).value;
            expect(std::abs((left - measures.final_charge).value) < 1e-6 &&
                       left.value < battery->capacity.value + 1e-6,
                   "energy is conserved", vehicle_name(vehicle));
            expect(idling > -1e-6 && idling < (battery->idle_use * result_.makespan).value + 1e-6,
                   "energy goes on distance and time", vehicle_name(vehicle));
        }
    }

    bool stands_there(const Handover& handover) const {
        const std::vector<Stay>& stays = stays_[handover.vehicle];
        for (std::size_t i = 0; i < stays.size(); ++i) {
            if (stays[i].place == Layout::place(handover.node) && stays[i].enter <= handover.start &&
                (i + 1 == stays.size() || handover.end <= stays[i + 1].enter)) {
                return true;
            }
        }
        return false;
    }

    void check_handovers() {
        IdVector<VehicleId, const Handover*> last(trace_.vehicles.size());
        IdVector<JobId, int> steps(scenario_.jobs.size());
        IdVector<QuayCraneId, JobId> last_at_quay(layout_.quay_cranes.size(), JobId{0});
        std::map<std::string, Millis> busy_until;
        for (const Handover& handover : trace_.handovers) {
            const Job& job = scenario_.jobs[handover.job];
            const bool is_pickup = handover.step == HandoverStep::pickup;
            const bool at_quay = is_pickup == (job.kind == JobKind::discharge);
            const Handover* before = std::exchange(last[handover.vehicle], &handover);
            const bool carries = before != nullptr && before->step == HandoverStep::pickup;
            expect(is_pickup ? !carries : carries && before->job == handover.job,
                   "carried alone, by one vehicle", job.id);
            expect(before == nullptr || before->end <= handover.start, "one handover at a time", job.id);
            expect(handover.start >= job.release && handover.end <= result_.makespan,
                   "between release and makespan", job.id);
            expect(stands_there(handover), "its vehicle is at the transfer point", job.id);
            const std::vector<NodeId>& points = at_quay ? layout_.quay_cranes[job.quay_crane].nodes
                                                        : layout_.yard_blocks[job.yard_block].nodes;
            expect(std::count(points.begin(), points.end(), handover.node) == 1, "handed over at its station",
                   job.id);
            expect(std::exchange(busy_until[handover.crane], handover.end) <= handover.start, "one at a time",
                   handover.crane);
            if (at_quay && scenario_.works_in_listed_order()) {
                expect(std::exchange(last_at_quay[job.quay_crane], handover.job) <= handover.job,
                       "in listed order", job.id);
            }
            ++steps[handover.job];
        }
        expect(std::all_of(steps.begin(), steps.end(), [](int count) { return count == 2; }), "two handovers",
               "each job");
    }

    void check_cranes() {
        std::size_t quay_moves = 0;
        for (const QuayCraneMeasures& crane : result_.quay_cranes) {
            quay_moves += static_cast<std::size_t>(crane.moves);
            expect(std::accumulate(crane.waited.begin(), crane.waited.end(), crane.working + crane.broken) ==
                       crane.finish,
                   "its times add up", "a quay crane");
        }
        std::size_t yard_moves = 0;
        for (const YardBlockMeasures& block : result_.yard_blocks) {
            yard_moves += static_cast<std::size_t>(block.stored + block.retrieved);
        }
        expect(quay_moves == scenario_.jobs.size() && yard_moves == quay_moves, "containers are conserved",
               "the terminal");
    }

    const Scenario& scenario_;
    const Layout& layout_;
    const Trace& trace_;
    const RunResult& result_;
    IdVector<VehicleId, std::vector<Stay>> stays_;
    std::map<PlaceId, std::vector<Passage>> passages_;
    std::vector<std::string> faults_;
};

}  // namespace

std::vector<std::string> audit(const Scenario& scenario, const Trace& trace, const RunResult& result) {
    return Audit(scenario, trace, result).faults();
}

}  // namespace quaysim
