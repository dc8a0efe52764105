#include "sim/ships/harbour.hpp"

#include <algorithm>

namespace quaysim {

/// A berth in a run. It sees its vessel off, and gives up the cranes that the vessel is done with.
class Harbour::Mooring final : public Actor {
public:
    Mooring(Harbour& harbour, BerthId berth) : Actor(harbour.run_.engine), id(berth), harbour_(harbour) {}

    std::string name() const override { return "berth " + harbour_.port_.quay.berths()[id].id; }

    BerthId id;
    std::optional<Gang> gang;
    Millis start{};
    Millis free_since{};
    /// The arrivals before this have berthed, or do not fit here.
    std::size_t first_unserved = 0;

private:
    Process live() override {
        while (true) {
            while (!gang || !gang->is_done()) {
                co_await wait();
                give_up_cranes();
            }
            const RunContext& run = harbour_.run_;
            co_await sleep_until(std::max(now(), start) +
                                 time_after_work(gang->vessel(), run.scenario, run.streams));
            harbour_.note_departure(*this);
        }
    }

    void give_up_cranes() {
        for (QuayCraneId crane; gang && (crane = gang->spare_crane()).valid();) {
            gang->remove(crane);
            harbour_.crane_at_[crane] = nullptr;
            harbour_.allot_cranes();
        }
    }

    Harbour& harbour_;
};

Harbour::Harbour(RunContext& run, const Port& port, const CraneDemand& demand, Dispatcher& dispatcher,
                 Stations& stations, FinishedJobs& finished)
    : Actor(run.engine),
      run_(run),
      port_(port),
      finished_(finished),
      arrivals_(arrivals_of(run.scenario, run.streams)),
      yard_(run, port),
      land_(run, port, arrivals_, yard_, stations),
      dockside_{run, port, demand, dispatcher, stations, yard_},
      crane_at_(run.scenario.layout.quay_cranes.size()),
      has_berthed_(arrivals_.size()),
      feeders_at_sea_(port.feeders) {
    for (const BerthId berth : port.quay.berths().ids()) {
        moorings_.add(std::make_unique<Mooring>(*this, berth));
    }
    for (const VesselId vessel : arrivals_.ids()) {
        in_order_.push_back(vessel);
    }
    std::stable_sort(in_order_.begin(), in_order_.end(),
                     [this](VesselId a, VesselId b) { return arrivals_[a].actual < arrivals_[b].actual; });
}

Harbour::~Harbour() = default;

void Harbour::list_actors(std::vector<Actor*>& actors) {
    actors.push_back(&land_);
    for (const auto& mooring : moorings_) {
        actors.push_back(mooring.get());
    }
    actors.push_back(this);
}

bool Harbour::is_at_work() const {
    return is_due() ||
           std::any_of(occupied_.begin(), occupied_.end(), [](const Mooring* one) { return one->is_due(); });
}

void Harbour::list_vessels(std::vector<VesselInPort>& vessels) const {
    for (const Mooring* mooring : occupied_) {
        const VesselId vessel = mooring->gang->vessel();
        vessels.push_back({vessel, arrivals_[vessel].actual, mooring->id, mooring->gang->jobs_left()});
    }
    for (std::size_t place = first_waiting_; place < arrived_; ++place) {
        if (const VesselId vessel = in_order_[place]; !has_berthed_[vessel]) {
            vessels.push_back({vessel, arrivals_[vessel].actual, {}, port_.calls[vessel].lifts});
        }
    }
}

std::string Harbour::predicament() const {
    std::string text;
    for (const Mooring* mooring : occupied_) {
        text += "\n  " + run_.scenario.vessels()[mooring->gang->vessel()].id + " lies at " + mooring->name();
    }
    return text;
}

Process Harbour::live() {
    for (const VesselId vessel : in_order_) {
        co_await sleep_until(arrivals_[vessel].actual);
        run_.report<event::VesselArrives>(vessel, arrivals_[vessel].due);
        ++arrived_;
        allot_berths();
    }
}

std::optional<std::size_t> Harbour::first_in_line(Mooring& mooring) {
    for (std::size_t place = mooring.first_unserved; place < arrived_; ++place) {
        const VesselId vessel = in_order_[place];
        const std::vector<BerthId>& berths = port_.calls[vessel].berths;
        if (has_berthed_[vessel] || !std::binary_search(berths.begin(), berths.end(), mooring.id)) {
            mooring.first_unserved += place == mooring.first_unserved ? 1 : 0;
        } else if (feeders_at_sea_[vessel] == 0) {
            return place;
        }
    }
    return std::nullopt;
}

/// Of the free berths, the one with most cranes for it. Of equals it takes the shortest, which leaves the
/// long ones to those that need them, and then the one that has been free longest, which spreads the work
/// over the yard.
Harbour::Mooring& Harbour::best_berth(VesselId vessel) {
    const auto rank = [&](BerthId id) {
        const Berth& berth = port_.quay.berths()[id];
        const auto free = std::count_if(berth.quay_cranes.begin(), berth.quay_cranes.end(),
                                        [this](QuayCraneId crane) { return crane_at_[crane] == nullptr; });
        const std::ptrdiff_t cranes =
            std::min<std::ptrdiff_t>(free, run_.scenario.vessels()[vessel].max_cranes.value_or(free));
        return std::tuple{moorings_[id]->gang.has_value(),
                          -cranes,
                          !berth.length,
                          berth.length.value_or(Metres{}).value,
                          moorings_[id]->free_since,
                          port_.quay.rank(id)};
    };
    const std::vector<BerthId>& berths = port_.calls[vessel].berths;
    return *moorings_[*std::min_element(berths.begin(), berths.end(),
                                        [&](BerthId a, BerthId b) { return rank(a) < rank(b); })];
}

void Harbour::allot_berths() {
    while (true) {
        std::size_t first = arrived_;
        for (const auto& mooring : moorings_) {
            first = mooring->gang ? first : std::min(first, first_in_line(*mooring).value_or(first));
        }
        if (first == arrived_) {
            return;
        }
        moor(in_order_[first], best_berth(in_order_[first]));
    }
}

void Harbour::moor(VesselId vessel, Mooring& mooring) {
    run_.report<event::VesselBerths>(vessel, mooring.id);
    has_berthed_[vessel] = true;
    while (first_waiting_ < arrived_ && has_berthed_[in_order_[first_waiting_]]) {
        ++first_waiting_;
    }
    for (const VesselId fed : port_.calls[vessel].feeds) {
        --feeders_at_sea_[fed];
    }
    land_.complete_exports(vessel);
    mooring.start = now() + time_before_work(vessel, run_.scenario, run_.streams);
    mooring.gang.emplace(dockside_, vessel, mooring.id, mooring.start);
    occupied_.push_back(&mooring);
    allot_cranes();
    mooring.wake();
}

/// A vessel takes the cranes that are its berth's alone before those that a neighbour could use.
void Harbour::allot_cranes() {
    for (Mooring* mooring : occupied_) {
        const std::vector<QuayCraneId>& cranes = port_.quay.berths()[mooring->id].quay_cranes;
        bool has_grown = false;
        for (const bool takes_shared : {false, true}) {
            // From the middle outwards, which keeps them together.
            for (std::size_t step = 0; step < cranes.size(); ++step) {
                const std::size_t middle = (cranes.size() - 1) / 2;
                const QuayCraneId crane = cranes[step % 2 == 0 ? middle - step / 2 : middle + (step + 1) / 2];
                if (crane_at_[crane] == nullptr &&
                    (takes_shared || port_.quay.berths_with(crane).size() == 1) &&
                    mooring->gang->wants(crane) && may_join(crane, *mooring)) {
                    crane_at_[crane] = mooring;
                    mooring->gang->add(crane);
                    has_grown = true;
                }
            }
        }
        if (has_grown) {
            mooring->gang->review();
        }
    }
}

/// Not past a crane that works at a berth which shares it. Cranes that the jobs name go where they are told.
bool Harbour::may_join(QuayCraneId crane, const Mooring& mooring) const {
    const Quay& quay = port_.quay;
    if (port_.calls[mooring.gang->vessel()].split == Call::Split::by_crane) {
        return true;
    }
    return std::ranges::none_of(quay.berths_with(crane), [&](BerthId berth) {
        return berth != mooring.id &&
               std::ranges::any_of(quay.berths()[berth].quay_cranes, [&](QuayCraneId other) {
                   return crane_at_[other] == moorings_[berth].get() &&
                          (quay.rank(other) < quay.rank(crane)) != (quay.rank(berth) < quay.rank(mooring.id));
               });
    });
}

void Harbour::note_departure(Mooring& mooring) {
    run_.report<event::VesselLeaves>(mooring.gang->vessel());
    mooring.gang.reset();
    mooring.free_since = now();
    std::erase(occupied_, &mooring);
    if (++departed_ == in_order_.size()) {
        finished_.note_last_departure();
    }
    allot_berths();
}

void Harbour::note_given_out(QuayCraneId crane) {
    crane_at_[crane]->gang->review(crane);
}

void Harbour::note_progress(QuayCraneId crane) {
    if (Mooring* mooring = crane_at_[crane]) {
        mooring->gang->review();
        if (mooring->gang->spare_crane().valid()) {
            mooring->wake();
        }
    }
}

void Harbour::note_stack_changed(JobId job) {
    yard_.note_stack_changed(job);
    if (run_.scenario.jobs[job].kind == JobKind::discharge) {
        land_.note_stacked(job);
    }
    for (Mooring* mooring : occupied_) {
        if (mooring->gang->awaits_yard()) {
            mooring->gang->review();
        }
    }
}

}  // namespace quaysim
