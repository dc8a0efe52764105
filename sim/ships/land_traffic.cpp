#include "sim/ships/land_traffic.hpp"

namespace quaysim {
namespace {

/// A sleep cannot be cut short, so it looks this often for an import that must leave before the next truck it
/// knows of. Only a shorter dwell than this can end late.
constexpr Millis longest_look_away{300'000};
/// The details of a job's draws: a dwell for each of its boxes, and then a move for each.
constexpr std::uint32_t first_move_draw = 2;

}  // namespace

LandTraffic::LandTraffic(RunContext& run, const Port& port, const IdVector<VesselId, Arrival>& arrivals,
                         LastingYard& yard, Stations& stations)
    : Actor(run.engine),
      run_(run),
      port_(port),
      settings_(run.scenario.yard),
      yard_(yard),
      stations_(stations) {
    const Jobs& jobs = run.scenario.jobs;
    for (const JobId job : IdRange<JobId>(settings_.export_dwell ? jobs.size() : 0)) {
        if (jobs[job].kind == JobKind::load && port.by_land[job] > 0) {
            trucks_.push({arrivals[jobs[job].vessel].due - drawn(*settings_.export_dwell, job, 0), job, 0});
        }
    }
}

Millis LandTraffic::drawn(const Distribution& time, JobId job, std::uint32_t detail) const {
    return to_millis(Seconds{time.sample(run_.streams.draws(Purpose::dwell, job.index(), detail))});
}

Process LandTraffic::live() {
    const Millis look_away =
        settings_.import_dwell
            ? std::max(longest_look_away, to_millis(Seconds{settings_.import_dwell->least()}))
            : clock_limit;
    while (true) {
        if (trucks_.empty()) {
            co_await wait();
        } else if (const Truck truck = trucks_.top(); truck.time > now()) {
            co_await sleep_until(std::min(truck.time, now() + look_away));
        } else if (trucks_.pop(); run_.scenario.jobs[truck.job].kind == JobKind::load) {
            bring_export(truck.job);
        } else {
            yard_.release_import(yard_.block_of(truck.job));
            occupy_crane(truck.job, truck.box);
        }
    }
}

void LandTraffic::bring_export(JobId job) {
    if (yard_.holds(job)) {
        return;
    }
    yard_.take_export(job);
    // What is there at the start, or simply there when its vessel berths, was stacked at no particular time.
    for (std::uint32_t box = 0; box < port_.by_land[job] && settings_.export_dwell && now() > Millis{};
         ++box) {
        occupy_crane(job, box);
    }
}

void LandTraffic::occupy_crane(JobId job, std::uint32_t box) {
    if (settings_.landside_move) {
        stations_.block(yard_.block_of(job))
            .add_landside_move(drawn(*settings_.landside_move, job, first_move_draw + box));
    }
}

void LandTraffic::complete_exports(VesselId vessel) {
    for (const Call::Part& part : port_.calls[vessel].parts) {
        for (const JobId job : part.jobs) {
            if (run_.scenario.jobs[job].kind == JobKind::load && port_.by_land[job] > 0) {
                bring_export(job);
            }
        }
    }
}

void LandTraffic::note_stacked(JobId discharge) {
    for (std::uint32_t box = 0; box < port_.by_land[discharge] && settings_.import_dwell; ++box) {
        trucks_.push({now() + drawn(*settings_.import_dwell, discharge, box), discharge, box});
        wake();
    }
}

}  // namespace quaysim
