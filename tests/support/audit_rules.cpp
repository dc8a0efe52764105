#include "tests/support/audit_rules.hpp"

namespace quaysim {

std::string_view wording(Rule rule) {
    switch (rule) {
        case Rule::leaves_places:
            return "a vehicle leaves every edge but its last";
        case Rule::holds_until_next:
            return "held until the next is entered";
        case Rule::holds_for_tail:
            return "held until the tail has passed";
        case Rule::end_to_end:
            return "driven from end to end";
        case Rule::true_length:
            return "as long as the layout says";
        case Rule::edge_time:
            return "driven within the limit";
        case Rule::waypoint_speed:
            return "within the limit between any two waypoints";
        case Rule::still_while_broken:
            return "stands still while it is broken down";
        case Rule::capacity:
            return "within its capacity";
        case Rule::no_overtaking:
            return "nobody overtakes";
        case Rule::one_direction:
            return "one direction at a time";
        case Rule::gap_behind:
            return "bodies keep their gap";
        case Rule::gap_head_on:
            return "entered only when the oncoming body is clear";
        case Rule::conflict:
            return "one vehicle in a conflict";
        case Rule::crossing:
            return "one vehicle on a crossing";
        case Rule::spells_in_order:
            return "spells follow each other";
        case Rule::times_as_traced:
            return "its times are those of its trace";
        case Rule::energy_conserved:
            return "energy is conserved";
        case Rule::energy_explained:
            return "energy goes on distance and time";
        case Rule::one_container:
            return "carried alone, by one vehicle";
        case Rule::vehicle_handovers_apart:
            return "one handover at a time";
        case Rule::within_run:
            return "between release and makespan";
        case Rule::at_transfer_point:
            return "its vehicle is at the transfer point";
        case Rule::at_own_station:
            return "handed over at its station";
        case Rule::crane_handovers_apart:
            return "one at a time";
        case Rule::listed_order:
            return "in listed order";
        case Rule::two_handovers:
            return "two handovers";
        case Rule::crane_times:
            return "its times add up";
        case Rule::containers_conserved:
            return "containers are conserved";
        case Rule::above_lower_bound:
            return "no quicker than its lower bound";
        case Rule::berth_fits:
            return "at a berth that fits, after its arrival";
        case Rule::one_vessel_a_berth:
            return "one vessel at a time";
        case Rule::first_come_first_served:
            return "waits only while earlier vessels have its berths";
        case Rule::worked_at_berth:
            return "worked by its berth's cranes while it lies there";
        case Rule::one_vessel_a_crane:
            return "works one vessel at a time";
        case Rule::most_cranes:
            return "has no more cranes than it may";
        case Rule::cranes_apart:
            return "its cranes keep their order and distance";
        case Rule::discharged_first:
            return "a hatch is discharged before it is loaded";
        case Rule::covers_off:
            return "a hatch is worked while its covers are off";
        case Rule::box_in_yard:
            return "loaded from where it was stacked, and after that";
        case Rule::stock_in_bounds:
            return "between empty and full";
        case Rule::count:
            break;
    }
    return {};
}

}  // namespace quaysim
