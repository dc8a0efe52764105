#pragma once

#include "sim/traffic/body.hpp"
#include "sim/traffic/driver.hpp"
#include "sim/traffic/route_planner.hpp"

namespace quaysim {

/// Drives a vehicle in zones. It always has a reserved route to a place of rest. Until the route that it
/// wants can be reserved, it follows that one, and asks again at every node.
class ZoneDriver final : public Driver {
public:
    ZoneDriver(const RunContext& run, TrafficControl& control, RoutePlanner& planner, Detours& detours,
               Vehicle& vehicle, Millimetres spacing);

    NodeId free_at() const override;
    NodeId next_node() const override;
    void take_job(JobId job) override {
        job_ = job;
        reservation_ = Reservation::none;
    }
    void head_for(NodeId node) override {
        errand_ = node;
        reservation_ = Reservation::none;
    }
    bool take_over(JobId job, VehicleId from) override;
    void give_up_job() override;
    void leave_stop() override;
    bool is_at_rest() const override {
        return itinerary_.is_over() && state_ == State::at_end && !job_.valid() && !errand_.valid();
    }
    Pause drive() override;
    std::string whereabouts() const override;

private:
    /// How much of its errand is on the reserved route. A visit to a quay crane has to wait for the one
    /// before.
    enum class Reservation : std::uint8_t { none, up_to_crane, whole };
    /// Where the nose is in the front piece: at its start, until the last vehicle is clear, inside, or at its
    /// end.
    enum class State : std::uint8_t { admitted, inside, at_end };

    std::size_t step() const { return static_cast<std::size_t>(itinerary_.front - itinerary_.visits.data()); }
    /// The node that the nose is in or has reached, or invalid.
    NodeId node() const;
    bool has_stop_ahead() const { return next_stop_ < itinerary_.stops.size(); }
    /// The lanes from the next one up to the next stop.
    std::span<const LaneId> leg() const;
    void look_for_stop();

    // Choosing a route.
    void think_again();
    bool try_reserving();
    Route& plan_again();
    void consider_detour();
    bool reserve(Route& route, Reservation reservation);

    // Following it. Each gives a pause, or nothing if the vehicle can go on at once.
    std::optional<Pause> ask_for_next_piece();
    std::optional<Pause> enter_piece();
    Pause drive_in_lane();
    Pause rest();
    LaneId closed_lane_ahead();

    void note_hindrance(Millis since);
    Activity activity_when_held() const;
    std::string awaited() const;

    const Terminal& terminal_;
    const WorkQueues& queues_;
    TrafficControl& control_;
    RoutePlanner& planner_;
    Detours& detours_;
    Vehicle& vehicle_;
    Actor& actor_;
    const Itinerary& itinerary_;
    Millimetres spacing_;
    Body body_;

    JobId job_;
    NodeId errand_;
    Reservation reservation_ = Reservation::whole;
    State state_ = State::at_end;
    std::size_t next_lane_ = 0;
    std::size_t next_stop_ = 0;
    bool has_left_stop_ = false;
    Detours::Watch watch_;

    /// What its last move lost to a vehicle ahead. It is told at the end of the move, as the run may end
    /// first.
    Millis lost_{};
    VehicleId followed_;
};

}  // namespace quaysim
