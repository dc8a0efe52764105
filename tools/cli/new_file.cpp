#include "tools/cli/new_file.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "model/base/problem.hpp"
#include "sim/study/store/file.hpp"
#include "sim/study/workers/signals.hpp"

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

void require_usable(const std::filesystem::path& path, bool may_replace) {
    std::error_code unreadable;
    if (const auto status = std::filesystem::status(path, unreadable);
        std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
        throw InputError({{path.string()}, "this is not a plain file", "Give the name of a file"});
    }
    if (!may_replace && study::is_there(path)) {
        throw InputError(
            {{path.string()}, "the file exists", "Choose another name, or give --overwrite to replace it"});
    }
}

std::string draft_of(const NewFile& file) {
    return file.path.string() + "." + std::to_string(getpid()) + ".part";
}

void write_draft(const NewFile& file) {
    std::error_code found_on_opening;
    std::filesystem::create_directories(file.path.parent_path(), found_on_opening);
    std::FILE* stream = std::fopen(draft_of(file).c_str(), "wx");
    if (stream == nullptr) {
        throw unwritable_file(file.path.string(), errno);
    }
    // Some file systems cannot sync, which is no reason to stop.
    const bool is_written =
        put_whole_text(stream, file.text) &&
        (!study::is_there(file.path) || ::fsync(::fileno(stream)) == 0 || errno == EINVAL);
    if (std::fclose(stream) != 0 || !is_written) {
        throw unwritable_file(file.path.string(), errno);
    }
}

}  // namespace

void write_new_file(const std::filesystem::path& path, std::string_view text, bool may_replace) {
    if (!path.empty()) {
        write_new_files({{path, std::string(text)}}, may_replace);
    } else if (!put_whole_text(stdout, text)) {
        throw unwritable_file("standard output", errno);
    }
}

void write_new_files(const std::vector<NewFile>& files, bool may_replace) {
    for (const NewFile& file : files) {
        require_usable(file.path, may_replace);
    }
    const study::SignalsHeldBack held;
    try {
        std::for_each(files.begin(), files.end(), write_draft);
        for (const NewFile& file : files) {
            if (std::rename(draft_of(file).c_str(), file.path.c_str()) != 0) {
                throw unwritable_file(file.path.string(), errno);
            }
        }
    } catch (const InputError&) {
        for (const NewFile& file : files) {
            study::remove_if_there(draft_of(file));
        }
        throw;
    }
}

}  // namespace quaysim
