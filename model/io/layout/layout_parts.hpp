#pragma once

#include "model/io/document/document.hpp"
#include "model/io/document/names.hpp"
#include "model/io/layout/layout_file.hpp"
#include "model/terminal/layout_generator.hpp"

// The steps of reading and writing a layout, which scenarios and imports share.

namespace quaysim {

/// Whether the key of an override KEY=VALUE lies under `key`.
bool reaches_under(const std::string& assignment, std::string_view key);
/// The layout that a document holds, as far as it can be read.
LoadedLayout layout_in(Document document, const Overrides& overrides);
/// Adds the findings of check_layout, unless reading has found errors already.
LoadedLayout with_checks(LoadedLayout loaded);
/// Reads and checks a layout, and throws its errors.
LoadedLayout sound_layout_in(Document document, const Overrides& overrides);

/// What the id of a named two-way lane ends with on the way back.
inline constexpr std::string_view back_suffix = ":back";

/// A layout's own file, or a layout within a scenario.
Layout read_layout(const Document& document);
Layout read_layout(const Value& value, const std::string& file);
void read_edges(const Value& list, const Names& nodes, Layout& layout);
/// The length of an edge that gives none.
Metres course_length(const std::vector<Point>& course);

/// The map has `generate`'s keys. Nothing if any is wrong.
std::optional<Layout> read_generated_layout(const Value& value);
/// All but id and nodes.
void read_block_settings(const Value& map, YardBlock& block);
void read_charger_settings(const Value& map, Charger& charger);

/// The layout's keys, each line starting with `indent`.
void write_layout(const Layout& layout, const std::string& indent, std::string& out);

}  // namespace quaysim
