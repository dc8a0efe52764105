#include "sim/study/format/csv.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

#include "model/io/text/units.hpp"

namespace quaysim::study {

std::string name_cell(std::string_view name) {
    const std::size_t first = name.find_first_not_of(' ');
    const bool formula = first != std::string_view::npos &&
                         std::string_view("=+-@\t\r\n").find(name[first]) != std::string_view::npos;
    std::string cell = (formula ? "'" : "") + std::string(name);
    // Where a spreadsheet splits at semicolons or tabs, what follows one would begin a cell of its own.
    if (cell.find_first_of(",;\t\"\r\n") == std::string::npos) {
        return cell;
    }
    std::string quoted = "\"";
    for (const char letter : cell) {
        quoted.append(letter == '"' ? 2 : 1, letter);
    }
    return quoted + '"';
}

std::string value_cell(std::string_view value) {
    return parse_number(value) && value.find(',') == std::string_view::npos ? std::string(value)
                                                                            : name_cell(value);
}

std::string number_cell(double number, int decimals) {
    if (!std::isfinite(number)) {
        return "";
    }
    std::string cell = fmt::format("{:.{}f}", number, decimals);
    if (decimals > 0) {
        cell.erase(cell.find_last_not_of('0') + 1);
        cell.erase(cell.find_last_not_of('.') + 1);
    }
    return cell == "-0" ? "0" : cell;
}

void append_thousandths(std::string& row, std::span<const std::int64_t> counts) {
    constexpr std::size_t longest_cell = 24;
    const std::size_t start = row.size();
    row.resize(start + longest_cell * counts.size());
    char* end = &row[start];
    for (const std::int64_t thousandths : counts) {
        end[0] = ',';
        end[1] = '-';
        const auto size = static_cast<std::uint64_t>(std::abs(thousandths));
        end = std::to_chars(end + (thousandths < 0 ? 2 : 1), end + longest_cell, size / 1000).ptr;
        if (const auto fraction = static_cast<unsigned>(size % 1000); fraction != 0) {
            end[0] = '.';
            end[1] = static_cast<char>('0' + fraction / 100);
            end[2] = static_cast<char>('0' + fraction / 10 % 10);
            end[3] = static_cast<char>('0' + fraction % 10);
            end += 2 + static_cast<int>(fraction % 100 != 0) + static_cast<int>(fraction % 10 != 0);
        }
    }
    row.resize(static_cast<std::size_t>(end - row.data()));
}

void append_fingerprint(std::string& row, std::uint64_t fingerprint) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::array<char, 18> cell = {'f', 'p'};
    for (std::size_t place = cell.size() - 1; place >= 2; --place, fingerprint >>= 4U) {
        cell[place] = digits[fingerprint & 0xFU];
    }
    row.append(cell.data(), cell.size());
}

std::string csv_row(const std::vector<std::string>& cells) {
    std::string row;
    for (const std::string& cell : cells) {
        row += cell + ',';
    }
    row.back() = '\n';
    return row;
}

}  // namespace quaysim::study
