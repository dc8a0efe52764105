#include "model/io/text/file_kinds.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "model/base/problem.hpp"
#include "model/io/text/text.hpp"
#include "model/io/text/units.hpp"

namespace quaysim {
namespace {

using namespace std::string_view_literals;

constexpr const char* save_as_table = "Open it in a spreadsheet, and save it as .xlsx or CSV";
constexpr const char* export_as_table =
    "Export the moves from the terminal's system as CSV or .xlsx, with a row for each container";
constexpr const char* use_as_table =
    "Name it in a scenario, as in jobs: {file: ...}, or give a move log to 'quaysim calibrate'";
constexpr const char* export_as_layout =
    "Export the guide path as VDMA LIF or openTCS XML for 'quaysim layout import', or list its nodes and "
    "edges";
constexpr const char* unpack_first = "Unpack it, and give the file that it holds";

struct Signature {
    /// The file starts with this, and has `inside` somewhere.
    std::string_view start;
    std::string_view inside;
    const char* kind;
    const char* remedy;
};

constexpr std::string_view zip_start = "PK\x03\x04";
constexpr std::string_view compound_start = "\xd0\xcf\x11\xe0";

constexpr std::array<Signature, 18> binary_kinds{{
    {compound_start, "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0"sv, "a workbook that is locked with a password",
     "Save it as .xlsx without the password"},
    {compound_start, "", "an old Excel workbook (.xls), or another old Office file", save_as_table},
    {zip_start, "xl/workbook.bin", "a binary Excel workbook (.xlsb)", save_as_table},
    {zip_start, "xl/workbook.xml", "an Excel workbook", use_as_table},
    {zip_start, "opendocument.spreadsheet", "an OpenDocument spreadsheet (.ods)", save_as_table},
    {zip_start, "word/document.xml", "a Word document", "Copy its table to a spreadsheet, and save that"},
    {zip_start, "", "a zip archive that is no workbook", unpack_first},
    {"\x1f\x8b", "", "compressed with gzip", "Unpack it with gunzip"},
    {"7z\xbc\xaf", "", "a 7-Zip archive", unpack_first},
    {"Rar!\x1a", "", "a RAR archive", unpack_first},
    {"\xfd\x37zXZ", "", "compressed with xz", unpack_first},
    {"BZh", "1AY&SY", "compressed with bzip2", unpack_first},
    {"%PDF-", "", "a PDF document",
     "Export the data again from the program that printed it, as CSV or .xlsx"},
    {"PAR1", "\0"sv, "a Parquet table", "Save it as CSV"},
    {"SQLite format 3", "\0"sv, "an SQLite database", "Export its table as CSV"},
    {"AC10", "\0"sv, "an AutoCAD drawing (.dwg)", export_as_layout},
    {"\x89PNG", "", "a picture", "Give the data that it shows"},
    {"\xff\xd8\xff", "", "a picture", "Give the data that it shows"},
}};

constexpr const char* matrix_remedy =
    "A layout works out its own distances: list its nodes and edges, or use generate. Times between tasks go "
    "under 'empty' in an instance for 'quaysim solve'";

// In lower case.
constexpr std::array<Signature, 12> text_kinds{{
    {"un", "+baplie:", "an EDIFACT stowage plan (BAPLIE)", export_as_table},
    {"un", "+coarri:", "an EDIFACT report of discharges and loads (COARRI)", export_as_table},
    {"una:", "", "an EDIFACT message", export_as_table},
    {"unb+", "", "an EDIFACT message", export_as_table},
    {"unh+", "", "an EDIFACT message", export_as_table},
    {"isa*", "", "an ANSI X12 message", export_as_table},
    {"<", "urn:schemas-microsoft-com:office:spreadsheet", "an Excel 2003 XML workbook", save_as_table},
    {"<", "<html", "a web page, as some systems export under the name .xls", save_as_table},
    {"<", "<table", "a web page, as some systems export under the name .xls", save_as_table},
    {"0\n", "section\n", "a CAD drawing (.dxf)", export_as_layout},
    {"", "edge_weight_section", "a distance matrix in TSPLIB's format", matrix_remedy},
    {"{", "\"featurecollection\"", "a GeoJSON map", export_as_layout},
}};

template <std::size_t Count>
void refuse_first_match(const std::array<Signature, Count>& kinds, std::string_view bytes,
                        const std::string& file) {
    for (const Signature& each : kinds) {
        if (bytes.starts_with(each.start) && bytes.find(each.inside) != std::string_view::npos) {
            throw InputError({{file}, std::string("this is ") + each.kind, each.remedy});
        }
    }
}

using Cells = std::vector<std::string_view>;

/// The first rows, without their empty cells.
std::vector<Cells> first_rows(std::string_view text, std::string_view delimiters) {
    constexpr std::size_t most_rows = 12;
    text = text.substr(0, std::size_t{1} << 20U);
    std::vector<Cells> rows;
    while (!text.empty() && rows.size() < most_rows) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        Cells cells;
        while (!line.empty()) {
            const std::string_view cell = line.substr(0, line.find_first_of(delimiters));
            line.remove_prefix(std::min(cell.size() + 1, line.size()));
            if (!trimmed(cell).empty()) {
                cells.push_back(trimmed(cell));
            }
        }
        if (!cells.empty()) {
            rows.push_back(std::move(cells));
        }
    }
    return rows;
}

/// Rows of numbers, which are labelled like the columns or else have zeros along the diagonal.
bool is_distance_matrix(const std::vector<Cells>& rows) {
    const auto number = [](std::string_view cell) { return parse_number(replaced(cell, ",", ".")); };
    if (rows.size() < 3) {
        return false;
    }
    const std::size_t width = rows[1].size();
    bool is_labelled = true;
    bool has_diagonal = true;
    const std::size_t labels = number(rows[1][0]) && rows[0].size() == width && number(rows[0][0]) ? 0 : 1;
    const std::size_t headers = labels == 1 && !(rows[0].size() == width && number(rows[0].back()) &&
                                                 number(rows[0][std::min<std::size_t>(1, width - 1)]) == 0.0)
                                    ? 1
                                    : 0;
    for (std::size_t row = headers; row < rows.size(); ++row) {
        const Cells& cells = rows[row];
        const auto is_distance = [&number](std::string_view cell) { return number(cell) || cell == "-"; };
        if (cells.size() != width || width < 3 || !std::all_of(cells.begin() + 1, cells.end(), is_distance)) {
            return false;
        }
        const std::size_t diagonal = row - headers + labels;
        has_diagonal = has_diagonal && diagonal < width && number(cells[diagonal]).value_or(0) == 0;
        is_labelled = is_labelled && std::find(rows[0].begin(), rows[0].end(), cells[0]) != rows[0].end();
    }
    return has_diagonal || (is_labelled && headers == 1);
}

}  // namespace

bool is_zip_archive(std::string_view bytes) {
    return bytes.starts_with(zip_start);
}

void refuse_binary_kinds(std::string_view bytes, const std::string& file) {
    refuse_first_match(binary_kinds, bytes, file);
}

void refuse_text_kinds(std::string_view text, const std::string& file) {
    refuse_first_match(text_kinds, lower_case(trimmed(text.substr(0, 4096))), file);
    for (const std::string_view delimiters : {",", ";\t|", " \t"}) {
        if (is_distance_matrix(first_rows(text, delimiters))) {
            throw InputError({{file}, "this is a distance matrix", matrix_remedy});
        }
    }
}

void refuse_documents(std::string_view text, const std::string& file) {
    constexpr std::array<Signature, 3> documents{{{"<", ">", "XML, not a table", export_as_table},
                                                  {"{", ":", "JSON, not a table", export_as_table},
                                                  {"[", "{", "JSON, not a table", export_as_table}}};
    refuse_first_match(documents, trimmed(text.substr(0, 4096)), file);
}

void refuse_table(std::string_view text, const std::string& file) {
    const std::vector<Cells> rows = first_rows(text, ",;\t|");
    if (rows.size() >= 2 && rows.back().size() >= 2 && rows[rows.size() - 2].size() >= 2) {
        throw InputError({{file}, "this is a table", use_as_table});
    }
}

}  // namespace quaysim
