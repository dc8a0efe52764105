#include "sim/actors/battery_keeper.hpp"

namespace quaysim {
namespace {

/// In a lull a vehicle charges for this long at a time, and then looks whether it is needed.
constexpr Millis lull_spell{300'000};

void count_lull_spell(RunContext& run) {
    run.clock_events.spend("fleet.battery", "five-minute waits of idle vehicles", run.now());
}

}  // namespace

BatteryKeeper::BatteryKeeper(RunContext& run, const EnergyNeeds& needs, std::vector<ChargingPlace>& places,
                             Dispatcher& dispatcher, Vehicle& vehicle, Driver& driver)
    : run_(run),
      battery_(*run.scenario.fleet.battery),
      needs_(needs),
      places_(places),
      dispatcher_(dispatcher),
      vehicle_(vehicle),
      driver_(driver),
      actor_(vehicle.actor()),
      charge_(initial_charge(vehicle.id(), run.scenario, run.streams)),
      read_at_(run.scenario.fleet.ready_at(vehicle.id().index())) {
    tell_board();
}

void BatteryKeeper::read_meter(bool is_resting) {
    const Seconds elapsed = std::max(Millis{}, actor_.now() - read_at_);
    read_at_ = std::max(read_at_, actor_.now());
    if (plugged_into_ != nullptr) {
        add_charge(std::min(missing(), plugged_into_->kind == Charger::Kind::charge
                                           ? plugged_into_->power * elapsed
                                           : KilowattHours{}));
        return;
    }
    const KilowattHours driving = battery_.loaded_use * vehicle_.odometer(Cargo::loaded) +
                                  battery_.empty_use * vehicle_.odometer(Cargo::empty);
    KilowattHours used = driving - std::exchange(used_for_driving_, driving);
    const KilowattHours above_reserve = std::max({}, charge_ - used - battery_.capacity * battery_.reserve);
    used += is_resting ? std::min(battery_.idle_use * elapsed, above_reserve) : battery_.idle_use * elapsed;
    charge_ -= used;
    run_.report<event::BatteryChanged>(vehicle_.id(), used, KilowattHours{}, charge_);
    tell_board();
}

void BatteryKeeper::add_charge(KilowattHours energy) {
    charge_ += energy;
    run_.report<event::BatteryChanged>(vehicle_.id(), KilowattHours{}, energy, charge_);
    tell_board();
}

bool BatteryKeeper::has_charge_for(const FreeVehicle& vehicle, JobId job) {
    read_meter(vehicle_.activity() == Activity::idle);
    return charge_ >=
           needs_.to_take(vehicle.node, job, run_.board().ends_by(job, run_.board().progress(job).block));
}

/// A swap fills the battery, and so does a charge unless the policy foresees that the call needs less.
KilowattHours BatteryKeeper::to_add(const ChargingPlace& place) const {
    const std::optional<KilowattHours> needed = dispatcher_.policy().charge_needed(actor_.now());
    if (!needed || is_short_for_job_ || place.charger->kind == Charger::Kind::swap) {
        return missing();
    }
    return std::min(missing(), std::max(*needed - charge_, place.charger->power * Seconds{lull_spell}));
}

bool BatteryKeeper::wants_to_charge(const FreeVehicle& vehicle, JobId offer) {
    read_meter(vehicle_.activity() == Activity::idle);
    if (full_at_ == vehicle.now || !dispatcher_.has_more_for(vehicle.id)) {
        return false;
    }
    in_lull_ = false;
    is_short_for_job_ =
        offer.valid() && charge_ < needs_.to_take(vehicle.node, offer,
                                                  run_.board().ends_by(offer, dispatcher_.block_for(offer)));
    if (is_short_for_job_ || charge_ < battery_.capacity * battery_.charge_below ||
        dispatcher_.policy().sends_to_charge(vehicle)) {
        return true;
    }
    if (charge_ >= battery_.capacity * battery_.lull_below) {
        return false;
    }
    const ChargingPlace& place = best_place(vehicle.node);
    in_lull_ = place.expected_free(vehicle.now) == vehicle.now && is_lull(vehicle, offer, place);
    return in_lull_;
}

/// A lull is when the job on offer, if there is one, could not start before the vehicle was back from a spell
/// at the charger.
bool BatteryKeeper::is_lull(const FreeVehicle& vehicle, JobId offer, const ChargingPlace& place) const {
    if (!offer.valid()) {
        return true;
    }
    const Terminal& terminal = run_.terminal;
    const Job& job = terminal.jobs()[offer];
    Millis slack = run_.board().work_queues().latest_release(offer) - vehicle.now;
    if (run_.scenario.works_in_listed_order()) {
        const auto ahead = static_cast<std::int64_t>(run_.board().work_queues().turn(offer).served -
                                                     run_.board().served(run_.board().progress(offer).crane));
        const Millis loaded = terminal.router().time(run_.board().pickup_node(offer),
                                                     run_.board().drop_node(offer), Cargo::loaded);
        slack = std::max(
            slack, ahead * usual_quay_move(run_.scenario) - (job.kind == JobKind::load ? loaded : Millis{}));
    }
    const Millis spell = place.charger->kind == Charger::Kind::swap ? place.time_to_fill({}) : lull_spell;
    return slack >= terminal.router().time(vehicle.node, place.node) + spell +
                        terminal.router().time(place.node, run_.board().pickup_node(offer));
}

Millis BatteryKeeper::not_before(const FreeVehicle& vehicle, JobId offer) const {
    const Millis approach = run_.terminal.router().time(vehicle.node, run_.board().pickup_node(offer));
    // The vehicle asks again now and then, so as to charge while there is still time.
    const Millis due = run_.board().work_queues().latest_release(offer) - 2 * approach - lull_spell;
    if (due <= vehicle.now + lull_spell) {
        return due;
    }
    count_lull_spell(run_);
    return vehicle.now + lull_spell;
}

/// Of the charging places within reach, the one where the vehicle would be done soonest.
ChargingPlace& BatteryKeeper::best_place(NodeId from) const {
    const auto rank = [&](const ChargingPlace& place) {
        const KilowattHours shortfall =
            std::max({}, needs_.to_drive(from, place.node, Cargo::empty) - charge_);
        const Millis arrival = actor_.now() + run_.terminal.router().time(from, place.node);
        return std::pair{
            shortfall, std::max(arrival, place.expected_free(actor_.now())) + place.time_to_fill(missing())};
    };
    return *std::min_element(
        places_.begin(), places_.end(),
        [&](const ChargingPlace& a, const ChargingPlace& b) { return rank(a) < rank(b); });
}

Process BatteryKeeper::charge() {
    ChargingPlace& place = best_place(driver_.free_at());
    place.line.push_back({&actor_, place.time_to_fill(to_add(place))});
    is_charging_ = true;
    tell_board();
    vehicle_.set_off_without_job(Activity::charging);
    co_await wait_in_line(place);

    driver_.head_for(place.node);
    while (!driver_.arrived_at().valid()) {
        co_await driver_.drive();
    }
    const Millis arrival = actor_.now();
    vehicle_.begin(Activity::charging, arrival);
    co_await actor_.sleep_until(place.busy_until);
    run_.report<event::ChargerAwaited>(vehicle_.id(), actor_.now() - arrival);
    place.line.erase(place.line.begin());
    co_await fill(place);
    driver_.leave_stop();
}

/// Heads for parking, until it is next and would find the place free by the time that it got there.
Process BatteryKeeper::wait_in_line(ChargingPlace& place) {
    const Millis joined = actor_.now();
    while (true) {
        const NodeId node = driver_.free_at();
        const bool is_next = node.valid() && place.is_next(actor_);
        const Millis departure =
            is_next ? place.busy_until - run_.terminal.router().time(node, place.node) : Millis::max();
        if (departure <= actor_.now()) {
            break;
        }
        if (!driver_.is_at_rest()) {
            co_await driver_.drive();
            continue;
        }
        read_meter();
        vehicle_.begin(Activity::charging, actor_.now(), [&] { return "a place at " + place.charger->id; });
        const Pause pause = is_next ? actor_.sleep_until(departure) : actor_.wait();
        co_await pause;
        read_meter(true);
    }
    run_.report<event::ChargerAwaited>(vehicle_.id(), actor_.now() - joined);
}

Process BatteryKeeper::fill(ChargingPlace& place) {
    read_meter();
    plugged_into_ = place.charger;
    run_.report<event::ChargingBegins>(vehicle_.id(), place.node, *place.charger);
    const bool fills_up = to_add(place) == missing();
    const Millis full = actor_.now() + place.time_to_fill(to_add(place));
    const bool in_spells = in_lull_ && place.charger->kind == Charger::Kind::charge;
    while (true) {
        place.busy_until = in_spells ? std::min(full, actor_.now() + lull_spell) : full;
        if (!place.line.empty()) {
            place.line.front().vehicle->wake();
        }
        co_await actor_.sleep_until(place.busy_until);
        read_meter();
        if (actor_.now() == full || !place.line.empty()) {
            break;
        }
        count_lull_spell(run_);
        const FreeVehicle vehicle{vehicle_.id(), place.node, actor_.now()};
        if (dispatcher_.needs_caller(vehicle)) {
            co_await actor_.interrupt_run();
        }
        if (!is_lull(vehicle, dispatcher_.offer(vehicle, actor_), place)) {
            break;
        }
    }
    if (actor_.now() == full && fills_up) {
        add_charge(missing());
        full_at_ = full;
    }
    plugged_into_ = nullptr;
    is_charging_ = false;
    tell_board();
    run_.report<event::ChargingEnds>(*place.charger);
}

void BatteryKeeper::end_run() {
    read_meter(driver_.is_at_rest());
}

}  // namespace quaysim
