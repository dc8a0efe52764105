#include "sim/study/cases/sources.hpp"

#include <algorithm>
#include <array>

#include "model/terminal/bays.hpp"
#include "sim/simulation/policy_registry.hpp"

namespace quaysim::study {
namespace {

template <class Test>
bool any_factor(const Scenario& scenario, Test test) {
    const Congestion& congestion = scenario.congestion;
    return test(congestion.factor) ||
           std::any_of(congestion.overrides.begin(), congestion.overrides.end(),
                       [&](const CongestionOverride& local) { return local.factor && test(*local.factor); });
}

template <class Test>
bool any_stop(const Scenario& scenario, Test test) {
    const Congestion& congestion = scenario.congestion;
    return test(congestion.stop) ||
           std::any_of(congestion.overrides.begin(), congestion.overrides.end(),
                       [&](const CongestionOverride& local) { return local.stop && test(*local.stop); });
}

bool has_random_factor(const Scenario& scenario) {
    return any_factor(scenario, [](const Distribution& factor) { return factor.is_random(); });
}

bool has_congestion(const Scenario& scenario) {
    return has_random_factor(scenario) ||
           any_factor(scenario, [](const Distribution& factor) { return factor.mean() != 1; });
}

void clear_congestion(Scenario& scenario) {
    scenario.congestion.factor = Distribution(1);
    for (CongestionOverride& local : scenario.congestion.overrides) {
        if (local.factor) {
            local.factor = Distribution(1);
        }
    }
}

bool can_happen(const RandomStop& stop) {
    return (stop.probability > 0 || stop.per_km > 0) && stop.duration.mean() > 0;
}

bool has_stops(const Scenario& scenario) {
    return any_stop(scenario, can_happen);
}

bool has_random_stops(const Scenario& scenario) {
    return any_stop(scenario, [](const RandomStop& stop) {
        return can_happen(stop) && (stop.per_km > 0 || stop.probability < 1 || stop.duration.is_random());
    });
}

void clear_stops(Scenario& scenario) {
    scenario.congestion.stop = {};
    for (CongestionOverride& local : scenario.congestion.overrides) {
        if (local.stop) {
            local.stop = RandomStop{};
        }
    }
}

bool has_random_incidents(const Scenario& scenario) {
    const std::vector<Incident>& incidents = scenario.congestion.incidents;
    return std::any_of(incidents.begin(), incidents.end(), [](const Incident& incident) {
        return incident.duration.is_random() || (!incident.start && incident.time_between.is_random());
    });
}

void hold_at_mean(Distribution& time) {
    time = Distribution(time.mean());
}

bool vary(const CraneTimes& times) {
    return times.handover.is_random() || times.cycle.is_random() ||
           std::any_of(times.overrides.begin(), times.overrides.end(), [](const CraneOverride& other) {
               return (other.handover && other.handover->is_random()) ||
                      (other.cycle && other.cycle->is_random());
           });
}

void hold_at_means(CraneTimes& times) {
    hold_at_mean(times.handover);
    hold_at_mean(times.cycle);
    for (CraneOverride& other : times.overrides) {
        for (std::optional<Distribution>* time : {&other.handover, &other.cycle}) {
            if (*time) {
                hold_at_mean(**time);
            }
        }
    }
}

bool has_random_breaks(const Scenario& scenario) {
    const std::vector<CraneBreak>& breaks = scenario.quay_cranes.breaks;
    return std::any_of(breaks.begin(), breaks.end(), [](const CraneBreak& each) {
        return each.duration.is_random() || (each.time_between && each.time_between->is_random());
    });
}

bool has_random_bays(const Scenario& scenario) {
    return scenario.yard_cranes.motion &&
           std::any_of(scenario.jobs.begin(), scenario.jobs.end(),
                       [&](const Job& job) { return draws_its_bay(scenario, job); });
}

void fix_bays(Scenario& scenario) {
    scenario.yard_cranes.motion->even_bays = true;
    spread_bays_evenly(scenario);
}

/// The times of vessels that decide when they come.
template <class Sailings, class Visit>
void for_each_arrival_time(Sailings& sailings, const Visit& visit) {
    for (auto& vessel : sailings.vessels) {
        visit(vessel.lateness);
    }
    if (sailings.recipe) {
        visit(sailings.recipe->lateness);
        visit(sailings.recipe->time_between);
    }
}

template <class Yard, class Visit>
void for_each_land_time(Yard& yard, const Visit& visit) {
    for (auto* time : {&yard.import_dwell, &yard.export_dwell, &yard.landside_move}) {
        if (*time) {
            visit(**time);
        }
    }
}

bool has_random_arrivals(const Scenario& scenario) {
    bool is_random = false;
    for_each_arrival_time(scenario.sailings,
                          [&](const Distribution& time) { is_random = is_random || time.is_random(); });
    return is_random;
}

bool has_random_dwell(const Scenario& scenario) {
    bool is_random = false;
    for_each_land_time(scenario.yard,
                       [&](const Distribution& time) { is_random = is_random || time.is_random(); });
    return is_random && scenario.uses_berths();
}

/// With equal dwell times a vessel's exports all come at once, and their moves would hold up the yard more
/// than random ones do.
void clear_dwell(Scenario& scenario) {
    scenario.yard.landside_move.reset();
    for_each_land_time(scenario.yard, hold_at_mean);
}

/// A source that is random whenever it is present.
constexpr Source by_chance(std::string_view name, std::string_view phrase,
                           bool (*is_present)(const Scenario&), void (*switch_off)(Scenario&)) {
    return {name, phrase, is_present, is_present, switch_off};
}

// Every Purpose that is drawn in a run needs a source here, which sources_test.cpp enforces.
constexpr std::array known_sources = {
    Source{"congestion", "congestion", has_congestion, has_random_factor, clear_congestion},
    Source{"stops", "stops", has_stops, has_random_stops, clear_stops},
    Source{"incidents", "incidents", [](const Scenario& s) { return !s.congestion.incidents.empty(); },
           has_random_incidents, [](Scenario& s) { s.congestion.incidents.clear(); }},
    by_chance(
        "quay_cranes", "the quay cranes' times",
        [](const Scenario& s) {
            return vary(s.quay_cranes) || (s.uses_berths() && s.quay_cranes.hatch_cover.is_random());
        },
        [](Scenario& s) {
            hold_at_means(s.quay_cranes);
            hold_at_mean(s.quay_cranes.hatch_cover);
        }),
    by_chance(
        "yard_cranes", "the yard cranes' times", [](const Scenario& s) { return vary(s.yard_cranes); },
        [](Scenario& s) { hold_at_means(s.yard_cranes); }),
    by_chance(
        "lifts", "the AGVs' lifting times",
        [](const Scenario& s) { return s.fleet.lift && s.fleet.lift->is_random(); },
        [](Scenario& s) { hold_at_mean(*s.fleet.lift); }),
    by_chance(
        "initial_charge", "the batteries' charge at the start",
        [](const Scenario& s) { return s.fleet.battery && s.fleet.battery->initial.is_random(); },
        [](Scenario& s) { hold_at_mean(s.fleet.battery->initial); }),
    by_chance("bays", "the containers' bays", has_random_bays, fix_bays),
    by_chance(
        "rehandles", "rehandles",
        [](const Scenario& s) { return s.yard_cranes.rehandles && s.yard_cranes.rehandles->probability > 0; },
        [](Scenario& s) { s.yard_cranes.rehandles.reset(); }),
    by_chance(
        "landside", "landside work",
        [](const Scenario& s) { return s.yard_cranes.landside && s.yard_cranes.landside->share > 0; },
        [](Scenario& s) { s.yard_cranes.landside.reset(); }),
    by_chance(
        "agv_breakdowns", "AGV breakdowns", [](const Scenario& s) { return s.fleet.breakdowns.has_value(); },
        [](Scenario& s) { s.fleet.breakdowns.reset(); }),
    by_chance(
        "quay_crane_breakdowns", "quay crane breakdowns",
        [](const Scenario& s) { return s.quay_cranes.breakdowns.has_value(); },
        [](Scenario& s) { s.quay_cranes.breakdowns.reset(); }),
    Source{"quay_crane_breaks", "the quay cranes' breaks",
           [](const Scenario& s) { return !s.quay_cranes.breaks.empty(); }, has_random_breaks,
           [](Scenario& s) { s.quay_cranes.breaks.clear(); }},
    by_chance(
        "yard_crane_breakdowns", "yard crane breakdowns",
        [](const Scenario& s) { return s.yard_cranes.breakdowns.has_value(); },
        [](Scenario& s) { s.yard_cranes.breakdowns.reset(); }),
    by_chance("arrivals", "the vessels' arrivals", has_random_arrivals,
              [](Scenario& s) { for_each_arrival_time(s.sailings, hold_at_mean); }),
    by_chance(
        "berthing", "the times before and after a vessel's work",
        [](const Scenario& s) {
            return s.uses_berths() && (s.berthing.before.is_random() || s.berthing.after.is_random());
        },
        [](Scenario& s) {
            hold_at_mean(s.berthing.before);
            hold_at_mean(s.berthing.after);
        }),
    Source{"dwell", "the boxes that come and go by land",
           [](const Scenario& s) { return has_random_dwell(s) || (s.uses_berths() && s.yard.landside_move); },
           has_random_dwell, clear_dwell},
};

}  // namespace

std::vector<Source> sources_in(const Scenario& scenario) {
    std::vector<Source> present;
    std::copy_if(known_sources.begin(), known_sources.end(), std::back_inserter(present),
                 [&](const Source& source) { return source.is_present(scenario); });
    return present;
}

bool may_have_random_policy(const Scenario& scenario) {
    const PolicyDefinition* const policy = find_policy(scenario.dispatch.policy);
    return policy != nullptr && policy->may_be_random;
}

bool has_randomness(const Scenario& scenario) {
    return may_have_random_policy(scenario) ||
           std::any_of(known_sources.begin(), known_sources.end(),
                       [&](const Source& source) { return source.is_random(scenario); });
}

Cases source_cases(const Scenario& scenario) {
    const std::vector<Source> sources = sources_in(scenario);
    Cases cases;
    for (std::size_t on = 0; on < std::size_t{1} << sources.size(); ++on) {
        const auto switch_the_rest_off = [sources, on](Scenario& changed) {
            for (std::size_t source = 0; source < sources.size(); ++source) {
                if (((on >> source) & 1U) == 0) {
                    sources[source].switch_off(changed);
                }
            }
        };
        cases.list.push_back({&scenario, {}, switch_the_rest_off, false});
    }
    cases.list.back() = {&scenario};
    // A plan for each combination would mix the plans' differences into what the sources cost.
    cases.planned = cases.list.size() - 1;
    return cases;
}

}  // namespace quaysim::study
