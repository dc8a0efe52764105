#include "tools/report/replay_data.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/report/crane_spells.hpp"
#include "tools/report/markup.hpp"
#include "tools/report/packing.hpp"

namespace quaysim::report {
namespace {

/// Writes one run up to a time.
class ReplayWriter {
public:
    ReplayWriter(const Scenario& scenario, Millis until)
        : scenario_(scenario), layout_(scenario.layout), until_(until), next_places_(layout_.place_count()) {
        for (const EdgeId edge : layout_.edges.ids()) {
            next_places_[Layout::place(layout_.edges[edge].from)].push_back(layout_.place(edge));
            next_places_[layout_.place(edge)].push_back(Layout::place(layout_.edges[edge].to));
        }
    }

    std::string write(const TracedRun& run, const std::vector<std::vector<CraneSpell>>& cranes) && {
        const std::string vehicles = json_array(run.trace->vehicles.ids(), [&](VehicleId vehicle) {
            const VehicleTrace& trace = run.trace->vehicles[vehicle];
            return fmt::format(R"({{"name":{},"stays":{},"spells":{}}})", json_string(vehicle_name(vehicle)),
                               pack(trace.stays.list()), pack(trace.spells));
        });
        const std::string work = json_array(cranes, [this](const auto& spells) { return pack(spells); });
        const std::string jobs = json_array(jobs_.keys(), [this](std::uint32_t index) {
            const Job& job = scenario_.jobs[JobId{index}];
            return fmt::format("[{},{},{},{}]", json_string(job.id), job.kind == JobKind::load ? 1 : 0,
                               job.quay_crane.index(), job.yard_block.index());
        });
        return fmt::format(
            R"({{"run":{},"makespan_ms":{},"until_ms":{},"vehicles":{},"cranes":{},"jobs":{},"words":{}}})",
            run.run, run.makespan.count(), until_.count(), vehicles, work, jobs,
            json_array(words_.keys(), json_string));
    }

private:
    /// A place is its position, from 1, among those that follow the last; or else 0 and its own number.
    std::string pack(const std::vector<Stay>& stays) const {
        PackedNumbers numbers;
        const std::vector<PlaceId> none;
        const std::vector<PlaceId>* choices = &none;
        for (const Stay& stay : stays) {
            if (const auto choice = std::find(choices->begin(), choices->end(), stay.place);
                choice != choices->end()) {
                numbers.add(static_cast<std::uint64_t>(choice - choices->begin()) + 1);
            } else {
                numbers.add(0);
                numbers.add(stay.place.index());
            }
            numbers.add_time(stay.enter);
            if (!layout_.is_node(stay.place)) {
                numbers.add_time(stay.arrive);
            }
            choices = &next_places_[stay.place];
            // The first stay past the end is kept, as it tells how long the one before lasts.
            if (stay.enter > until_) {
                break;
            }
        }
        return numbers.json();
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
    IdVector<PlaceId, std::vector<PlaceId>> next_places_;
    Numbering<std::uint32_t> jobs_;
    Numbering<std::string_view> words_;
};

}  // namespace

std::string replay_json(const Scenario& scenario, const TracedRun& run, std::size_t most_bytes) {
    const std::vector<std::vector<CraneSpell>> cranes = crane_spells(scenario.layout, run.trace->crane_work);
    for (Millis until = std::min(run.makespan, run.trace->whole_until);;) {
        std::string json = ReplayWriter(scenario, until).write(run, cranes);
        if (json.size() <= most_bytes || until == Millis{}) {
            return json;
        }
        const double share = 0.95 * static_cast<double>(most_bytes) / static_cast<double>(json.size());
        until = std::chrono::floor<std::chrono::seconds>(until * share);
    }
}

}  // namespace quaysim::report
