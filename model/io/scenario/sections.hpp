#pragma once

#include "model/io/document/document.hpp"
#include "model/io/document/names.hpp"
#include "model/terminal/scenario.hpp"

// The readers of the sections of a scenario. They note mistakes in the value's document.

namespace quaysim {

Fleet read_fleet(const Value& value);
QuayCraneSettings read_quay_cranes(const Value& value);
YardCraneSettings read_yard_cranes(const Value& value);

/// `layout` is null if it could not be read. Names in it are then taken on trust.
Congestion read_congestion(const Value& value, const Layout* layout);
/// Sets the scenario's jobs and jobs_file. Returns the findings of a job list's own file.
Findings read_jobs(const Value& value, const Layout* layout, Scenario& scenario);

}  // namespace quaysim
