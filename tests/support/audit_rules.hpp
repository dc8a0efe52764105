#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace quaysim {

/// What holds in every run that is physically possible. Each needs a planted fault in audit_test.cpp.
enum class Rule : std::uint8_t {
    // Of one vehicle's motion.
    leaves_places,
    holds_until_next,
    holds_for_tail,
    end_to_end,
    true_length,
    edge_time,
    waypoint_speed,
    still_while_broken,
    // Of the vehicles that share a place.
    capacity,
    no_overtaking,
    one_direction,
    gap_behind,
    gap_head_on,
    conflict,
    crossing,
    // Of a vehicle's accounts.
    spells_in_order,
    times_as_traced,
    energy_conserved,
    energy_explained,
    // Of handovers and cranes.
    one_container,
    vehicle_handovers_apart,
    within_run,
    at_transfer_point,
    at_own_station,
    crane_handovers_apart,
    listed_order,
    two_handovers,
    crane_times,
    containers_conserved,
    above_lower_bound,
    // Of vessels and the yard.
    berth_fits,
    one_vessel_a_berth,
    first_come_first_served,
    worked_at_berth,
    one_vessel_a_crane,
    most_cranes,
    cranes_apart,
    discharged_first,
    covers_off,
    box_in_yard,
    stock_in_bounds,
    count,
};

std::string_view wording(Rule rule);

struct Fault {
    Rule rule;
    std::string subject;

    /// "b: within its capacity".
    std::string text() const { return subject + ": " + std::string(wording(rule)); }
};

struct Faults : std::vector<Fault> {
    void expect(bool holds, Rule rule, std::string_view subject) {
        if (!holds) {
            push_back({rule, std::string(subject)});
        }
    }
};

}  // namespace quaysim
