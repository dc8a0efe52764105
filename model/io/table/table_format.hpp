#pragma once

#include <functional>
#include <map>
#include <vector>

#include "model/base/problem.hpp"
#include "model/io/table/pattern.hpp"
#include "model/io/text/dates.hpp"

namespace quaysim {

/// What the user says about where a table's rows are, and how they are written.
struct TableSource {
    std::string encoding;
    std::string sheet;
    std::optional<char> delimiter;
    std::optional<char> decimal;
    /// Headers, and the values of which a row must have one there.
    std::vector<std::pair<std::string, std::vector<std::string>>> only;
};

/// And about its columns. Whatever is left out is worked out from the file.
struct TableFormat : TableSource {
    template <class Setting>
    using ByColumn = std::map<std::string, Setting, std::less<>>;

    /// The headers that are not usual ones. A column with several joins their cells.
    ByColumn<std::vector<std::string>> columns;
    std::vector<std::string> ignore;
    /// For a column that the file lacks, and for its empty cells.
    ByColumn<std::string> defaults;
    ByColumn<Pattern> patterns;
    /// Seconds in a bare number.
    std::optional<double> time_unit;
    std::optional<DateOrder> date_order;
    /// The date or time of day at which a run starts.
    std::string start;
};

struct TableColumn {
    enum class Need : std::uint8_t {
        required,
        /// Without it, columns that are not read get a warning, in case one was meant for it.
        expected,
        /// The same, but only for a header that looks like its name.
        rare,
        /// Of two headers that fit alike, the first is taken.
        extra,
        /// The same, and the user has no key for it.
        implicit
    };

    std::string_view name;
    Need need = Need::rare;
    /// Squeezed, each between spaces, and the best first.
    std::string_view usual_headers;
    /// What stands between the cells of several headers, if it may have several.
    std::string_view joint = {};
};

class TableHeader;

/// One sort of table that users bring. A column is named by its position in `columns`.
struct TableKind {
    /// The key under which its settings stand, such as "jobs".
    std::string section;
    /// For messages: "job list", and "job" for one of its rows.
    std::string_view name;
    std::string_view row_name;
    std::vector<TableColumn> columns;
    /// How to start such a table.
    std::string example;
    /// Whether a required column follows from others that the header has.
    std::function<bool(const TableHeader& header, std::size_t column)> can_do_without;
    /// The key, within the section, that names headers.
    std::string_view naming_key = "columns";
};

}  // namespace quaysim
