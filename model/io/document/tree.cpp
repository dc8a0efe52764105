#include "model/io/document/tree.hpp"

#include "model/io/text/text.hpp"

namespace quaysim {

Tree::Index Tree::add(const Node& node) {
    nodes.push_back(node);
    return static_cast<Index>(nodes.size() - 1);
}

Tree::Index Tree::key_index(const std::string& typed) {
    const auto [entry, is_new] = key_indices_.try_emplace(typed, static_cast<Index>(keys.size()));
    if (is_new) {
        keys.push_back({typed, as_keyword(typed)});
    }
    return entry->second;
}

void Tree::set_children(Index node, std::span<const Index> members) {
    nodes[node].begin = static_cast<Index>(children.size());
    nodes[node].size = static_cast<Index>(members.size());
    children.insert(children.end(), members.begin(), members.end());
}

std::string_view Tree::text_of(Index node) const {
    const Node& value = nodes[node];
    return value.kind < Kind::list ? std::string_view(characters).substr(value.begin, value.size) : "";
}

std::span<const Tree::Index> Tree::children_of(Index node) const {
    const Node& value = nodes[node];
    return value.kind < Kind::list ? std::span<const Index>{}
                                   : std::span(children).subspan(value.begin, value.size);
}

Tree::Index Tree::find(Index map, std::string_view keyword) const {
    if (map != none && nodes[map].kind == Kind::map) {
        for (const Index child : children_of(map)) {
            if (key_of(child).keyword == keyword) {
                return child;
            }
        }
    }
    return none;
}

Origin Tree::origin_of(Index node) const {
    if (node == none) {
        return {file};
    }
    std::string path;
    for (Index at = node; nodes[at].parent != none; at = nodes[at].parent) {
        const bool in_map = nodes[nodes[at].parent].kind == Kind::map;
        std::string part = in_map ? in_quotes(key_of(at).typed) : std::to_string(nodes[at].key);
        part = in_map ? part.substr(1, part.size() - 2) : part;
        path.insert(0, at == node ? part : part + ".");
    }
    if (nodes[node].is_override) {
        return {"command line", 0, override_prefix + path};
    }
    return {file, nodes[node].line, path};
}

}  // namespace quaysim
