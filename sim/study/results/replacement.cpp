#include "sim/study/results/replacement.hpp"

#include <algorithm>

#include "sim/study/results/record.hpp"
#include "sim/study/store/file.hpp"
#include "sim/study/workers/signals.hpp"

namespace quaysim::study {
namespace {

namespace fs = std::filesystem;

bool has_finished_replacement(const fs::path& folder) {
    return is_there(record_folder(replacement_folder(folder)) / answer_name);
}

void move_if_there(const fs::path& from, const fs::path& to) {
    if (is_there(from)) {
        move_into_place(from, to);
    }
}

void replace_files(const fs::path& from, const std::vector<std::string>& names, const fs::path& to,
                   const std::vector<std::string>& earlier_names) {
    for (const std::string& name : earlier_names) {
        if (std::count(names.begin(), names.end(), name) == 0) {
            remove_if_there(to / name);
        }
    }
    for (const std::string& name : names) {
        move_if_there(from / name, to / name);
    }
}

}  // namespace

fs::path replacement_folder(const fs::path& folder) {
    return record_folder(folder) / "replacement";
}

void adopt_replacement(const fs::path& folder) {
    if (!has_finished_replacement(folder)) {
        return;
    }
    const SignalsHeldBack held;
    const fs::path from = replacement_folder(folder);
    // The record moves after all that it names, and the mark of completion after the record.
    if (std::optional<Record> record = read_record(from)) {
        const Record earlier = read_record(folder).value_or(Record{});
        for (const char* name : progress_names) {
            remove_if_there(record_folder(folder) / name);
        }
        for (const std::string& name : earlier.files) {
            remove_if_there(record_folder(folder) / (name + staged_ending));
        }
        std::stable_partition(record->files.begin(), record->files.end(),
                              [](const std::string& name) { return name != "summary.json"; });
        replace_files(record_folder(from), record->scenarios, record_folder(folder), earlier.scenarios);
        replace_files(from, record->files, folder, earlier.files);
        move_into_place(record_file(from), record_file(folder));
    }
    for (const char* name : {sizes_name, answer_name}) {
        move_if_there(record_folder(from) / name, record_folder(folder) / name);
    }
    discard_replacement(folder);
}

void settle_folder(const fs::path& folder) {
    if (has_finished_replacement(folder)) {
        if (const File lock(record_folder(folder) / lock_name); lock.try_lock()) {
            adopt_replacement(folder);
        }
    }
}

void discard_replacement(const fs::path& folder) {
    std::error_code missing;
    fs::remove_all(replacement_folder(folder), missing);
}

}  // namespace quaysim::study
