#include "sim/simulation/policy_registry.hpp"

#include <map>

namespace quaysim {

// The build defines QUAYSIM_POLICIES as QUAYSIM_POLICY(NAME) for each file of sim/policies.
#define QUAYSIM_POLICY(name) PolicyDefinition name##_policy();
QUAYSIM_POLICIES
#undef QUAYSIM_POLICY

namespace {

std::map<std::string, PolicyDefinition>& policies() {
#define QUAYSIM_POLICY(name) {#name, name##_policy()},
    static std::map<std::string, PolicyDefinition> known{QUAYSIM_POLICIES};
#undef QUAYSIM_POLICY
    return known;
}

}  // namespace

bool register_policy(const std::string& name, PolicyDefinition definition) {
    return name != "auto" && policies().emplace(name, std::move(definition)).second;
}

const PolicyDefinition* find_policy(const std::string& name) {
    const auto found = policies().find(name);
    return found != policies().end() ? &found->second : nullptr;
}

std::vector<std::string> policy_names() {
    std::vector<std::string> names{"auto"};
    for (const auto& policy : policies()) {
        names.push_back(policy.first);
    }
    return names;
}

}  // namespace quaysim
