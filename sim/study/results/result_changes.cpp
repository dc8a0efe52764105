#include "sim/study/results/result_changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>

#include "model/io/text/csv.hpp"
#include "model/io/text/units.hpp"
#include "sim/study/format/csv.hpp"
#include "sim/study/store/file.hpp"

namespace quaysim::study {
namespace {

/// A table may have millions of rows, so it is read a line at a time.
class TableLines {
public:
    explicit TableLines(const std::filesystem::path& file) : stream_(file, std::ios::binary) {}

    bool next() { return static_cast<bool>(std::getline(stream_, line_)); }
    CsvRow row() const {
        CsvRow row;
        CsvReader(std::string_view(line_).substr(line_.starts_with(utf8_mark) ? utf8_mark.size() : 0), ',')
            .next(row);
        return row;
    }

private:
    std::ifstream stream_;
    std::string line_;
};

/// Times are whole milliseconds, but the last digit of a distance depends on the order of its sum.
bool is_same_cell(const std::string& column, std::string_view then, std::string_view now) {
    if (then == now || !column.ends_with("_m")) {
        return then == now;
    }
    const std::optional<double> was = parse_number(then);
    const std::optional<double> is = parse_number(now);
    return was && is && std::abs(*was - *is) < 0.0015;
}

std::optional<Problem> first_changed_cell(const std::filesystem::path& earlier,
                                          const std::filesystem::path& later) {
    TableLines then(earlier);
    TableLines now(later);
    then.next();
    now.next();
    const std::vector<std::string> names = then.row().cells;
    const std::vector<std::string> later_names = now.row().cells;
    std::vector<std::pair<std::size_t, std::size_t>> shared;
    for (std::size_t column = 0; column < names.size(); ++column) {
        const auto found = std::find(later_names.begin(), later_names.end(), names[column]);
        // A release may hash other events for the same run.
        if (found != later_names.end() && names[column] != "fingerprint") {
            shared.emplace_back(column, found - later_names.begin());
        }
    }
    for (int line = 2;; ++line) {
        const bool had_row = then.next();
        if (had_row != now.next()) {
            return Problem{{earlier.string(), line},
                           had_row ? "it now has fewer rows" : "it now has more rows"};
        }
        if (!had_row) {
            return std::nullopt;
        }
        const CsvRow old_row = then.row();
        const CsvRow new_row = now.row();
        for (const auto& [was, is] : shared) {
            if (!is_same_cell(names[was], old_row.cell(was), new_row.cell(is))) {
                return Problem{{earlier.string(), line, names[was]},
                               fmt::format("'{}' is now '{}'", old_row.cell(was), new_row.cell(is))};
            }
        }
    }
}

}  // namespace

TableComparison compare_tables(const SavedStudy& earlier, const std::filesystem::path& later) {
    TableComparison comparison;
    for (const std::string& name : earlier.record.files) {
        if (!comparison.change && name.ends_with(".csv") && is_there(earlier.folder / name) &&
            is_there(later / name)) {
            ++comparison.tables;
            comparison.change = first_changed_cell(earlier.folder / name, later / name);
        }
    }
    return comparison;
}

}  // namespace quaysim::study
