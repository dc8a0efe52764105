#pragma once

#include <string>
#include <vector>

#include "sim/dispatch/policy.hpp"

namespace quaysim {

/// Adds a value of `dispatch.policy` to those of sim/policies. False if the name is taken.
bool register_policy(const std::string& name, PolicyDefinition definition);
/// Null if no policy has that name.
const PolicyDefinition* find_policy(const std::string& name);
std::vector<std::string> policy_names();

}  // namespace quaysim
