#include "tests/support/random_vessels.hpp"

#include <algorithm>

#include "model/terminal/quay.hpp"

namespace quaysim {
namespace {

class VesselDrawer {
public:
    VesselDrawer(Rng& rng, bool ties, Scenario& scenario) : rng_(rng), ties_(ties), scenario_(scenario) {}

    void draw() {
        scenario_.name = scenario_.layout.name = "random";
        scenario_.jobs.clear();
        scenario_.crane_queues = true;
        scenario_.traffic = rng_.chance(0.15) ? TrafficModel::free : TrafficModel::zones;
        scenario_.sailings.is_given = true;
        draw_berths();
        draw_settings();
        Millis due{};
        for (int count = rng_.between(1, 6); count > 0; --count) {
            due += Millis{rng_.one_of<int>({0, 0, 600, 3600, 20'000}) * 1000};
            draw_vessel(due);
        }
    }

private:
    Distribution time(const std::vector<double>& means) {
        const double mean = rng_.one_of(means);
        return ties_ || rng_.chance(0.5) ? Distribution(mean) : Distribution::exponential(mean);
    }

    void draw_berths() {
        const std::vector<QuayCraneId> cranes = Quay(scenario_.layout).berths().front().quay_cranes;
        const auto count = static_cast<std::ptrdiff_t>(cranes.size());
        const std::ptrdiff_t berths = rng_.between(0, 3);
        for (std::ptrdiff_t berth = 0; berth < berths; ++berth) {
            const std::ptrdiff_t first = count * berth / berths;
            const std::ptrdiff_t end = std::clamp<std::ptrdiff_t>(
                count * (berth + 1) / berths + rng_.between(0, 2), first + 1, count);
            scenario_.layout.berths.add({"Berth" + std::to_string(berth),
                                         {cranes.begin() + first, cranes.begin() + end},
                                         Metres{berth == 0 || rng_.chance(0.5) ? 400.0 : 200.0}});
        }
    }

    void draw_settings() {
        scenario_.berthing = {time({0, 0, 60, 1800}), time({0, 0, 600})};
        QuayCraneSettings& quay = scenario_.quay_cranes;
        quay.hatch_cover = time({0, 30, 240});
        quay.clearance = Metres{rng_.one_of<double>({0, 14, 14, 40})};
        quay.twin_share = rng_.one_of<double>({0, 0, 0.5, 1});
        quay.twin_extra = Seconds{rng_.one_of<double>({0, 30})};
        if (rng_.chance(0.5)) {
            scenario_.yard = {time({0, 600, 7200}), time({0, 600, 7200}), time({0, 60})};
        }
        scenario_.yard_cranes.block_rule = rng_.chance(0.5) ? BlockRule::nearest : BlockRule::balanced;
        if (rng_.chance(0.2)) {
            for (YardBlock& block : scenario_.layout.yard_blocks) {
                block.capacity = rng_.between(4, 40);
            }
        }
    }

    void draw_vessel(Millis due) {
        Vessel vessel{
            {.lateness = time({0, 0, 3600})}, "S" + std::to_string(scenario_.vessels().size()), due};
        if (rng_.chance(0.7)) {
            vessel.hatches = rng_.between(1, 9);
            vessel.hatch_spread = rng_.one_of<double>({0, 0.7, 3});
        }
        if (rng_.chance(0.5)) {
            vessel.discharges = rng_.one_of<int>({0, 1, 8, 20});
            vessel.loads = rng_.one_of<int>({0, 1, 8, 20});
        }
        const bool names_cranes = !vessel.discharges && rng_.chance(0.3);
        if (!names_cranes && rng_.chance(0.5)) {
            vessel.length = Metres{300};
            vessel.max_cranes = rng_.between(1, 4);
        }
        const VesselId id = scenario_.sailings.vessels.add(vessel);
        const IdVector<BerthId, Berth> berths = berths_of(scenario_.layout);
        const std::vector<QuayCraneId>& cranes = berths[BerthId{rng_.below(berths.size())}].quay_cranes;
        for (int jobs = vessel.discharges ? 0 : rng_.between(1, 25); jobs > 0; --jobs) {
            draw_job(
                {.quay_crane = names_cranes ? rng_.one_of(cranes) : QuayCraneId{},
                 .release = rng_.chance(0.05) ? due + Millis{1'800'000} : Millis{},
                 .vessel = id,
                 .hatch = vessel.hatches ? std::optional(rng_.between(1, *vessel.hatches)) : std::nullopt});
        }
    }

    void draw_job(Job job) {
        job.id = "J" + std::to_string(scenario_.jobs.size());
        job.kind = rng_.chance(0.5) ? JobKind::load : JobKind::discharge;
        job.size = rng_.chance(0.6) ? BoxSize::twenty_foot : BoxSize::forty_foot;
        if (job.kind == JobKind::discharge) {
            job.container = in_yard_.emplace_back("C" + job.id);
        } else if (!in_yard_.empty() && rng_.chance(0.6)) {
            std::swap(in_yard_[rng_.below(in_yard_.size())], in_yard_.back());
            job.container = in_yard_.back();
            in_yard_.pop_back();
        }
        if (job.container.empty() || (job.kind == JobKind::discharge && rng_.chance(0.3))) {
            job.yard_block = YardBlockId{rng_.below(scenario_.layout.yard_blocks.size())};
        }
        scenario_.jobs.add(std::move(job));
    }

    Rng& rng_;
    bool ties_;
    Scenario& scenario_;
    std::vector<std::string> in_yard_;
};

}  // namespace

void draw_vessels(Rng& rng, bool ties, Scenario& scenario) {
    VesselDrawer(rng, ties, scenario).draw();
}

bool is_full_yard(const InputError& refusal) {
    return refusal.problems().front().what.starts_with("the yard is full");
}

}  // namespace quaysim
