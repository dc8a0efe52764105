#pragma once

#include <filesystem>

// A study that overwrites another works in a result folder of its own, inside the other's record. So the
// earlier study is whole until the new one is, and either can be resumed.

namespace quaysim::study {

std::filesystem::path replacement_folder(const std::filesystem::path& folder);

/// If the replacement is finished, puts it in the place of the folder's study. It only renames and removes,
/// and goes on from wherever an earlier call was killed. The caller holds the folder's lock.
void adopt_replacement(const std::filesystem::path& folder);

/// The same before a folder is read, unless another process is at work in it.
void settle_folder(const std::filesystem::path& folder);

void discard_replacement(const std::filesystem::path& folder);

}  // namespace quaysim::study
