#include "model/io/table/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "model/io/text/csv.hpp"
#include "model/io/text/dates.hpp"
#include "model/io/text/file_kinds.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"

// SpreadsheetML, as ECMA-376 defines it.

namespace quaysim {
namespace {

std::optional<std::size_t> index_in(std::string_view text, int base = 10) {
    std::size_t index = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), index, base);
    return failure == std::errc{} && end == text.data() + text.size() ? std::optional(index) : std::nullopt;
}

struct Relationship {
    std::string type;
    std::string part;
};

/// What a part refers to, by id. The package's own part has no name.
std::map<std::string, Relationship> relationships_of(const Package& package, const std::string& part) {
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
    std::map<std::string, Relationship> found;
    if (package.has(list)) {
        package.read(list, {[&](const XmlElement& element) {
                         const std::string_view type = element["Type"];
                         const std::string target(element["Target"]);
                         if (found.size() < 10 * limits::sheets) {
                             found[std::string(element["Id"])] = {
                                 std::string(type.substr(type.rfind('/') + 1)),
                                 target.starts_with('/') ? target.substr(1) : folder + target};
                         }
                     }});
    }
    return found;
}

std::string part_of_type(const std::map<std::string, Relationship>& relationships, std::string_view type) {
    const auto found = std::find_if(relationships.begin(), relationships.end(),
                                    [type](const auto& each) { return each.second.type == type; });
    return found == relationships.end() ? "" : found->second.part;
}

/// The formats that a workbook only numbers. Those from 27 to 36 and from 50 are East Asian.
Workbook::Format built_in_format(std::size_t id) {
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
        return {Workbook::Shown::time};
    }
    const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return {is_date ? Workbook::Shown::date : Workbook::Shown::number};
}

Workbook::Format coded_format(std::string_view typed) {
    const std::string code = lower_case(typed.substr(0, limits::id_bytes));
    if (code.find_first_not_of('0') == std::string::npos) {
        return {Workbook::Shown::number, std::min<std::size_t>(code.size(), 20)};
    }
    // Quoted text, escaped signs, colours and locales show no part of the number.
    std::string letters;
    for (std::size_t i = 0; i < code.size(); ++i) {
        if (code[i] == '"' || code[i] == '[') {
            const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
            const bool is_elapsed =
                code[i] == '[' && end > i + 1 && code.find_first_not_of("hms", i + 1) == end;
            letters += is_elapsed ? "h" : "";
            i = end;
        } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
            ++i;
        } else {
            letters += code[i];
        }
    }
    if (letters.find_first_of("yd") != std::string::npos) {
        return {Workbook::Shown::date};
    }
    return {letters.find_first_of("hms") == std::string::npos ? Workbook::Shown::number
                                                              : Workbook::Shown::time};
}

/// On one line. Excel writes a control character such as a carriage return as _x000D_.
std::string plain_cell(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool is_escape =
            text.substr(i).starts_with("_x00") && i + 6 < text.size() && text[i + 6] == '_';
        const auto code = is_escape ? index_in(text.substr(i + 4, 2), 16) : std::nullopt;
        char c = text[i];
        if (code && *code < 0x80) {
            c = static_cast<char>(*code);
            i += 6;
        }
        plain += static_cast<unsigned char>(c) < 0x20 ? ' ' : c;
    }
    return plain;
}

/// Collects the text of a string's runs, without the phonetic guides of Japanese.
class RunText {
public:
    void open(std::string_view name) {
        is_guide_ = is_guide_ || name == "rPh";
        is_text_ = (name == "t" || name == "v") && !is_guide_;
    }
    void close(std::string_view name) {
        is_guide_ = is_guide_ && name != "rPh";
        is_text_ = false;
    }
    void add(std::string_view text, std::string& target) const {
        if (is_text_) {
            target += text;
        }
    }

private:
    bool is_text_ = false;
    bool is_guide_ = false;
};

}  // namespace

class Workbook::SheetReader {
public:
    explicit SheetReader(const Workbook& book) : book_(book) {}

    std::string read(const Sheet& sheet, std::size_t most_rows) && {
        book_.package_.read(sheet.part, {[this](const XmlElement& element) { open(element); },
                                         [this](std::string_view name) { close(name); },
                                         [this](std::string_view text) { runs_.add(text, value_); },
                                         [this, most_rows] { return rows_ > most_rows; }});
        return std::move(text_);
    }

private:
    void open(const XmlElement& element) {
        runs_.open(element.name);
        if (element.name == "c") {
            open_cell(element);
        } else if (element.name == "f") {
            has_formula_ = true;
        } else if (element.name == "row") {
            const std::size_t row = index_in(element["r"]).value_or(row_ + 1);
            if (row <= row_ || row > 2 * limits::rows) {
                throw book_.package_.damaged(fmt::format("row {} follows row {}", row, row_));
            }
            text_.append(row - std::max<std::size_t>(row_, 1), '\n');
            row_ = row;
            column_ = 0;
            written_ = 0;
        }
    }

    void open_cell(const XmlElement& element) {
        std::size_t column = 0;
        for (const char c : element["r"].substr(0, 4)) {
            column = c >= 'A' && c <= 'Z' ? column * 26 + static_cast<std::size_t>(c - 'A' + 1) : column;
        }
        column = column == 0 ? column_ + 1 : column;
        if (column <= column_ || column > limits::columns) {
            throw book_.package_.damaged(fmt::format("the cells of row {} are out of order", row_));
        }
        column_ = column;
        type_ = element["t"];
        const std::size_t style = index_in(element["s"]).value_or(0);
        format_ = style < book_.formats_.size() ? book_.formats_[style] : Format{};
        has_formula_ = false;
        value_.clear();
    }

    void close(std::string_view name) {
        runs_.close(name);
        const std::string cell = name == "c" ? cell_text() : "";
        if (cell.empty() || column_ <= written_) {
            return;
        }
        rows_ += written_ == 0 ? 1 : 0;
        text_.append(column_ - std::max<std::size_t>(written_, 1), ',').append(csv_cell(cell));
        written_ = column_;
        // Far columns and shared texts make much of little.
        if (text_.size() > std::min<std::uint64_t>(limits::file_bytes, book_.package_.allowance())) {
            throw book_.package_.too_large();
        }
    }

    std::string cell_text() const {
        if (value_.empty()) {
            // A program that writes formulas may leave it to the spreadsheet to work them out.
            return has_formula_ && type_ != "str" ? "#UNCALCULATED" : "";
        }
        if (type_ == "s") {
            const auto index = index_in(trimmed(value_));
            if (!index || *index >= book_.string_ends_.size()) {
                throw book_.package_.damaged(fmt::format("row {} refers to a text that is not there", row_));
            }
            const std::size_t start = *index == 0 ? 0 : book_.string_ends_[*index - 1];
            return plain_cell(
                std::string_view(book_.strings_).substr(start, book_.string_ends_[*index] - start));
        }
        if (type_ == "b") {
            return value_ == "0" ? "FALSE" : "TRUE";
        }
        const auto number = type_.empty() || type_ == "n" ? parse_number(trimmed(value_)) : std::nullopt;
        return number ? number_text(*number) : plain_cell(value_);
    }

    std::string number_text(double number) const {
        // The days of the first years of the count are durations, whatever their format, and those of this
        // age are dates.
        constexpr double longest_duration = 10'000;
        constexpr double last_day = 100'000;
        if (format_.as == Shown::number || number < 0 || number > last_day) {
            const bool is_whole = number == std::floor(number) && std::abs(number) < 1e18;
            // A spreadsheet shows 15 digits, which hides the noise of binary fractions.
            return is_whole ? fmt::format("{:0{}}", std::llround(number),
                                          std::max<std::size_t>(format_.least_digits, 1))
                            : fmt::format("{:.15g}", number);
        }
        if (number < longest_duration) {
            return clock_text(to_millis(Seconds{number * 86400}));
        }
        return date_text(moment_of_serial(number + (book_.counts_from_1904_ ? 1462 : 0)));
    }

    const Workbook& book_;
    std::string text_;
    RunText runs_;
    /// The rows that are not empty.
    std::size_t rows_ = 0;
    /// These count from 1. `written_` is the row's last column that has text.
    std::size_t row_ = 0;
    std::size_t column_ = 0;
    std::size_t written_ = 0;
    std::string type_;
    Format format_;
    bool has_formula_ = false;
    std::string value_;
};

Workbook::Workbook(std::string_view bytes, const std::string& file) : package_(bytes, file) {
    std::string main = part_of_type(relationships_of(package_, ""), "officeDocument");
    main = main.empty() ? "xl/workbook.xml" : main;
    if (!main.ends_with(".xml") || main.starts_with("word/") || !package_.has(main)) {
        if (bytes.find("xl/workbook.xml") == std::string_view::npos) {
            refuse_binary_kinds(bytes, file);
        }
        throw package_.damaged("it lacks its list of sheets");
    }
    const std::map<std::string, Relationship> related = relationships_of(package_, main);
    package_.read(
        main, {[&](const XmlElement& element) {
            if (element.name == "workbookPr") {
                counts_from_1904_ =
                    counts_from_1904_ || element["date1904"] == "1" || element["date1904"] == "true";
            }
            const auto sheet =
                element.name == "sheet" ? related.find(std::string(element["id"])) : related.end();
            if (sheet != related.end() && sheet->second.type == "worksheet") {
                sheets_.push_back(
                    {plain_cell(element["name"]), sheet->second.part, element["state"].ends_with("idden")});
            }
            if (sheets_.size() > limits::sheets) {
                throw InputError({{file},
                                  fmt::format("there are more sheets than the limit of {}", limits::sheets),
                                  "Save the one sheet by itself"});
            }
        }});
    if (sheets_.empty()) {
        throw package_.damaged("it has no sheet of cells");
    }
    if (const std::string part = part_of_type(related, "sharedStrings"); package_.has(part)) {
        read_strings(part);
    }
    if (const std::string part = part_of_type(related, "styles"); !part.empty()) {
        read_formats(part);
    }
}

void Workbook::read_strings(const std::string& part) {
    RunText runs;
    package_.read(part, {[&](const XmlElement& element) { runs.open(element.name); },
                         [&](std::string_view name) {
                             runs.close(name);
                             if (name == "si") {
                                 string_ends_.push_back(static_cast<std::uint32_t>(strings_.size()));
                             }
                         },
                         [&](std::string_view text) { runs.add(text, strings_); }});
}

void Workbook::read_formats(const std::string& part) {
    // Excel allows fewer of either.
    constexpr std::size_t most_formats = 100'000;
    std::map<std::size_t, Format> coded;
    bool is_of_cells = false;
    const auto open = [&](const XmlElement& element) {
        const std::size_t id = index_in(element["numFmtId"]).value_or(0);
        if (element.name == "numFmt" && coded.size() < most_formats) {
            coded.emplace(id, coded_format(element["formatCode"]));
        } else if (element.name == "xf" && is_of_cells && formats_.size() < most_formats) {
            formats_.push_back(coded.contains(id) ? coded[id] : built_in_format(id));
        }
        is_of_cells = is_of_cells || element.name == "cellXfs";
    };
    package_.read(part,
                  {open, [&](std::string_view name) { is_of_cells = is_of_cells && name != "cellXfs"; }});
}

std::string Workbook::csv(const Sheet& sheet, std::size_t most_rows) const {
    return SheetReader(*this).read(sheet, most_rows);
}

}  // namespace quaysim
