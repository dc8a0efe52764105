#include "model/fleet_planning/job_instance.hpp"

#include <algorithm>

#include "model/fleet_planning/time_sets.hpp"
#include "model/terminal/drive_times.hpp"
#include "model/terminal/handling_times.hpp"

namespace quaysim {

solvers::Instance job_instance(const Terminal& terminal, const std::optional<RandomStreams>& streams) {
    using planning::ticks;
    const HandlingTimes times(terminal, streams);
    DriveTimes drives(terminal, streams);
    solvers::Instance instance;
    solvers::KeyIndex<std::uint32_t> rows;
    solvers::KeyIndex<std::uint32_t> columns;
    std::vector<JobId> job_of_column;
    for (const JobId job : terminal.jobs().ids()) {
        // An empty drive draws from the stream of the job that it leads to, so in a run no two jobs share a
        // column.
        const solvers::Index column =
            columns.insert(streams ? job.index() : terminal.pickup_node(job).index());
        if (column == job_of_column.size()) {
            job_of_column.push_back(job);
        }
        instance.tasks.push_back(
            {.duration =
                 ticks(times.pickup_handover(job) + drives.loaded_leg(job) + times.drop_handover(job)),
             .release = ticks(std::max(terminal.jobs()[job].release, times.cycle_before_pickup(job))),
             .tail = ticks(times.cycle_after_drop(job)),
             .origin = column,
             .destination = rows.insert(terminal.drop_node(job).index())});
    }
    for (const VehicleId vehicle : terminal.vehicles()) {
        instance.vehicles.push_back({ticks(terminal.scenario().fleet.ready_at(vehicle.index())),
                                     rows.insert(terminal.start_node(vehicle).index())});
    }
    instance.travel = solvers::TravelTimes(rows.size(), columns.size());
    for (solvers::Index column = 0; column < columns.size(); ++column) {
        for (solvers::Index row = 0; row < rows.size(); ++row) {
            instance.travel(row, column) =
                ticks(drives.empty_leg(NodeId{rows.key(row)}, job_of_column[column]));
        }
    }
    return instance;
}

}  // namespace quaysim
