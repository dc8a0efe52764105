#pragma once

#include <string>
#include <string_view>

// Files that users bring but quaysim does not read. Each function throws an InputError that names the file
// for what it is, with the remedy, or else returns.

namespace quaysim {

/// Those that are not text, and so a workbook too.
void refuse_binary_kinds(std::string_view bytes, const std::string& file);

/// EDI messages, web pages, drawings and distance matrices. Call it once the file has failed to read as what
/// was wanted.
void refuse_text_kinds(std::string_view text, const std::string& file);

/// Likewise, where a table was not wanted.
void refuse_table(std::string_view text, const std::string& file);

/// Likewise for JSON and XML, where a table was wanted.
void refuse_documents(std::string_view text, const std::string& file);

bool is_zip_archive(std::string_view bytes);

}  // namespace quaysim
