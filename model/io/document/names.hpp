#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/io/document/document.hpp"

namespace quaysim {

/// The ids of one kind of thing, numbered in the order in which they were added.
class Names {
public:
    /// `kind` is for messages: "node", "quay crane".
    explicit Names(std::string kind) : kind_(std::move(kind)) {}
    template <class Things>
    Names(std::string kind, const Things& things) : kind_(std::move(kind)) {
        for (const auto& thing : things) {
            add(thing.id, thing.line);
        }
    }
    Names(const Names&) = delete;
    Names& operator=(const Names&) = delete;

    /// False if the id is taken.
    bool add(const std::string& id, int line = 0);
    /// Notes an error at `where` if the id is taken.
    bool define(const std::string& id, const Value& where);

    std::optional<std::size_t> find(const std::string& id) const;
    /// Notes an error at `where` if the id is unknown.
    std::optional<std::size_t> resolve(const std::optional<std::string>& id, const Value& where) const;

    /// The problems of an unknown and of a repeated id, without an origin.
    Problem unknown(const std::string& id) const;
    Problem duplicate(const std::string& id) const;

private:
    struct Entry {
        std::uint32_t index;
        int line;
    };

    std::string kind_;
    std::unordered_map<std::string, Entry> entries_;
    /// The ids in order, as views of the keys of `entries_`, which never move.
    std::vector<std::string_view> ids_;
};

/// Finds a thing by its id as it is typed or else, if only one fits, in any letter case and spacing.
class LooseNames {
public:
    template <class Things>
    LooseNames(const std::string& kind, const Things& things) : exact_(kind, things) {
        for (std::size_t index = 0; index < things.size(); ++index) {
            add_loosely(things.at(index).id, index);
        }
    }

    bool empty() const { return loose_.empty(); }
    std::optional<std::size_t> find(const std::string& id) const;
    Problem unknown(const std::string& id) const { return exact_.unknown(id); }

private:
    void add_loosely(const std::string& id, std::size_t index);

    Names exact_;
    std::unordered_map<std::string, std::optional<std::size_t>> loose_;
};

}  // namespace quaysim
