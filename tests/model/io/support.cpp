#include "tests/model/io/support.hpp"

#include <iconv.h>
#include <zip.h>

#include <cstdlib>
#include <fstream>

#include "model/io/text/text.hpp"

namespace quaysim::test {

std::filesystem::path data_file(const std::string& name) {
    return std::filesystem::path(QUAYSIM_SOURCE_DIR) / "tests/model/io/data" / name;
}

std::string refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

std::string lines_of(const std::vector<Problem>& problems) {
    return InputError(problems).what();
}

void check_mentions(const std::string& message, const std::string& part) {
    CHECK_MESSAGE(message.find(part) != std::string::npos, "expected <", part, "> in <", message, ">");
}

std::string on_ring(const std::string& rest) {
    return R"(layout:
  nodes: [{id: a, x: 0, y: 0, capacity: 9}, {id: b, x: 100, y: 0}, {id: c, x: 100, y: 50}, {id: d, x: 0, y: 50}]
  edges: [{from: a, to: b, tags: [quay]}, {from: b, to: c}, {from: c, to: d}, {from: d, to: a}]
  quay_cranes: [{id: QC1, nodes: [b]}]
  yard_blocks: [{id: B1, nodes: [d]}]
  parking: [a]
)" + rest;
}

std::string encoded(const std::string& utf8, const char* encoding) {
    std::string source = utf8;
    std::string result(4 * utf8.size() + 4, '\0');
    char* in = source.data();
    char* out = result.data();
    std::size_t unread = source.size();
    std::size_t room = result.size();
    iconv_t converter = iconv_open(encoding, "UTF-8");
    iconv(converter, &in, &unread, &out, &room);
    iconv_close(converter);
    REQUIRE(unread == 0);
    return result.substr(0, result.size() - room);
}

std::string zipped(const std::vector<std::pair<std::string, std::string>>& parts) {
    zip_source_t* memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_t* archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
    zip_source_keep(memory);
    for (const auto& [name, content] : parts) {
        const auto index = static_cast<zip_uint64_t>(zip_file_add(
            archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0));
        zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, 1);
        zip_file_set_mtime(archive, index, 1'000'000'000, 0);
    }
    REQUIRE(zip_close(archive) == 0);
    zip_stat_t about;
    zip_source_stat(memory, &about);
    std::string bytes(about.size, '\0');
    zip_source_open(memory);
    zip_source_read(memory, bytes.data(), bytes.size());
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

std::string workbook(const std::vector<std::pair<std::string, std::string>>& sheets,
                     const std::string& properties) {
    const auto relation = [](const std::string& id, const std::string& type, const std::string& target) {
        return "<Relationship Id='" + id + "' Type='http://example.org/relationships/" + type + "' Target='" +
               target + "'/>";
    };
    std::string list;
    std::string related =
        relation("s", "sharedStrings", "texts.xml") + relation("f", "styles", "/xl/styles.xml");
    std::vector<std::pair<std::string, std::string>> parts;
    for (const auto& [name, rows] : sheets) {
        const std::string id = "r" + std::to_string(parts.size());
        list.append("<sheet name='").append(name).append("' r:id='").append(id).append("'/>");
        related += relation(id, "worksheet", id + ".xml");
        parts.emplace_back("xl/" + id + ".xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    }
    parts.insert(
        parts.end(),
        {{"_rels/.rels",
          "<Relationships>" + relation("w", "officeDocument", "xl/workbook.xml") + "</Relationships>"},
         {"xl/workbook.xml",
          "<x:workbook><x:workbookPr " + properties + "/><sheets>" + list + "</sheets></x:workbook>"},
         {"xl/_rels/workbook.xml.rels", "<Relationships>" + related + "</Relationships>"},
         {"xl/texts.xml",
          "<sst><si><r><t>lo</t></r><r><t>ad</t></r><rPh><t>x</t></rPh></si><si><t>QC1</t></si></sst>"},
         {"xl/styles.xml",
          R"(<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-409]yy\-mm\-dd hhmm'/>
             <numFmt numFmtId='165' formatCode='[h]:mm'/><numFmt numFmtId='166' formatCode='000'/>
             <numFmt numFmtId='167' formatCode='[Red]0.0 "days"'/></numFmts>
             <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>
             <cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='164'/><xf numFmtId='165'/>
             <xf numFmtId='166'/><xf numFmtId='167'/></cellXfs></styleSheet>)"}});
    return zipped(parts);
}

std::string sheet_of(const std::string& csv) {
    const std::string open = "<c t='inlineStr'><is><t>";
    const std::string close = "</t></is></c>";
    return "<row>" + open + replaced(replaced(csv, ",", close + open), "\n", close + "</row><row>" + open) +
           close + "</row>";
}

Folder::Folder() {
    std::string pattern = std::filesystem::temp_directory_path() / "quaysim-io-XXXXXX";
    REQUIRE(mkdtemp(pattern.data()) != nullptr);
    path_ = pattern;
}

Folder::~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path Folder::write(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories((path_ / name).parent_path());
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
}

}  // namespace quaysim::test
