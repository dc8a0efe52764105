#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/io/text/problem_log.hpp"

namespace quaysim {

/// A parsed document at 28 bytes a value. yaml-cpp's own nodes would take gigabytes for a million jobs.
class Tree {
public:
    using Index = std::uint32_t;
    static constexpr Index none = std::numeric_limits<Index>::max();

    /// `blank` is a key with nothing after it. `null` keeps its spelling, as it may be meant as a name.
    enum class Kind : std::uint8_t { blank, null, scalar, list, map };

    struct Node {
        Kind kind = Kind::blank;
        bool is_override = false;
        bool is_aliased = false;
        int line = 0;
        Index parent = none;
        /// In a map, the index of its key. In a list, its position.
        Index key = 0;
        /// The node's range in `characters` or in `children`. An alias shares it with its anchor.
        Index begin = 0;
        Index size = 0;
    };

    struct Key {
        std::string typed;
        std::string keyword;
    };

    std::string file;
    /// The key under which overrides reach this document, with its dot.
    std::string override_prefix;
    std::deque<Node> nodes;
    std::string characters;
    std::vector<Index> children;
    std::vector<Key> keys;
    Index root = none;
    bool is_json = false;
    ProblemLog log;

    Index add(const Node& node);
    Index key_index(const std::string& typed);
    void set_children(Index node, std::span<const Index> members);

    std::string_view text_of(Index node) const;
    std::span<const Index> children_of(Index node) const;
    const Key& key_of(Index node) const { return keys[nodes[node].key]; }
    /// `none` unless the node is a map with that key.
    Index find(Index map, std::string_view keyword) const;
    Origin origin_of(Index node) const;

private:
    std::unordered_map<std::string, Index> key_indices_;
};

/// These add a value to the tree and return it, or throw an InputError.
Tree::Index parse_yaml(Tree& tree, const std::string& text, const Origin& source);
/// Returns `none` if the text is not JSON.
Tree::Index parse_json(Tree& tree, std::string_view text, const Origin& source);

/// See Document::set.
void apply_override(Tree& tree, std::string_view assignment, std::size_t skipped);

}  // namespace quaysim
