#include "tools/report/finding_subject.hpp"

namespace quaysim::report {
namespace {

/// The parts on the finding's line, if it is about the list under `key`.
template <class Key, class Part>
std::vector<Key> parts_at(const Origin& origin, std::string_view key, const IdVector<Key, Part>& parts) {
    std::vector<Key> found;
    const bool is_about_them =
        origin.key.starts_with(key) || origin.key.starts_with("layout." + std::string(key));
    for (const Key id : parts.ids()) {
        if (is_about_them && parts[id].line == origin.line) {
            found.push_back(id);
        }
    }
    return found;
}

/// A crane or a block that has lost all its transfer points, or else the only one.
template <class Key, class Part>
std::optional<Box> station_at(const Origin& origin, std::string_view key, const IdVector<Key, Part>& stations,
                              const IdVector<Key, Box>& boxes) {
    std::vector<Key> found = parts_at(origin, key, stations);
    if (found.size() > 1) {
        std::erase_if(found, [&](Key id) { return !stations[id].nodes.empty(); });
    }
    return found.size() == 1 ? std::optional(boxes[found.front()]) : std::nullopt;
}

}  // namespace

FindingSubject subject_of(const Problem& problem, const Layout& layout, const SitePlan& plan) {
    const Origin& origin = problem.origin;
    if (!problem.places.empty() || origin.line == 0 || origin.file != layout.file) {
        return {problem.places};
    }
    if (const std::vector<NodeId> nodes = parts_at(origin, "nodes", layout.nodes); nodes.size() == 1) {
        return {{Layout::place(nodes.front())}};
    }
    const std::vector<EdgeId> edges = parts_at(origin, "edges", layout.edges);
    if (edges.size() == 1 || (edges.size() == 2 && layout.edges[edges[0]].opposite == edges[1])) {
        return {{layout.place(edges.front())}};
    }
    const std::optional<Box> crane = station_at(origin, "quay_cranes", layout.quay_cranes, plan.quay_cranes);
    return {{}, crane ? crane : station_at(origin, "yard_blocks", layout.yard_blocks, plan.yard_blocks)};
}

}  // namespace quaysim::report
