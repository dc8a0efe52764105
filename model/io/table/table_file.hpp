#pragma once

#include "model/io/table/table_rows.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {

/// What became of one attempt to read a table.
struct TableOutcome {
    Findings findings;
    /// The first name that was taken from the table and has more than ASCII, with where it stands. Headers
    /// and known words only fit under the right code page, so a guess at that can reach nothing else.
    std::optional<std::pair<Origin, std::string>> foreign_name;
};

/// The `foreign_name` of things that have an id and a line.
template <class Things>
std::optional<std::pair<Origin, std::string>> first_foreign_id(const Things& things,
                                                               const std::string& file) {
    for (const auto& thing : things) {
        if (!is_ascii(thing.id)) {
            return {{{file, thing.line, "id"}, thing.id}};
        }
    }
    return std::nullopt;
}

/// Calls `read` with a file of text or the right sheet of a workbook. Where the code page is in doubt it
/// calls it with each, and last with the one that counts. Returns all findings, also those that `read`
/// throws.
Findings read_table(std::string_view bytes, const std::string& file, const TableKind& kind,
                    const TableFormat& format, const std::function<TableOutcome(const TableText&)>& read);

}  // namespace quaysim
