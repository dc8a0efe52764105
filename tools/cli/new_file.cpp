#include "tools/cli/new_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "model/base/problem.hpp"

namespace quaysim {
namespace {

bool put_whole_text(std::FILE* stream, std::string_view text) {
    return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

InputError unwritable_file(const std::string& name, int reason) {
    return InputError({{name},
                       std::string("cannot write: ") + std::strerror(reason),
                       "Check the path, its rights and the free space"});
}

}  // namespace

void require_unused(const std::filesystem::path& path) {
    std::error_code unreadable;
    if (std::filesystem::exists(std::filesystem::symlink_status(path, unreadable))) {
        throw InputError(
            {{path.string()}, "the file exists", "Choose another name, or give --overwrite to replace it"});
    }
}

void write_new_file(const std::filesystem::path& path, std::string_view text, bool may_replace) {
    if (path.empty()) {
        if (!put_whole_text(stdout, text)) {
            throw unwritable_file("standard output", errno);
        }
        return;
    }
    std::error_code ignored;
    if (const auto status = std::filesystem::status(path, ignored);
        std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
        throw InputError({{path.string()}, "this is not a plain file", "Give the name of a file"});
    }
    if (!may_replace) {
        require_unused(path);
    }
    std::filesystem::create_directories(path.parent_path(), ignored);
    const std::string draft = path.string() + "." + std::to_string(getpid()) + ".part";
    std::FILE* stream = std::fopen(draft.c_str(), "wx");
    if (stream == nullptr) {
        throw unwritable_file(path.string(), errno);
    }
    const bool is_written = put_whole_text(stream, text);
    if (std::fclose(stream) != 0 || !is_written || std::rename(draft.c_str(), path.c_str()) != 0) {
        const int reason = errno;
        std::filesystem::remove(draft, ignored);
        throw unwritable_file(path.string(), reason);
    }
}

}  // namespace quaysim
