#include "sim/study/questions/bottleneck.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/study/format/format.hpp"

namespace quaysim::study {
namespace {

/// Whatever is busy for this share of the time leaves little for anything else to gain.
constexpr double saturated = 0.8;
/// A loss of this share of the fleet's time is worth naming.
constexpr double costly = 0.15;

struct Suspect {
    double share = 0;
    Bottleneck bottleneck;
};

const Suspect& likelier(const Suspect& a, const Suspect& b) {
    return b.share > a.share ? b : a;
}

std::string whole_percent(double share) {
    return fmt::format("{:.0f}%", 100 * std::min(share, 1.0));
}

/// Weighs what each part of the terminal is busy for, or loses, against the time for which there is work.
class Diagnosis {
public:
    Diagnosis(const Scenario& scenario, const MeanMeasures& measures, double makespan)
        : scenario_(scenario),
          measures_(measures),
          cranes_(measures.tables[Group::quay_cranes]),
          fleet_(measures.tables[Group::vehicles]),
          has_lulls_(scenario.uses_berths() || scenario.vessels().size() > 1),
          makespan_(std::max(makespan, 0.001)),
          span_(std::max(has_lulls_ ? time_with_vessels() : makespan, 0.001)),
          of_span_(has_lulls_ ? "of the time with vessels to work" : "of the call") {}

    Bottleneck find(std::optional<bool> more_agvs_help) const {
        const Suspect station = scenario_.crane_queues ? likelier(quay_cranes(), yard_block()) : Suspect{};
        if (const Suspect late = release(); late.share >= std::max(station.share, 0.5)) {
            return late.bottleneck;
        }
        if (station.share >= saturated) {
            const Suspect queue = berths();
            return station.bottleneck.kind == "quay_crane" && queue.share >= 0.3 ? queue.bottleneck
                                                                                 : station.bottleneck;
        }
        const Suspect loss = likelier(likelier(traffic(), charging()), breakdowns());
        if (loss.share >= costly) {
            return loss.bottleneck;
        }
        const double at_work =
            (fleet_.overall("loaded_s") + fleet_.overall("empty_s") + fleet_.overall("handling_s")) / span_;
        // Behind one AGV that is blocked at a crane, the others only count as waiting for their turn.
        if (const Suspect jam = traffic();
            jam.share > 0 && jam.share >= 2 * costly * (jam.share + at_work) && station.share < 0.6) {
            return jam.bottleneck;
        }
        // AGVs that mostly wait or stand are not what is short, unless no crane has much to do either.
        const bool looks_short = at_work >= 0.5 || (station.share < 0.6 &&
                                                    (has_lulls_ || fleet_.overall("idle_s") < 0.25 * span_));
        if (more_agvs_help.value_or(looks_short) &&
            static_cast<std::size_t>(scenario_.fleet.size) < scenario_.jobs.size()) {
            return {"fleet", "",
                    fmt::format("the fleet, which drives and hands over for {} {}, so try more AGVs",
                                whole_percent(at_work), of_span_)};
        }
        if (station.share >= 0.5) {
            return station.bottleneck;
        }
        return {"job_times", "",
                "the time that a job takes to drive and to handle, which more AGVs do not shorten"};
    }

private:
    double at_vessels(std::size_t crane) const {
        return cranes_.at(crane, "finish_s") - cranes_.at(crane, "idle_s") -
               cranes_.at(crane, "job_not_released_s");
    }

    /// Two trolleys may work at once, so a crane counts as busy whenever it is not waiting.
    double busy(std::size_t crane) const {
        return cranes_.at(crane, "finish_s") - cranes_.at(crane, "idle_s") - cranes_.at(crane, "waiting_s");
    }

    /// Berths count as worked independently, each for as long as its busiest crane.
    double time_with_vessels() const {
        double longest = 0;
        for (std::size_t crane = 0; crane < cranes_.ids.size(); ++crane) {
            longest = std::max(longest, at_vessels(crane));
        }
        double all_free = 1;
        for (const Berth& berth : scenario_.layout.berths) {
            double worked = 0;
            for (const QuayCraneId crane : berth.quay_cranes) {
                worked = std::max(worked, at_vessels(crane.index()));
            }
            all_free *= 1 - worked / makespan_;
        }
        return std::max(longest, makespan_ * (1 - all_free));
    }

    Suspect release() const {
        const auto latest = std::ranges::max_element(scenario_.jobs, {}, &Job::release);
        if (has_lulls_ || latest == scenario_.jobs.end()) {
            return {};
        }
        const double time = in_seconds(latest->release);
        return {time / span_,
                {"release", latest->id,
                 fmt::format("the release of job {}, which cannot start before {}", latest->id,
                             format_time(time, 0.001))}};
    }

    Suspect berths() const {
        const MeasureTable& calls = measures_.tables[Group::vessels];
        const double share = scenario_.uses_berths()
                                 ? calls.overall("wait_s") / std::max(calls.overall("turnaround_s"), 0.001)
                                 : 0;
        return {share,
                {"berths", "",
                 "the berths: vessels wait for one for " + whole_percent(share) + " of their stay"}};
    }

    Suspect quay_cranes() const {
        Suspect busiest;
        double all_busy = 0;
        double all_time = 0;
        for (std::size_t crane = 0; crane < cranes_.ids.size(); ++crane) {
            const std::string& id = cranes_.ids[crane];
            const double share = busy(crane) / span_;
            busiest = likelier(
                busiest, {share,
                          {"quay_crane", id,
                           fmt::format("quay crane {}, busy for {} of the call", id, whole_percent(share))}});
            all_busy += busy(crane);
            all_time += at_vessels(crane);
        }
        const double share = all_busy / std::max(all_time, 0.001);
        return has_lulls_ ? Suspect{share,
                                    {"quay_crane", "",
                                     "the quay cranes, busy for " + whole_percent(share) +
                                         " of their time at a vessel"}}
                          : busiest;
    }

    Suspect yard_block() const {
        Suspect busiest;
        const MeasureTable& blocks = measures_.tables[Group::yard_blocks];
        for (std::size_t block = 0; block < blocks.ids.size(); ++block) {
            // Landside work and repairs go on in the lulls too.
            const double share =
                ((blocks.at(block, "working_s") + blocks.at(block, "interference_s")) / span_ +
                 (blocks.at(block, "landside_s") + blocks.at(block, "broken_s")) / makespan_) /
                scenario_.layout.yard_blocks[YardBlockId{block}].gantry_cranes;
            const std::string& id = blocks.ids[block];
            busiest = likelier(
                busiest,
                {share,
                 {"yard_block", id,
                  fmt::format("yard block {}, busy for {} {}", id, whole_percent(share), of_span_)}});
        }
        return busiest;
    }

    Suspect traffic() const {
        if (measures_.blocked.empty()) {
            return {};
        }
        const double share = fleet_.overall("blocked_s") / span_;
        const std::string& place = scenario_.layout.name_of(measures_.blocked.front().place);
        return {share,
                {"traffic", place,
                 fmt::format("the traffic: AGVs stand blocked for {} {}, most of all at {}",
                             whole_percent(share), of_span_, place)}};
    }

    /// Charging in a lull costs nothing, and these times cannot tell it apart, so they count as spread
    /// evenly.
    Suspect charging() const {
        const double share = fleet_.overall("charging_s") / makespan_;
        return {share,
                {"charging", "", "charging, which takes " + whole_percent(share) + " of the fleet's time"}};
    }

    Suspect breakdowns() const {
        const double share = fleet_.overall("broken_s") / makespan_;
        return {share,
                {"breakdowns", "",
                 "the AGVs' breakdowns, which take " + whole_percent(share) + " of the fleet's time"}};
    }

    const Scenario& scenario_;
    const MeanMeasures& measures_;
    const MeasureTable& cranes_;
    const MeasureTable& fleet_;
    bool has_lulls_;
    double makespan_;
    double span_;
    const char* of_span_;
};

}  // namespace

Bottleneck find_bottleneck(const Scenario& scenario, const MeanMeasures& measures, double mean_makespan,
                           std::optional<bool> more_agvs_help) {
    return Diagnosis(scenario, measures, mean_makespan).find(more_agvs_help);
}

}  // namespace quaysim::study
