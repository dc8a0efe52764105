#include "model/io/document/tree_builder.hpp"

#include <fmt/format.h>

#include <map>

#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {

void TreeBuilder::refuse(int line, std::string what, std::string remedy) const {
    const Origin origin = source_.key.empty() ? Origin{source_.file, line} : source_;
    throw InputError({origin, std::move(what), std::move(remedy)});
}

void TreeBuilder::refuse_nesting(int line) const {
    refuse(line, fmt::format("lists and maps are nested deeper than the limit of {}", limits::nesting),
           "Check that each bracket is closed");
}

bool TreeBuilder::expects_key() const {
    return !open_.empty() && !open_.back().key && tree_.nodes[open_.back().node].kind == Tree::Kind::map;
}

Tree::Index TreeBuilder::attach(Tree::Node node) {
    if (expects_key()) {
        refuse(node.line, "a list or a map stands where a key should", "Write key: value");
    }
    ++written_;
    if (++expanded_ > limits::values) {
        refuse(node.line, fmt::format("the file has more values than the limit of {}", limits::values),
               "Put the jobs in a CSV file, or split the study");
    }
    node.is_override = !source_.key.empty();
    if (open_.empty()) {
        return root_ = tree_.add(node);
    }
    Container& container = open_.back();
    node.parent = container.node;
    node.key = container.key ? container.key->key
                             : static_cast<Tree::Index>(members_.size() - container.first_member);
    node.line = container.key ? container.key->line : node.line;
    container.key.reset();
    return members_.emplace_back(tree_.add(node));
}

void TreeBuilder::remember(Anchor anchor, Anchored anchored) {
    if (anchor > 0) {
        anchors_.resize(std::max(anchors_.size(), anchor + 1));
        anchors_[anchor] = anchored;
    }
}

void TreeBuilder::scalar(Tree::Kind kind, const std::string& text, int line, Anchor anchor) {
    const bool is_key = expects_key();
    if (is_key) {
        open_.back().key = PendingKey{tree_.key_index(text), line};
        if (anchor == 0) {
            return;
        }
    }
    const Tree::Node node{.kind = kind,
                          .line = line,
                          .begin = static_cast<Tree::Index>(tree_.characters.size()),
                          .size = static_cast<Tree::Index>(text.size())};
    tree_.characters += text;
    // Against the limit on aliases, a long text counts as many values.
    const std::size_t extra = text.size() / 64;
    expanded_ += extra;
    written_ += extra;
    remember(anchor, {is_key ? tree_.add(node) : attach(node), 1 + extra});
}

void TreeBuilder::alias(int line, Anchor anchor) {
    if (anchor >= anchors_.size() || anchors_[anchor].node == Tree::none) {
        refuse(line, "an alias stands inside its own anchor", "Write the value out");
    }
    const Anchored target = anchors_[anchor];
    expanded_ += target.expanded - 1;
    if (expanded_ > limits::aliased_values + limits::aliased_per_value * written_) {
        refuse(line, "aliases multiply the file past its limit", "Use fewer aliases within aliases");
    }
    Tree::Node copy = tree_.nodes[target.node];
    tree_.nodes[target.node].is_aliased = true;
    if (expects_key() && copy.kind < Tree::Kind::list) {
        open_.back().key = PendingKey{tree_.key_index(std::string(tree_.text_of(target.node))), line};
        return;
    }
    copy.is_aliased = false;
    copy.line = line;
    attach(copy);
}

void TreeBuilder::open(Tree::Kind kind, int line, Anchor anchor) {
    if (open_.size() == limits::nesting) {
        refuse_nesting(line);
    }
    const std::size_t expanded_before = expanded_;
    const Tree::Index node = attach({.kind = kind, .line = line});
    open_.push_back({node, anchor, members_.size(), expanded_before});
}

void TreeBuilder::close() {
    const Container container = open_.back();
    open_.pop_back();
    std::vector<Tree::Index> members(members_.begin() + static_cast<std::ptrdiff_t>(container.first_member),
                                     members_.end());
    members_.resize(container.first_member);
    if (tree_.nodes[container.node].kind == Tree::Kind::map) {
        settle_keys(members);
    }
    tree_.set_children(container.node, members);
    remember(container.anchor, {container.node, expanded_ - container.expanded_before});
}

/// Resolves `<<`: a map's own keys win over merged ones, and an earlier merge over a later.
void TreeBuilder::settle_keys(std::vector<Tree::Index>& members) {
    std::map<std::string_view, Tree::Index> seen;
    std::vector<Tree::Index> merged;
    std::size_t kept = 0;
    for (const Tree::Index member : members) {
        const std::string& keyword = tree_.key_of(member).keyword;
        if (const auto [first, is_new] = seen.emplace(keyword, member); !is_new) {
            tree_.log.error(
                {tree_.origin_of(member),
                 fmt::format("duplicate key, first given on line {}", tree_.nodes[first->second].line),
                 keyword == "<<" ? "Merge several maps with <<: [*a, *b]" : "Keep one of them"});
        } else if (keyword == "<<") {
            merged = merged_entries(member);
        } else {
            members[kept++] = member;
        }
    }
    members.resize(kept);
    for (const Tree::Index entry : merged) {
        if (seen.emplace(tree_.key_of(entry).keyword, entry).second) {
            members.push_back(entry);
        }
    }
}

std::vector<Tree::Index> TreeBuilder::merged_entries(Tree::Index merge) {
    const bool is_list = tree_.nodes[merge].kind == Tree::Kind::list;
    std::vector<Tree::Index> entries;
    for (const Tree::Index source : is_list ? tree_.children_of(merge) : std::span(&merge, 1)) {
        if (tree_.nodes[source].kind == Tree::Kind::map) {
            const auto more = tree_.children_of(source);
            entries.insert(entries.end(), more.begin(), more.end());
        } else {
            tree_.log.error(
                {tree_.origin_of(source), "only maps can be merged", "Write <<: *anchor_of_a_map"});
        }
    }
    return entries;
}

}  // namespace quaysim
