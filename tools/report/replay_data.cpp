#include "tools/report/replay_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "tools/report/crane_spells.hpp"
#include "tools/report/markup.hpp"
#include "tools/report/packing.hpp"
#include "tools/report/timeline.hpp"
#include "tools/report/waypoints.hpp"

namespace quaysim::report {
namespace {

/// Writes one run up to a time.
class ReplayWriter {
public:
    ReplayWriter(const Scenario& scenario, Millis until)
        : scenario_(scenario), layout_(scenario.layout), until_(until) {
        IdVector<NodeId, std::uint32_t> exits(layout_.nodes.size());
        for (const Edge& edge : layout_.edges) {
            exit_numbers_.add(exits[edge.from]++);
        }
    }

    std::string write(const TracedRun& run, const std::vector<std::vector<CraneSpell>>& cranes,
                      const std::string& timeline) && {
        const std::string vehicles = json_array(run.trace->vehicles.ids(), [&](VehicleId vehicle) {
            const VehicleTrace& trace = run.trace->vehicles[vehicle];
            return fmt::format(R"({{"name":{},"stays":{},"spells":{}}})", json_string(vehicle_name(vehicle)),
                               pack(trace.stays), pack(trace.spells));
        });
        const std::string work = json_array(cranes, [this](const auto& spells) { return pack(spells); });
        const std::string jobs = json_array(jobs_.keys(), [&](std::uint32_t index) {
            const Job& job = scenario_.jobs[JobId{index}];
            return fmt::format("[{},{},{},{}]", json_string(job.id), job.kind == JobKind::load ? 1 : 0,
                               run.trace->crane_of(JobId{index}, scenario_.jobs).index(),
                               run.trace->block_of(JobId{index}, scenario_.jobs).index());
        });
        return fmt::format(
            R"({{"run":{},"makespan_ms":{},"until_ms":{},"vehicles":{},"cranes":{},"jobs":{},"words":{},)"
            R"("timeline":{}}})",
            run.run, run.makespan.count(), until_.count(), vehicles, work, jobs,
            json_array(words_.keys(), json_string), timeline);
    }

private:
    /// The first node's number, and then for each stay its time of entry. An edge has its position among its
    /// node's exits before that, and its waypoints after. The node at its end goes without saying.
    std::string pack(const Stays& trace) const {
        const std::vector<Stay> stays = trace.list();
        const std::vector<Waypoint> waypoints = trace.waypoints();
        PackedNumbers numbers;
        numbers.add(stays.front().place.index());
        for (const Stay& stay : stays) {
            if (layout_.is_node(stay.place)) {
                numbers.add_time(stay.enter);
            } else {
                numbers.add(exit_numbers_[layout_.edge_at(stay.place)]);
                numbers.add_time(stay.enter);
                pack_drive(numbers, stay, &stay == &stays.back() ? nullptr : &stay + 1, waypoints);
            }
            // The first stay past the end is kept, as it tells how long the one before lasts.
            if (stay.enter > until_) {
                break;
            }
        }
        return numbers.json();
    }

    /// The number of waypoints between two entries, and then the time and the decimetres into the edge of
    /// each.
    void pack_drive(PackedNumbers& numbers, const Stay& stay, const Stay* next,
                    std::span<const Waypoint> all) const {
        constexpr Millimetres decimetre = 100;
        // With the rounding to decimetres, this makes half a metre.
        constexpr Millimetres tolerance = 450;
        if (stay.enter > until_) {
            numbers.add(0);
            return;
        }
        const auto first_from = [all](Millis time, Millimetres distance) {
            return std::partition_point(all.begin(), all.end() - 1, [&](Waypoint one) {
                return std::tie(one.time, one.distance) < std::tie(time, distance);
            });
        };
        const auto first = first_from(stay.enter, stay.distance);
        const auto last =
            next != nullptr ? first_from(next->enter, next->distance) : first_from(until_, stay.distance);
        std::vector<Waypoint> kept = thinned({first, last + 1}, tolerance);
        if (next != nullptr && kept.size() > 1) {
            kept.pop_back();
        }
        numbers.add(kept.size() - 1);
        for (const Waypoint waypoint : std::span(kept).subspan(1)) {
            numbers.add_time(waypoint.time);
            numbers.add(
                static_cast<std::uint64_t>((waypoint.distance - stay.distance + decimetre / 2) / decimetre));
        }
    }

    std::string pack(const std::vector<Spell>& spells) {
        PackedNumbers numbers;
        for (auto spell = spells.begin(); spell != spells.end() && spell->start <= until_; ++spell) {
            numbers.add_time(spell->start);
            numbers.add(2 * static_cast<std::uint64_t>(spell->activity) + (spell->carrying ? 1 : 0));
            numbers.add(job_number(spell->job));
            // Word by word, as "AGV3 in b->c" has too many forms to list. 0 ends the phrase.
            for (std::string_view rest = spell->waits_for; !rest.empty();) {
                const std::string_view word = rest.substr(0, rest.find(' '));
                numbers.add(words_.number_of(word) + 1);
                rest.remove_prefix(std::min(rest.size(), word.size() + 1));
            }
            numbers.add(0);
        }
        return numbers.json();
    }

    std::string pack(const std::vector<CraneSpell>& spells) {
        PackedNumbers numbers;
        for (auto spell = spells.begin(); spell != spells.end() && spell->start <= until_; ++spell) {
            numbers.add_time(spell->start);
            numbers.add(spell->kind ? static_cast<std::uint64_t>(*spell->kind) + 1 : 0);
            numbers.add(job_number(spell->job));
        }
        return numbers.json();
    }

    std::uint64_t job_number(JobId job) { return job.valid() ? jobs_.number_of(job.index()) + 1 : 0; }

    const Scenario& scenario_;
    const Layout& layout_;
    Millis until_;
    IdVector<EdgeId, std::uint32_t> exit_numbers_;
    Numbering<std::uint32_t> jobs_;
    Numbering<std::string_view> words_;
};

}  // namespace

std::string replay_json(const Scenario& scenario, const TracedRun& run, std::size_t most_bytes) {
    const std::vector<std::vector<CraneSpell>> cranes = crane_spells(scenario.layout, run.trace->crane_work);
    const std::string timeline = timeline_json(scenario, *run.trace, run.makespan);
    for (Millis until = std::min(run.makespan, run.trace->whole_until);;) {
        std::string json = ReplayWriter(scenario, until).write(run, cranes, timeline);
        if (json.size() <= most_bytes || until == Millis{}) {
            return json;
        }
        const double share = 0.95 * static_cast<double>(most_bytes) / static_cast<double>(json.size());
        until = std::chrono::floor<std::chrono::seconds>(until * share);
    }
}

}  // namespace quaysim::report
