#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "model/base/problem.hpp"

namespace quaysim {

/// Throws an InputError, at `named_at` if that is given, when the file cannot be read or is too large.
std::string read_bytes(const std::filesystem::path& file, const Origin& named_at = {});

/// One way to read a file's bytes: UTF-8 without a mark, and with \n line ends.
struct Decoding {
    std::string text;
    /// "gbk" or "windows-1252" if nothing in the file says so. Otherwise empty.
    std::string guessed;
    /// Whether text in that code page usually looks like this.
    bool plausible = true;
};

/// The one decoding that the bytes or `declared` call for, or else each legacy code page that fits, with
/// the more plausible first. Throws an InputError if there is none.
std::vector<Decoding> decodings(std::string_view bytes, const std::string& file,
                                std::string_view declared = {});

/// The first line that has more than ASCII, or 0.
int first_foreign_line(std::string_view text);

}  // namespace quaysim
