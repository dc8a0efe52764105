#pragma once

#include <filesystem>

namespace quaysim {

class Value;

enum class FileKind { layout, scenario, instance };

/// The kind of a file is judged by the keys at its top.
FileKind kind_of(const Value& top);
FileKind file_kind(const std::filesystem::path& file);

}  // namespace quaysim
