#pragma once

#include "model/io/layout/layout_file.hpp"
#include "model/terminal/scenario.hpp"
#include "tools/calibrate/logged_jobs.hpp"

namespace quaysim::calibrate {

/// The scenario that a fit starts from, before the user's settings.
inline constexpr std::string_view usual_layout = "layout: {generate: {names: from_jobs}}\n";

struct FittedScenario {
    /// With the user's settings, and only some of the jobs.
    Scenario trial;
    /// The share of the quay cranes' time that they waited for vehicles in a run of the trial.
    double waiting = 0;
    /// It names jobs.csv, and layout.yaml if `layout` is not empty.
    std::string yaml;
    std::string layout;
};

/// The log's gaps hold whatever its cranes waited for vehicles. So the fleet and the yard, of which it tells
/// nothing, are made ample enough to add no waits of their own, as far as the settings leave them open.
FittedScenario fit_scenario(const MoveLog& log, const CraneFit& fit, const LoggedJobs& logged,
                            const Overrides& settings, const Layout* layout);

}  // namespace quaysim::calibrate
