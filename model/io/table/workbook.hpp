#pragma once

#include <limits>
#include <vector>

#include "model/io/table/package.hpp"

namespace quaysim {

/// An Excel workbook (.xlsx or .xlsm). Every function throws an InputError for one that cannot be read.
class Workbook {
public:
    struct Sheet {
        std::string name;
        std::string part;
        bool is_hidden = false;
    };
    /// How a cell's format shows its number.
    enum class Shown : std::uint8_t { number, date, time };
    struct Format {
        Shown as = Shown::number;
        /// For a format such as 000, which makes 007 of 7.
        std::size_t least_digits = 0;
    };

    /// The bytes must outlive it.
    Workbook(std::string_view bytes, const std::string& file);

    /// In the order of their tabs.
    const std::vector<Sheet>& sheets() const { return sheets_; }

    /// The sheet as CSV with commas, with each row on the line of its number, and dates as in 2026-03-04
    /// 08:00:00. It may stop after `most_rows` rows that are not empty.
    std::string csv(const Sheet& sheet,
                    std::size_t most_rows = std::numeric_limits<std::size_t>::max()) const;

private:
    class SheetReader;
    void read_strings(const std::string& part);
    void read_formats(const std::string& part);

    Package package_;
    std::vector<Sheet> sheets_;
    /// The texts that cells share, end to end, and where each ends.
    std::string strings_;
    std::vector<std::uint32_t> string_ends_;
    std::vector<Format> formats_;
    bool counts_from_1904_ = false;
};

}  // namespace quaysim
