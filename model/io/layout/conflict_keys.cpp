#include <fmt/format.h>

#include "model/io/layout/layout_parts.hpp"

namespace quaysim {
namespace {

/// The ids of one conflict. Elsewhere a lone id counts as a list, but here it is a pair of brackets too few.
std::vector<Value> conflict_members(const Value& group) {
    if (!group.is_list()) {
        group.error("a conflict is not a list of edges",
                    "Write conflicts: [[edge, edge], [edge, edge]], with brackets round each group");
        return {};
    }
    std::vector<Value> members = group.items();
    if (members.empty()) {
        group.error("the conflict names no edge", "List the ids of its edges, or remove it");
    }
    return members;
}

}  // namespace

bool ConflictList::read(const Value& list, std::vector<std::vector<EdgeId>>& conflicts) const {
    if (!list) {
        return false;
    }
    // An edge that was refused is not in the layout, and naming it is no second mistake.
    const bool are_edges_complete = list.error_count() == 0;
    const Names edges("edge", layout.edges);
    std::size_t named = 0;
    for (const Value group : list.items(limits::conflicts)) {
        const std::vector<Value> members = conflict_members(group);
        named += members.size();
        if (named > limits::conflict_edges) {
            group.error(
                fmt::format("conflicts name more edges than the limit of {} in all", limits::conflict_edges),
                "Give fewer of them");
            return false;
        }
        std::vector<EdgeId>& conflict = conflicts.emplace_back();
        for (const Value member : members) {
            const auto id = member.name();
            if (const auto index =
                    are_edges_complete ? edges.resolve(id, member) : edges.find(id.value_or(""))) {
                conflict.emplace_back(*index);
            }
        }
    }
    return true;
}

std::string ConflictList::write(const std::vector<std::vector<EdgeId>>& conflicts) const {
    std::vector<std::string> rows;
    rows.reserve(conflicts.size());
    for (const std::vector<EdgeId>& conflict : conflicts) {
        rows.push_back(yaml_ids(conflict, layout.edges));
    }
    return rows.empty() ? "" : yaml_rows(rows);
}

Schema ConflictList::schema() {
    return schemas::list_of({schemas::list_of(types::Name::schema()).rules + R"(, "minItems": 1)"});
}

}  // namespace quaysim
