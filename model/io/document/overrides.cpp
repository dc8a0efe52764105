#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "model/io/document/tree.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// Sets one value. Each container on the way to it is copied, since an alias may share the original.
class Setter {
public:
    Setter(Tree& tree, Origin origin, Tree::Index value)
        : tree_(tree), origin_(std::move(origin)), value_(value) {}

    /// The node that takes the place of `old`, which may be `none`.
    Tree::Index changed(Tree::Index old, std::span<const std::string> path) {
        if (path.empty()) {
            return copy_of_value();
        }
        const bool is_container = old != Tree::none && tree_.nodes[old].kind >= Tree::Kind::list;
        const Tree::Index node = tree_.add(
            is_container ? tree_.nodes[old] : Tree::Node{.kind = Tree::Kind::map, .is_override = true});
        tree_.nodes[node].is_aliased = false;
        const auto shared = tree_.children_of(node);
        std::vector<Tree::Index> members(shared.begin(), shared.end());
        const bool is_list = tree_.nodes[node].kind == Tree::Kind::list;
        for (const std::size_t position :
             is_list ? items_named(members, path.front()) : entry_named(members, path.front())) {
            const Tree::Index member = changed(members[position], path.subspan(1));
            tree_.nodes[member].parent = node;
            tree_.nodes[member].key =
                is_list ? static_cast<Tree::Index>(position) : tree_.key_index(path.front());
            members[position] = member;
        }
        tree_.set_children(node, members);
        return node;
    }

private:
    Tree::Index copy_of_value() {
        const Tree::Index copy = tree_.add(tree_.nodes[value_]);
        for (const Tree::Index child : tree_.children_of(copy)) {
            tree_.nodes[child].parent = copy;
        }
        return copy;
    }

    std::vector<std::size_t> entry_named(std::vector<Tree::Index>& members, const std::string& key) const {
        const std::string keyword = as_keyword(key);
        for (std::size_t position = 0; position < members.size(); ++position) {
            if (tree_.key_of(members[position]).keyword == keyword) {
                return {position};
            }
        }
        members.push_back(Tree::none);
        return {members.size() - 1};
    }

    /// A list's item is looked up by id first and by position second, as ids may be numbers too.
    std::vector<std::size_t> items_named(const std::vector<Tree::Index>& members,
                                         const std::string& name) const {
        std::vector<std::size_t> positions;
        for (std::size_t position = 0; position < members.size(); ++position) {
            const Tree::Index id = tree_.find(members[position], "id");
            if (name == "*" || (id != Tree::none && tree_.text_of(id) == name)) {
                positions.push_back(position);
            }
        }
        std::size_t number = members.size();
        if (positions.empty() && std::all_of(name.begin(), name.end(), is_digit)) {
            std::from_chars(name.data(), name.data() + name.size(), number);
        }
        if (number < members.size()) {
            positions.push_back(number);
        }
        if (positions.empty()) {
            throw InputError({origin_,
                              fmt::format("the list of {} has no item {}", members.size(), in_quotes(name)),
                              "Name an item by its id or its number from 0, or all of them by *"});
        }
        return positions;
    }

    Tree& tree_;
    Origin origin_;
    Tree::Index value_;
};

/// "a.b[0].c" is taken as "a.b.0.c".
std::vector<std::string> key_parts(std::string_view key) {
    std::vector<std::string> parts(1);
    for (const char c : key) {
        if (c == '.' || c == '[') {
            parts.emplace_back();
        } else if (c != ']') {
            parts.back() += c;
        }
    }
    return parts;
}

}  // namespace

void apply_override(Tree& tree, std::string_view assignment, std::size_t skipped) {
    const std::size_t equals = assignment.find('=');
    const Origin origin{"command line", 0, std::string(trimmed(assignment.substr(0, equals)))};
    const std::vector<std::string> parts = key_parts(origin.key);
    if (equals == std::string_view::npos || parts.size() <= skipped || parts.size() > limits::nesting ||
        std::find(parts.begin(), parts.end(), "") != parts.end()) {
        throw InputError(
            {{origin.file}, in_quotes(assignment) + " is not KEY=VALUE", "Write it like fleet.size=4"});
    }
    const std::string text = decodings(trimmed(assignment.substr(equals + 1)), origin.file).front().text;
    const Tree::Index value = parse_yaml(tree, text, origin);
    if (value == Tree::none) {
        throw InputError({origin, "there is no value after =", "Give one, or null to leave the setting out"});
    }
    tree.override_prefix.clear();
    for (std::size_t i = 0; i < skipped; ++i) {
        tree.override_prefix += parts[i] + ".";
    }
    tree.root = Setter(tree, origin, value).changed(tree.root, std::span(parts).subspan(skipped));
}

}  // namespace quaysim
