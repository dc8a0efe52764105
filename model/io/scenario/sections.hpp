#pragma once

#include "model/io/keys/keys.hpp"
#include "model/terminal/layout_generator.hpp"
#include "model/terminal/scenario.hpp"

// The keys of a scenario and of its sections. `layout` is what their ids refer to. It is null if it could not
// be read, and ids are then not checked.

namespace quaysim {

Keys<Scenario> scenario_keys(const Layout* layout);
Keys<Fleet> fleet_keys();
Keys<QuayCraneSettings> quay_crane_keys(const Layout* layout);
Keys<YardCraneSettings> yard_crane_keys(const Layout* layout);
Keys<Congestion> congestion_keys(const Layout* layout);

Keys<Berthing> berthing_keys();
Keys<YardSettings> yard_keys();

/// Sets the scenario's sailings. Returns the findings of a table's own file.
Findings read_vessels(const Value& value, const Layout* layout, Scenario& scenario);
std::string vessels_yaml(const SailingSchedule& sailings, const Layout& layout);
Schema vessels_schema();

/// Sets the jobs and jobs_file of a scenario whose vessels have been read. Returns the findings of a job
/// list's own file.
Findings read_jobs(const Value& value, const Layout* layout, Scenario& scenario);
/// The cranes and blocks that the jobs name. Mistakes in a job list are left for read_jobs to report.
StationNames stations_of_jobs(const Value& value);
std::string jobs_yaml(const Scenario& scenario);
Schema jobs_schema();

/// Sets the plan of a scenario whose jobs have been read. Returns the findings of a plan's own file.
Findings read_plan(const Value& dispatch, Scenario& scenario);
std::string plan_yaml(const JobRoutes& plan);

}  // namespace quaysim
