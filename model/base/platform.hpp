#pragma once

#include <poll.h>

#include <chrono>
#include <filesystem>
#include <optional>
#include <span>

// All that only Linux or glibc offers. The rest of the code keeps to standard C++ and POSIX.

namespace quaysim::platform {

/// The running program's file, or an empty path.
std::filesystem::path program_file();

/// The cores that this process may be scheduled on.
std::size_t allowed_cores();

/// The cores' worth of time that the process's control groups allow it, as in a container. Nothing if they
/// set no quota. `root` is where /proc and /sys are.
std::optional<double> cpu_quota(const std::filesystem::path& root = "/");

/// From now on this process is killed when its parent ends.
void die_with_parent();

/// Like poll, with a finer timeout. True if some descriptor is ready.
bool poll_for(std::span<pollfd> descriptors, std::chrono::microseconds patience);

/// Blocks below `largest_block` come from the heap, which shrinks only once `most_spare` is free at its top.
void tune_heap(int largest_block, int most_spare);

}  // namespace quaysim::platform
