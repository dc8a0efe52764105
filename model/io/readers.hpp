#pragma once

#include <filesystem>

#include "model/io/document.hpp"
#include "model/io/names.hpp"
#include "model/terminal/layout_generator.hpp"
#include "model/terminal/scenario.hpp"

// The readers of the parts of a layout or a scenario. They note mistakes in the value's document.

namespace quaysim {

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

Fleet read_fleet(const Value& value);
QuayCraneSettings read_quay_cranes(const Value& value);
YardCraneSettings read_yard_cranes(const Value& value);

/// `layout` is null if it could not be read. Names in it are then taken on trust.
Congestion read_congestion(const Value& value, const Layout* layout);
/// Sets the scenario's jobs and jobs_file. Returns the findings of a job list's own file.
Findings read_jobs(const Value& value, const Layout* layout, Scenario& scenario);

/// The map's `name`, or else that of its file.
std::string read_title(const Value& map, const std::filesystem::path& file);

/// A path is relative to the file that names it. One on the command line is first tried as it stands.
std::optional<std::filesystem::path> read_path(const Value& value, const std::filesystem::path& named_in);

}  // namespace quaysim
