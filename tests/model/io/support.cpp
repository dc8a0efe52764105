#include "tests/model/io/support.hpp"

#include <iconv.h>

#include <cstdlib>
#include <fstream>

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
