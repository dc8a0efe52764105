#pragma once

#include <filesystem>

namespace quaysim {

/// A file that comes with quaysim, such as "scenarios/default.yaml". It is looked for from where the program
/// is: in ../share/quaysim once installed, and in the checkout above a build folder. Throws an InputError.
std::filesystem::path shipped_file(const std::filesystem::path& name);

}  // namespace quaysim
