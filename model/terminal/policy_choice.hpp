#pragma once

#include "model/terminal/scenario.hpp"

namespace quaysim {

/// What a plan made in advance cannot follow in this scenario, such as "batteries". Empty if nothing.
std::string what_upsets_a_plan(const Scenario& scenario);

/// Settles the policy where it is `auto`, or a plan is given. The size of the fleet plays no part in that, so
/// a study of fleets keeps one policy.
void choose_policy(Scenario& scenario, Findings& findings);

/// "Policy auto chose rolling, as ...". Empty if the policy was named.
std::string explain_policy(const Scenario& scenario);

}  // namespace quaysim
