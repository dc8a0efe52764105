#pragma once

#include <optional>

#include "model/io/document/tree.hpp"

namespace quaysim {

/// Turns a parser's events into a tree. It resolves aliases and merge keys, finds duplicate keys, and
/// throws an InputError at runaway size or nesting.
class TreeBuilder {
public:
    /// An anchor's number, or 0 for none.
    using Anchor = std::size_t;

    /// A `source` that has a key marks the values as overrides from the command line.
    TreeBuilder(Tree& tree, Origin source) : tree_(tree), source_(std::move(source)) {}

    void scalar(Tree::Kind kind, const std::string& text, int line, Anchor anchor = 0);
    void alias(int line, Anchor anchor);
    void open(Tree::Kind kind, int line, Anchor anchor = 0);
    void close();

    Tree::Index root() const { return root_; }
    [[noreturn]] void refuse(int line, std::string what, std::string remedy) const;
    [[noreturn]] void refuse_nesting(int line) const;

private:
    struct PendingKey {
        Tree::Index key;
        int line;
    };
    struct Container {
        Tree::Index node;
        Anchor anchor;
        std::size_t first_member;
        std::size_t expanded_before;
        std::optional<PendingKey> key;
    };
    struct Anchored {
        Tree::Index node = Tree::none;
        std::size_t expanded = 0;
    };

    bool expects_key() const;
    Tree::Index attach(Tree::Node node);
    void remember(Anchor anchor, Anchored anchored);
    void settle_keys(std::vector<Tree::Index>& members);
    std::vector<Tree::Index> merged_entries(Tree::Index merge);

    Tree& tree_;
    Origin source_;
    Tree::Index root_ = Tree::none;
    std::vector<Container> open_;
    /// The children so far of all open lists and maps, the outermost first.
    std::vector<Tree::Index> members_;
    std::vector<Anchored> anchors_;
    /// The number of values as written, and as they would be with every alias written out.
    std::size_t written_ = 0;
    std::size_t expanded_ = 0;
};

}  // namespace quaysim
