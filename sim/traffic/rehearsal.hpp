#pragma once

#include "sim/traffic/passing_order.hpp"

namespace quaysim {

/// Finds one vehicle its place in the passing order, without changing the order among the others.
///
/// It plays the future through without a clock. The vehicle goes as early as it can, and the others move only
/// when it needs them out of the way. If one of them then needs a zone that the vehicle covers, the vehicle
/// should have waited further back, and is put there. What is played is itself a way for all to get through.
class Rehearsal {
public:
    /// `route` starts at the vehicle's rear, and `turn` is a step of it. The answer is left in the placings.
    Rehearsal(PassingOrder& order, VehicleId vehicle, std::span<const Visit> route,
              std::optional<std::size_t> turn);

    /// For a route that is not reserved yet, and whose last zone is given.
    bool fit_new_route();
    /// For the reserved route, if the vehicle is the next to enter `zone`. Gives the last step to move, or 0.
    /// It stops as soon as the vehicle is back in its old place in line.
    std::size_t fit_going_first(Zone& zone);

private:
    // The vehicle's own moves.
    bool take_step();
    bool clear_way_into(Zone* zone);
    void step_into(Zone* zone);
    bool back_up();
    bool go_last();
    Zone* choose_zone(const Visit& visit);
    /// Whether `holds` is true of every step with a zone that the vehicle covers when it is in `step`.
    template <class Test>
    bool all_covered(std::size_t step, const Test& holds) const;
    bool can_still_stand(std::size_t step) const;
    bool is_in_nobodys_way() const;
    bool is_in_old_place() const;

    // The others' moves.

    void bring_to(const Visit* target);
    void let_on(const Visit& visit);
    void let_in(Visit& visit);
    void note_passage(const Zone::Rehearsed& state);
    void let_out_first(Zone::Rehearsed& state, const Visit* entering = nullptr);
    void open(Gate gate) {
        if (gate.served > 0) {
            bring_to_crane(gate);
        }
    }
    void bring_to_crane(Gate gate);
    bool has_cleared(const Visit& visit) const;
    Visit* next_to_enter(Zone& zone);
    Visit* first_of_others(Visit* visit) const;
    Zone::Rehearsed& state_of(Zone& zone) const;

    PassingOrder& order_;
    std::uint64_t number_;
    VehicleId vehicle_;
    std::span<const Visit> route_;
    std::optional<std::size_t> turn_;

    /// Another vehicle has come where this one stands, so nothing more is played until it has backed up.
    bool is_in_the_way_ = false;
    bool is_reserved_ = false;

    /// The step that the vehicle is really in, the one that it is played in, and how far back it can be put.
    std::size_t front_;
    std::size_t step_;
    std::size_t earliest_step_;
    /// The furthest of its reserved visits that another vehicle, reserved behind it, has gone past.
    const Visit* passed_;
    /// It needs a vehicle to move that can only do so after its own turn at the crane.
    bool waits_for_itself_ = false;
};

}  // namespace quaysim
