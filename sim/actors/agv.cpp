#include "sim/actors/agv.hpp"

namespace quaysim {

Agv::Agv(RunContext& run, Incidents& incidents, Traffic& traffic, Dispatcher& dispatcher, Stations& stations,
         VehicleId id)
    : Actor(run.engine),
      run_(run),
      dispatcher_(dispatcher),
      stations_(stations),
      vehicle_(run, incidents, *this, id),
      driver_(traffic.make_driver(vehicle_)) {}

void Agv::fit_battery(const EnergyNeeds& needs, std::vector<ChargingPlace>& places) {
    battery_.emplace(run_, needs, places, dispatcher_, vehicle_, *driver_);
}

/// A vehicle's whole life is one coroutine, as starting another for each leg would cost as much as the leg.
Process Agv::live() {
    co_await sleep_until(run_.scenario.fleet.ready_at(vehicle_.id().index()));
    while (true) {
        while (!move_) {
            co_await look_for_job();
            if (std::exchange(needs_charge_, false)) {
                co_await battery_->charge();
            }
        }
        for (const Cargo cargo : {Cargo::empty, Cargo::loaded}) {
            vehicle_.set_off(move_->job(), cargo);
            while (!has_stopped()) {
                co_await driver_->drive();
            }
            if (!move_) {
                break;
            }
            const NodeId point = driver_->arrived_at();
            advance_job(JobStage::at_pickup, JobStage::at_drop, point);
            if (move_->release() > now()) {
                co_await await_release();
            }
            vehicle_.begin(Activity::waiting, now(),
                           [this] { return move_->station_name(vehicle_.cargo()); });
            if (vehicle_.breakdowns().possible()) {
                co_await sleep_until(vehicle_.breakdowns().back_in_use(now()));
            }

            Rendezvous rendezvous(run_, vehicle_, point);
            move_->ask_for_handover(cargo, rendezvous);
            while (!rendezvous.is_settled()) {
                co_await wait();
            }
            co_await sleep_until(rendezvous.end());

            driver_->leave_stop();
            advance_job(JobStage::to_drop, JobStage::delivered, point);
            move_->leave(cargo);
            dispatcher_.call_idle_vehicles();
        }
        move_.reset();
    }
}

/// Takes a job, decides to charge first, or else stands by.
Pause Agv::look_for_job() {
    const FreeVehicle self{vehicle_.id(), driver_->free_at(), now()};
    const Millis repaired = vehicle_.breakdowns().back_in_use(now());
    if (!self.node.valid() || repaired > now()) {
        pass_on_call();
        return stand_by(repaired);
    }
    if (relief_ != nullptr && relief_->put_to_work(*this, self)) {
        is_standing_by_ = false;
        return {};
    }
    if (dispatcher_.needs_caller(self)) {
        return interrupt_run();
    }
    const JobId offer = dispatcher_.offer(self, *this);
    needs_charge_ = battery_ && battery_->wants_to_charge(self, offer);
    if (!needs_charge_) {
        const Millis due = battery_ && offer.valid() ? battery_->not_before(self, offer) : now();
        if (!offer.valid() || due > now()) {
            return stand_by(due);
        }
        move_.emplace(stations_.assign(offer, self));
        driver_->take_job(offer);
    } else {
        pass_on_call();
    }
    is_standing_by_ = false;
    return {};
}

/// A vessel's work starts by calling one resting vehicle, which calls the next as it takes a job. If it
/// cannot, it must do so too.
void Agv::pass_on_call() {
    if (run_.planner != nullptr && vehicle_.activity() == Activity::idle) {
        dispatcher_.call_idle_vehicles();
    }
}

bool Agv::take_over_from(Agv& broken, const FreeVehicle& self) {
    const JobId job = broken.move_->job();
    if ((battery_ && !battery_->has_charge_for(self, job)) ||
        !driver_->take_over(job, broken.vehicle_.id())) {
        return false;
    }
    run_.hand_on(job, self.id, self.node);
    move_.emplace(*broken.move_);
    broken.move_.reset();
    broken.driver_->give_up_job();
    broken.wake();
    return true;
}

/// Heads for parking, and rests there until it is called, or until a time if that lies ahead.
Pause Agv::stand_by(Millis until) {
    if (!std::exchange(is_standing_by_, true)) {
        vehicle_.set_off_without_job(Activity::empty);
    }
    if (!driver_->is_at_rest()) {
        return driver_->drive();
    }
    if (battery_ && vehicle_.activity() != Activity::idle) {
        battery_->read_meter();
    }
    vehicle_.begin(Activity::idle, now());
    if (until > now()) {
        return sleep_until(until);
    }
    dispatcher_.note_resting({vehicle_.id(), driver_->free_at(), now()}, *this);
    return wait();
}

Pause Agv::await_release() {
    vehicle_.begin(Activity::waiting, now(), [] { return "the job's release"; });
    return sleep_until(move_->release());
}

std::string Agv::predicament() const {
    const std::string cargo = vehicle_.cargo() == Cargo::loaded ? "carrying " : "going for ";
    const std::string errand = move_ ? cargo + run_.scenario.jobs[move_->job()].id : "without a job";
    const bool at_crane = move_ && driver_->arrived_at().valid();
    return name() + ", " + errand + ", is " + driver_->whereabouts() +
           (at_crane ? ", waiting for " + move_->station_name(vehicle_.cargo()) : "");
}

void Agv::end_run() {
    if (battery_) {
        battery_->end_run();
    }
}

}  // namespace quaysim
