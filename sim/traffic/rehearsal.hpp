#pragma once

#include "sim/traffic/passing_order.hpp"

namespace quaysim {

/// Finds one vehicle its place in the passing order, without changing the order among the others.
///
/// It plays the future through without a clock. The vehicle goes as early as it can, and the others move
/// only when it needs them out of the way. If one of them then needs the place where it stands, it should
/// have waited further back, and is put there. What is played is itself a way for everyone to get through.
class Rehearsal {
public:
    /// `way` starts where the vehicle is. The answer is left in the order's placings.
    Rehearsal(PassingOrder& order, VehicleId vehicle, std::span<const Visit> way);

    /// For a way that is not reserved yet, and whose last zone is given.
    bool fit_new_way();

    /// For the reserved way, if the vehicle enters `zone` at once. Gives the number of visits to move, or 0.
    /// It stops as soon as the vehicle is back in its old place in line.
    std::size_t fit_going_first(Zone& zone);

private:
    bool take_step();
    bool back_up();
    bool is_in_nobodys_way() const;
    bool go_last();
    void put_in(Zone* zone);
    bool can_still_stand(std::size_t step);
    bool is_in_old_place() const;
    Zone* choose_zone(const Visit& visit);

    void bring_to(const Visit* target);
    void let_out_first(Zone::Rehearsed& state) { bring_to(state.next_to_leave + 1); }
    void let_in(Visit& visit);
    static bool lacks_room(const Zone& zone, PlaceId place);
    void make_room(Zone& zone, PlaceId place);
    void open(Gate gate) {
        if (gate.served > 0) {
            bring_to_crane(gate);
        }
    }
    void bring_to_crane(Gate gate);
    Visit* next_to_enter(Zone& zone);
    Visit* first_of_others(Visit* visit) const;
    Zone::Rehearsed& state_of(Zone& zone);

    PassingOrder& order_;
    std::uint64_t number_;
    VehicleId vehicle_;
    Zone* own_zone_;
    std::span<const Visit> way_;
    bool is_reserved_ = false;
    /// Where the vehicle is, and how far back it can still be put.
    std::size_t step_ = 0;
    std::size_t earliest_step_ = 0;
    /// The furthest of its reserved visits that another vehicle, reserved behind it, has gone past.
    const Visit* passed_ = nullptr;
    /// It needs a vehicle to move that can only do so after its own turn at the crane.
    bool waits_for_itself_ = false;
};

}  // namespace quaysim
