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

/// One coroutine, as starting another for each leg would cost as much as the leg.
Task Agv::live() {
    co_await sleep_until(run_.scenario.fleet.ready_at(vehicle_.id().index()));
    while (true) {
        while (!job_.valid()) {
            co_await look_for_job();
            if (std::exchange(needs_charge_, false)) {
                co_await battery_->charge();
            }
        }
        for (const Cargo cargo : {Cargo::empty, Cargo::loaded}) {
            vehicle_.set_off(job_, cargo, cargo == Cargo::empty ? Activity::empty : Activity::loaded);
            while (!driver_->arrived_at().valid()) {
                co_await driver_->drive();
            }
            const NodeId node = driver_->arrived_at();
            stations_.note_arrival(job_, cargo, node);
            co_await await_release();
            co_await await_repair();

            Rendezvous rendezvous(run_, vehicle_, node);
            stations_.receive(rendezvous, cargo);
            while (!rendezvous.is_settled()) {
                co_await wait();
            }
            co_await sleep_until(rendezvous.end());

            driver_->leave_stop();
            stations_.dismiss(job_, cargo, node);
        }
        job_ = {};
    }
}

/// Takes a job, decides to charge first, or else stands by.
Pause Agv::look_for_job() {
    const FreeVehicle self{vehicle_.id(), driver_->free_at(), now()};
    const Millis repaired = vehicle_.breakdowns().back_in_use(now());
    if (!self.node.valid() || repaired > now()) {
        return stand_by(repaired);
    }
    const JobId offer = dispatcher_.offer(self, *this);
    needs_charge_ = battery_ && battery_->wants_to_charge(self, offer);
    if (!needs_charge_) {
        const Millis due = battery_ && offer.valid() ? battery_->not_before(self, offer) : now();
        if (!offer.valid() || due > now()) {
            return stand_by(due);
        }
        job_ = offer;
        stations_.assign(job_, self);
        driver_->take_job(job_);
    }
    is_standing_by_ = false;
    return {};
}

/// Heads for parking, and rests there until it is called, or until a time if that lies ahead.
Pause Agv::stand_by(Millis until) {
    if (!std::exchange(is_standing_by_, true)) {
        vehicle_.set_off({}, Cargo::empty, Activity::empty);
    }
    if (!driver_->is_at_rest()) {
        return driver_->drive();
    }
    if (battery_ && vehicle_.activity() != Activity::idle) {
        battery_->read_meter();
    }
    vehicle_.begin(Activity::idle, now());
    return until > now() ? sleep_until(until) : wait();
}

Pause Agv::await_release() {
    const Millis release = run_.scenario.jobs[job_].release;
    if (release > now()) {
        vehicle_.begin(Activity::waiting, now(), [] { return "the job's release"; });
    }
    return sleep_until(release);
}

/// From here on it counts as waiting for the crane.
Pause Agv::await_repair() {
    vehicle_.begin(Activity::waiting, now(), [this] { return stations_.name_for(job_, vehicle_.cargo()); });
    return sleep_until(vehicle_.breakdowns().back_in_use(now()));
}

std::string Agv::predicament() const {
    const std::string cargo = vehicle_.cargo() == Cargo::loaded ? "carrying " : "going for ";
    const std::string errand = job_.valid() ? cargo + run_.scenario.jobs[job_].id : "without a job";
    const bool at_crane = job_.valid() && driver_->arrived_at().valid();
    return name() + ", " + errand + ", is " + driver_->whereabouts() +
           (at_crane ? ", waiting for " + stations_.name_for(job_, vehicle_.cargo()) : "");
}

void Agv::end_run() {
    if (battery_) {
        battery_->end_run();
    }
    vehicle_.end_run(now());
}

}  // namespace quaysim
