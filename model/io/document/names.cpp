#include "model/io/document/names.hpp"

#include <fmt/format.h>

#include "model/io/text/text.hpp"

namespace quaysim {

bool Names::add(const std::string& id, int line) {
    const auto [entry, is_new] =
        entries_.try_emplace(id, Entry{static_cast<std::uint32_t>(ids_.size()), line});
    if (is_new) {
        ids_.emplace_back(entry->first);
    }
    return is_new;
}

bool Names::define(const std::string& id, const Value& where) {
    if (add(id, where.line())) {
        return true;
    }
    const Problem problem = duplicate(id);
    where.error(problem.what, problem.remedy);
    return false;
}

std::optional<std::size_t> Names::find(const std::string& id) const {
    const auto entry = entries_.find(id);
    return entry == entries_.end() ? std::nullopt : std::optional<std::size_t>(entry->second.index);
}

std::optional<std::size_t> Names::resolve(const std::optional<std::string>& id, const Value& where) const {
    const auto index = id ? find(*id) : std::nullopt;
    if (id && !index) {
        const Problem problem = unknown(*id);
        where.error(problem.what, problem.remedy);
    }
    return index;
}

Problem Names::unknown(const std::string& id) const {
    return {{},
            fmt::format("unknown {} {}", kind_, in_quotes(id)),
            ids_.empty() ? fmt::format("The layout has no {}: add it there", kind_) : suggest(id, ids_)};
}

Problem Names::duplicate(const std::string& id) const {
    const int line = entries_.at(id).line;
    return {{},
            "duplicate id " + in_quotes(id) + (line > 0 ? fmt::format(", first used on line {}", line) : ""),
            fmt::format("Give each {} its own id", kind_)};
}

void LooseNames::add_loosely(const std::string& id, std::size_t index) {
    const auto [entry, is_new] = loose_.emplace(loosely(id), index);
    entry->second = is_new ? entry->second : std::nullopt;
}

std::optional<std::size_t> LooseNames::find(const std::string& id) const {
    if (const auto index = exact_.find(id); index || empty()) {
        return index;
    }
    const auto entry = loose_.find(loosely(id));
    return entry == loose_.end() ? std::nullopt : entry->second;
}

}  // namespace quaysim
