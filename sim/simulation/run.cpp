#include "sim/simulation/run.hpp"

#include <fmt/format.h>

#include "sim/traffic/zone_traffic.hpp"

namespace quaysim {

Run::Run(const PreparedTerminal& prepared, const PolicyMaker& make_policy, Settings settings)
    : number_(settings.number),
      prepared_(prepared),
      engine_(settings.engine == EngineKind::simgrid ? make_simgrid_engine() : make_calendar()),
      context_(prepared.fresh_board, *engine_,
               RandomStreams(settings.seed.value_or(prepared.terminal.scenario().seed), number_),
               settings.times, settings.trace),
      dispatcher_(board(), prepared.demand, make_policy(board(), number_)),
      incidents_(context_),
      finished_(context_),
      stations_(context_, dispatcher_, finished_),
      traffic_(prepared.roads ? make_zone_traffic(context_, *prepared.roads, incidents_)
                              : make_free_traffic(context_, incidents_)) {
    if (prepared.energy) {
        charging_places_ = charging_places(context_.terminal);
    }
    for (const VehicleId vehicle : context_.terminal.vehicles()) {
        fleet_.push_back(
            std::make_unique<Agv>(context_, incidents_, *traffic_, dispatcher_, stations_, vehicle));
        if (prepared.energy) {
            fleet_.back()->fit_battery(*prepared.energy, charging_places_);
        }
    }
    const std::optional<Landside>& landside = context_.scenario.yard_cranes.landside;
    if (landside && landside->share > 0 && landside->duration.mean() > 0 && context_.scenario.crane_queues) {
        for (const YardBlockId block : context_.scenario.layout.yard_blocks.ids()) {
            landside_.push_back(std::make_unique<LandsideTraffic>(context_, stations_.block(block), block,
                                                                  [this] { return is_stuck(); }));
        }
    }
    if (context_.scenario.fleet.breakdowns && !dispatcher_.policy().follows_plan()) {
        relief_ = std::make_unique<Relief>(context_, fleet_, [this] { return is_stuck(); });
        for (const auto& vehicle : fleet_) {
            vehicle->join(*relief_);
        }
    }
    if (prepared.port) {
        harbour_ = std::make_unique<Harbour>(context_, *prepared.port, prepared.demand, dispatcher_,
                                             stations_, finished_);
        context_.planner = harbour_.get();
    }
    if (prepared.port && prepared.energy) {
        lull_watch_ = std::make_unique<LullWatch>(context_, dispatcher_, [this] { return is_stuck(); });
    }
    context_.set_surroundings(*this);
    start_actors();
}

void Run::list_vessels(std::vector<VesselInPort>& vessels) const {
    vessels.clear();
    if (harbour_) {
        harbour_->list_vessels(vessels);
    }
}

void Run::start_actors() {
    std::vector<Actor*> actors{&finished_};
    if (traffic_->controller() != nullptr) {
        actors.push_back(traffic_->controller());
    }
    stations_.list_actors(actors);
    if (harbour_) {
        harbour_->list_actors(actors);
    }
    for (const auto& vehicle : fleet_) {
        actors.push_back(vehicle.get());
    }
    for (const auto& trucks : landside_) {
        actors.push_back(trucks.get());
    }
    if (relief_) {
        actors.push_back(relief_.get());
    }
    if (lull_watch_) {
        actors.push_back(lull_watch_.get());
    }
    engine_->start(std::move(actors));
}

void Run::run_engine(bool is_stepped) {
    if (!is_over_) {
        dispatcher_.set_stepped(is_stepped);
        engine_->run();
        is_over_ = !dispatcher_.request();
    }
}

std::optional<FreeVehicle> Run::step() {
    run_engine(true);
    return dispatcher_.request();
}

RunResult Run::finish() {
    run_engine(false);

    // The detector of deadlocks knows nothing of how they are avoided: nobody is due, and work is left.
    if (finished_.is_work_left()) {
        throw RunStuck(describe_deadlock());
    }
    stations_.end_run();
    for (const auto& vehicle : fleet_) {
        vehicle->end_run();
    }
    RunResult result = context_.finish();
    result.lower_bound = prepared_.lower_bound(context_.times, context_.streams);
    if (const std::optional<Prediction> predicted = dispatcher_.policy().prediction()) {
        if (result.makespan != predicted->makespan) {
            throw std::logic_error(
                fmt::format("run {} was planned with hindsight to take {} s, but took {} s", number_,
                            in_seconds(predicted->makespan), in_seconds(result.makespan)));
        }
        result.optimal = predicted->is_optimal;
    }
    return result;
}

bool Run::is_stuck() const {
    const Actor* controller = traffic_->controller();
    return std::none_of(fleet_.begin(), fleet_.end(),
                        [](const auto& vehicle) { return vehicle->is_due(); }) &&
           !finished_.is_due() && (controller == nullptr || !controller->is_due()) &&
           !stations_.are_at_work() && (!harbour_ || !harbour_->is_at_work());
}

std::string Run::describe_deadlock() const {
    const JobBoard& board = context_.board();
    const Scenario& scenario = context_.scenario;
    std::string text =
        fmt::format("nothing can move at {:.3f} s, with {} of {} containers not set down",
                    in_seconds(context_.now()), finished_.containers_left(), scenario.jobs.size());
    for (const auto& vehicle : fleet_) {
        text += "\n  " + vehicle->predicament();
    }
    for (const QuayCraneId crane : board.cranes()) {
        std::vector<JobId> sent;
        board.for_each_on_its_way(crane, [&sent](JobId job) { sent.push_back(job); });
        const std::vector<JobId>& open = board.candidates(crane);
        const std::string& name = scenario.layout.quay_cranes[crane].id;
        if (!open.empty() && (sent.empty() || open.front() < *std::min_element(sent.begin(), sent.end()))) {
            text += fmt::format("\n  {} waits for {}, which policy {} has given to no vehicle", name,
                                scenario.jobs[open.front()].id, scenario.dispatch.policy);
        } else if (!sent.empty()) {
            const JobId job = *std::min_element(sent.begin(), sent.end());
            text += fmt::format("\n  {} waits for {} with {}", name,
                                vehicle_name(board.progress(job).vehicle), scenario.jobs[job].id);
        }
    }
    return text + (harbour_ ? harbour_->predicament() : "");
}

}  // namespace quaysim
