#pragma once

#include "model/io/document/names.hpp"
#include "model/io/keys/keys.hpp"
#include "model/io/layout/layout_file.hpp"
#include "model/terminal/layout_generator.hpp"
#include "model/terminal/vessels.hpp"

// The steps of reading and writing a layout, which scenarios and imports share.

namespace quaysim {

/// Gives the stations that a scenario's jobs name. It is empty for a layout that stands alone.
using NamesOfJobs = std::function<StationNames()>;

/// Whether the key of an override KEY=VALUE lies under `key`.
bool reaches_under(const std::string& assignment, std::string_view key);
/// The layout that a document holds, as far as it can be read.
LoadedLayout layout_in(Document document, const Overrides& overrides, const NamesOfJobs& names = {});
/// Adds the findings of check_layout, unless reading has found errors already.
LoadedLayout with_checks(LoadedLayout loaded);
/// Reads and checks a layout, and throws its errors.
LoadedLayout sound_layout_in(Document document, const Overrides& overrides);

/// Reads a layout's own file, or a layout within a scenario. Mistakes are noted in the document.
Layout read_layout(const Document& document, const NamesOfJobs& names);
Layout read_layout(const Value& value, const std::string& file, const NamesOfJobs& names);
/// The layout's keys but `format`, each on a new line.
std::string layout_lines(const Layout& layout);
Schema layout_schema();
/// Makes all its parts seem to stand on one line of its file.
void set_lines(Layout& layout, int line);

/// What the id of a named two-way lane ends with in the opposite direction.
inline constexpr std::string_view back_suffix = ":back";
/// The length of a polyline, which is that of an edge that gives none.
Metres course_length(const std::vector<Point>& course);

/// The layout that is being read or written, and the ids of its nodes as far as they have been read.
struct LayoutNodes {
    const Layout& layout;
    const Names& names;
};

/// The value type of a list of nodes, none of which may be listed twice.
struct NodeList {
    LayoutNodes nodes;

    bool read(const Value& list, std::vector<NodeId>& target) const;
    std::string write(const std::vector<NodeId>& list) const;
    static Schema schema() { return schemas::defined("ids"); }
};

/// The value type of a layout's edges. It adds them to the layout, as they refer to each other.
struct EdgeList {
    LayoutNodes nodes;

    void read(const Value& list, Layout& layout) const;
    std::string write() const;
    Schema schema() const;
};

/// The value type of a layout's conflicts, which are read after its edges.
struct ConflictList {
    const Layout& layout;

    bool read(const Value& list, std::vector<std::vector<EdgeId>>& conflicts) const;
    std::string write(const std::vector<std::vector<EdgeId>>& conflicts) const;
    static Schema schema();
};

Keys<Node> node_keys();
/// EdgeList reads `id`, `two_way` and `opposite`, as they concern other edges too.
Keys<Edge> edge_keys(const LayoutNodes& nodes);
Keys<Station> station_keys(const LayoutNodes& nodes);
/// `station` is empty for `generate`, which gives its blocks and chargers their ids and nodes.
Keys<YardBlock> yard_block_keys(const Keys<Station>& station = {});
Keys<Charger> charger_keys(const Keys<Station>& station = {});

Keys<Berth> berth_keys(const Layout& layout, const Names& cranes);

/// Generates the layout that the value of `generate` describes. Nothing if one of its keys is wrong.
std::optional<Layout> read_generated_layout(const Value& value, const NamesOfJobs& names);
Schema recipe_schema();

}  // namespace quaysim
