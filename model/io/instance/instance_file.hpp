#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "model/base/problem.hpp"
#include "model/solvers/common/instance.hpp"

// Scheduling instances as files, in seconds. A reader reports every mistake that it finds in one InputError.

namespace quaysim {

struct LoadedInstance {
    solvers::Instance instance;
    std::vector<Problem> warnings;
};

LoadedInstance load_instance(const std::filesystem::path& file);
LoadedInstance parse_instance(std::string_view text, const std::filesystem::path& name = "instance.yaml");

/// A small instance has a row and a column for each task, and a large one for each station.
/// `units_a_second` is 1000 for an instance in milliseconds.
std::string instance_yaml(const solvers::Instance& instance, double units_a_second = 1);

}  // namespace quaysim
