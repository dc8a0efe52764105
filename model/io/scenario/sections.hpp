#pragma once

#include "model/io/keys/keys.hpp"
#include "model/terminal/scenario.hpp"

// The keys of a scenario and of its sections. `layout` is what their ids refer to. It is null if it could not
// be read, and ids are then not checked.

namespace quaysim {

Keys<Scenario> scenario_keys(const Layout* layout);
Keys<Fleet> fleet_keys();
Keys<QuayCraneSettings> quay_crane_keys();
Keys<YardCraneSettings> yard_crane_keys();
Keys<Congestion> congestion_keys(const Layout* layout);

/// Sets the scenario's jobs and jobs_file. Returns the findings of a job list's own file.
Findings read_jobs(const Value& value, const Layout* layout, Scenario& scenario);
std::string jobs_yaml(const Jobs& jobs, const Layout& layout);
Schema jobs_schema();

/// Sets the plan of a scenario whose jobs have been read. Returns the findings of a plan's own file.
Findings read_plan(const Value& dispatch, Scenario& scenario);
std::string plan_yaml(const JobRoutes& plan);

}  // namespace quaysim
