#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/io/keys/keys.hpp"
#include "model/io/text/dates.hpp"

namespace quaysim {

struct ColumnKind {
    enum class Need : std::uint8_t {
        required,
        /// If it is missing while other columns are not read, one of those may have been meant for it.
        usual,
        optional,
        /// Of two columns that fit, the first is taken.
        extra,
    };

    std::string_view name;
    Need need;
    /// The best first. Each is squeezed and stands between spaces.
    std::string_view usual_headers;
};

/// A job list or a sailing schedule.
struct TableKind {
    /// The scenario's key for it, which is also what its rows are called, and the word for one of them.
    std::string_view key;
    std::string_view row;
    std::string_view title;
    /// A header to suggest.
    std::string_view example;
    std::span<const ColumnKind> columns;
    int most_rows;
};

/// What the scenario says about a table. Whatever it leaves out is worked out from the file.
struct TableFormat {
    std::string encoding;
    std::optional<char> delimiter;
    std::optional<char> decimal;
    /// By the name of a column: its header, where that is not a usual one.
    std::map<std::string_view, std::string> columns;
    std::vector<std::string> ignore;
    /// Seconds in a bare number.
    std::optional<double> time_unit;
    std::optional<DateOrder> date_order;
    /// The date or time of day at which a run starts.
    std::string start;

    std::string header_of(std::string_view column) const {
        const auto found = columns.find(column);
        return found == columns.end() ? "" : found->second;
    }
};

/// The keys that stand beside the table's `file`.
Keys<TableFormat> table_keys(const TableKind& table);

}  // namespace quaysim
