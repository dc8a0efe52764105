#include "model/terminal/counted_cargo.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace quaysim {
namespace {

/// The details of the keys of a cargo's draws. Those from `first_load` on are for its loads' blocks.
enum CargoDraw : std::uint32_t { discharge_count, load_count, hatch_weights, first_load };

/// For each vessel, its place in the order in which they are due. Its cargo is drawn by that, so that neither
/// its name nor its row changes it.
std::vector<std::uint32_t> turns_of(const Vessels& vessels) {
    std::vector<VesselId> in_turn;
    for (const VesselId id : vessels.ids()) {
        in_turn.push_back(id);
    }
    std::ranges::stable_sort(in_turn, {}, [&](VesselId id) { return vessels[id].arrival; });
    std::vector<std::uint32_t> turns(in_turn.size());
    for (std::uint32_t turn = 0; turn < in_turn.size(); ++turn) {
        turns[in_turn[turn].index()] = turn;
    }
    return turns;
}

class CargoMaker {
public:
    CargoMaker(Scenario& scenario, VesselId id, std::uint32_t turn)
        : scenario_(scenario),
          id_(id),
          vessel_(scenario.vessels()[id]),
          streams_(scenario.sailings.recipe ? scenario.sailings.recipe->seed : 1, 0),
          key_(turn),
          filled_(static_cast<std::size_t>(vessel_.hatches.value_or(1)), 1) {
        if (vessel_.hatch_spread > 0) {
            const Distribution weight = Distribution::gamma(1, vessel_.hatch_spread);
            Draws draws = streams_.draws(Purpose::job_list, key_, hatch_weights);
            // The floor keeps the sum above 0.
            std::generate(filled_.begin(), filled_.end(), [&] { return std::max(1e-9, weight.next(draws)); });
        }
        std::partial_sum(filled_.begin(), filled_.end(), filled_.begin());
    }

    void add(JobKind kind, int boxes) {
        int done = 0;
        int in_twins = 0;
        for (std::size_t hatch = 0; hatch < filled_.size(); ++hatch) {
            const auto end = static_cast<int>(std::lround(boxes * (filled_[hatch] / filled_.back())));
            while (done < end) {
                const bool is_twin =
                    done + 2 <= end && in_twins + 1 <= scenario_.quay_cranes.twin_share * (done + 1.5);
                Job job{.id = fmt::format("{}/{}{}", vessel_.id, kind == JobKind::load ? 'L' : 'D', done + 1),
                        .kind = kind,
                        .yard_block = kind == JobKind::load ? block_of_load(done) : YardBlockId{},
                        .line = vessel_.line,
                        .size = is_twin ? BoxSize::twenty_foot : BoxSize::forty_foot,
                        .boxes = static_cast<std::uint8_t>(is_twin ? 2 : 1),
                        .vessel = id_,
                        .hatch = vessel_.hatches ? std::optional(static_cast<int>(hatch) + 1) : std::nullopt};
                done += job.boxes;
                in_twins += is_twin ? 2 : 0;
                scenario_.jobs.add(std::move(job));
            }
        }
    }

private:
    YardBlockId block_of_load(int box) const {
        return YardBlockId{
            streams_.draws(Purpose::job_list, key_, first_load + static_cast<std::uint32_t>(box))
                .below(scenario_.layout.yard_blocks.size())};
    }

    Scenario& scenario_;
    VesselId id_;
    const Vessel& vessel_;
    RandomStreams streams_;
    std::uint32_t key_;
    /// The weights of the hatches up to each one.
    std::vector<double> filled_;
};

}  // namespace

Vessels generate_vessels(const VesselRecipe& recipe) {
    const RandomStreams streams(recipe.seed, 0);
    Vessels vessels;
    for (int index = 0; index < recipe.count; ++index) {
        Vessel& vessel = vessels.emplace_back(Vessel{recipe, fmt::format("V{}", index + 1)});
        const auto boxes = [&](const Distribution& count, CargoDraw draw) {
            const double drawn =
                count.sample(streams.draws(Purpose::job_list, static_cast<std::uint32_t>(index), draw));
            return static_cast<int>(std::lround(std::min(drawn, 1e9)));
        };
        vessel.arrival = to_millis(Seconds{index * recipe.time_between.mean()});
        vessel.discharges = boxes(recipe.discharges, discharge_count);
        vessel.loads = boxes(recipe.loads, load_count);
    }
    return vessels;
}

void add_counted_cargo(Scenario& scenario) {
    const std::vector<std::uint32_t> turns = turns_of(scenario.vessels());
    for (const VesselId id : scenario.vessels().ids()) {
        if (const Vessel& vessel = scenario.vessels()[id]; vessel.has_counted_cargo()) {
            CargoMaker cargo(scenario, id, turns[id.index()]);
            cargo.add(JobKind::discharge, vessel.discharges.value_or(0));
            cargo.add(JobKind::load, vessel.loads.value_or(0));
        }
    }
}

}  // namespace quaysim
