#include "sim/study/results/result_folder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/study/format/format.hpp"

namespace quaysim::study {
namespace {

namespace fs = std::filesystem;

constexpr const char* staged_ending = ".part";

std::string contents_of(const fs::path& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

void remove_if_there(const fs::path& path) {
    std::error_code missing_or_not_empty;
    fs::remove(path, missing_or_not_empty);
}

void move_into_place(const fs::path& from, const fs::path& to) {
    std::error_code error;
    fs::rename(from, to, error);
    if (error) {
        throw StudyStopped(fmt::format("cannot write {}: {}.", to.string(), error.message()));
    }
}

[[noreturn]] void refuse_folder(const fs::path& path, std::string what, std::string remedy) {
    throw InputError(Problem{{path.string()}, std::move(what), std::move(remedy)});
}

/// The first lines in which two texts differ.
std::pair<std::string, std::string> first_difference(const std::string& then, const std::string& now) {
    const auto at = static_cast<std::size_t>(
        std::mismatch(then.begin(), then.end(), now.begin(), now.end()).first - then.begin());
    const std::size_t start = at == 0 ? 0 : then.rfind('\n', at - 1) + 1;
    const auto line_of = [start](const std::string& text) {
        return text.substr(start, text.find('\n', start) - start);
    };
    return {line_of(then), line_of(now)};
}

}  // namespace

ResultFolder::ResultFolder(fs::path path, EarlierStudy earlier, Record record,
                           std::span<const Scenario> scenarios)
    : path_(std::move(path)), earlier_(earlier), record_(std::move(record)), scenarios_(scenarios) {
    for (std::size_t index = 0; index < scenarios.size(); ++index) {
        record_.scenarios.push_back(scenarios.size() == 1 ? "scenario.yaml"
                                                          : fmt::format("case-{}.yaml", index));
    }
    if (!path_.empty()) {
        inspect();
    }
}

ResultFolder::~ResultFolder() {
    for (const std::string& name : staged_) {
        remove_if_there(own(name + staged_ending));
    }
}

std::optional<Record> ResultFolder::inspect() {
    std::error_code error;
    if (fs::exists(path_, error) && !fs::is_directory(path_, error)) {
        refuse_folder(path_, "this is a file, and results need a folder", "Give another --out");
    }
    std::optional<Record> earlier = read_record(path_);
    if (earlier && earlier_ == EarlierStudy::refuse) {
        refuse_folder(path_,
                      fs::exists(own("answer.txt"), error) ? "this folder holds an earlier result"
                                                           : "this folder holds an unfinished study",
                      "Give another --out, or add --resume to go on with it or --overwrite to replace it");
    }
    if (earlier && earlier_ == EarlierStudy::resume && !resumed_) {
        check_same_inputs(*earlier);
        record_.command = earlier->command;
        resumed_ = true;
    }
    for (const std::string& name : record_.files) {
        const bool ours = earlier && std::count(earlier->files.begin(), earlier->files.end(), name) > 0;
        if (!ours && fs::exists(fs::symlink_status(path_ / name, error))) {
            refuse_folder(path_ / name,
                          "this file is in the way, and no study here has a record of writing it",
                          "Move it, or give another --out");
        }
    }
    return earlier;
}

void ResultFolder::check_same_inputs(const Record& earlier) const {
    const auto differs = [&](const std::string& then, const std::string& now) {
        refuse_folder(path_, fmt::format("cannot resume, as the inputs differ: '{}' is now '{}'", then, now),
                      fmt::format("Give another --out, or go on with the recorded inputs by '{}'",
                                  shell_line({"quaysim", "rerun", path_.string(), "--resume", "--out",
                                              path_.string()})));
    };
    if (earlier.version != record_.version) {
        refuse_folder(
            path_,
            fmt::format("cannot resume a study of quaysim {} with {}", earlier.version, record_.version),
            "Use that version, or do it afresh with 'quaysim rerun'");
    }
    if (earlier.question != record_.question || earlier.scenarios != record_.scenarios) {
        differs(shell_line(earlier.question), shell_line(record_.question));
    }
    for (std::size_t index = 0; index < scenarios_.size(); ++index) {
        const std::string then = contents_of(own(record_.scenarios[index]));
        if (const std::string now = scenario_yaml(scenarios_[index]); then != now) {
            const auto [old_line, new_line] = first_difference(then, now);
            differs(old_line, new_line);
        }
    }
}

std::string ResultFolder::sizes_of_results() const {
    std::string sizes;
    for (const std::string& name : record_.files) {
        std::error_code missing;
        sizes += fmt::format("{} {}\n", name, fs::file_size(path_ / name, missing));
    }
    return sizes;
}

std::optional<std::string> ResultFolder::finished_text() const {
    std::error_code error;
    if (!resumed_ || !fs::exists(own("answer.txt"), error) ||
        contents_of(own("sizes.txt")) != sizes_of_results()) {
        return std::nullopt;
    }
    // The study may have been killed just before it could remove its journal.
    remove_if_there(journal_path());
    return contents_of(own("answer.txt"));
}

void ResultFolder::make_folders() {
    std::error_code error;
    if (path_.empty()) {
        fs::create_directories("results", error);
        // Making the folder is what claims its number, so two studies cannot pick the same.
        for (int number = 1; !error && made_.empty(); ++number) {
            path_ = fmt::format("results/{}-{:03}", record_.question.front(), number);
            if (!fs::exists(fs::symlink_status(path_)) && fs::create_directory(path_, error)) {
                made_.push_back(path_);
            }
        }
    }
    for (fs::path outer = path_; !error && outer.has_relative_path() && !fs::exists(outer, error);
         outer = outer.parent_path()) {
        made_.push_back(outer);
    }
    if (!error) {
        fs::create_directories(record_folder(path_), error);
    }
    if (error) {
        refuse_folder(path_.empty() ? "results" : path_, "cannot write here: " + error.message(),
                      "Give another --out");
    }
}

void ResultFolder::open() {
    make_folders();
    lock_ = std::make_unique<File>(own("lock"));
    if (!lock_->try_lock()) {
        refuse_folder(path_, "another quaysim is at work in this folder",
                      "Wait for it, or give another --out");
    }
    // Another study may have come and gone while this one was planning.
    const std::optional<Record> earlier = inspect();
    if (!earlier || !resumed_) {
        remove_study(earlier.value_or(Record{}));
        for (std::size_t index = 0; index < scenarios_.size(); ++index) {
            keep(record_.scenarios[index], scenario_yaml(scenarios_[index]));
        }
        // The record comes last, so that a folder that has one has the rest.
        keep(record_file(path_).filename(), record_json(record_));
    }
    is_open_ = true;
}

// The marks of completion go first and the scenarios last, so a crash halfway leaves a consistent folder.
void ResultFolder::remove_study(const Record& record) const {
    for (const char* name : {"answer.txt", "sizes.txt", "journal", "stuck.yaml"}) {
        remove_if_there(own(name));
    }
    for (const std::string& name : record.files) {
        remove_if_there(path_ / name);
        remove_if_there(own(name + staged_ending));
    }
    remove_if_there(record_file(path_));
    for (const std::string& name : record.scenarios) {
        remove_if_there(own(name));
    }
}

void ResultFolder::abandon() {
    if (!is_open_) {
        return;
    }
    remove_study(record_);
    remove_if_there(own("lock"));
    remove_if_there(record_folder(path_));
    std::for_each(made_.begin(), made_.end(), remove_if_there);
}

std::string ResultFolder::keep(const std::string& name, std::string_view text) const {
    const std::string draft = own(std::string("draft") + staged_ending);
    File file(draft);
    file.cut_to(0);
    file.append(text);
    file.close();
    move_into_place(draft, own(name));
    return own(name);
}

std::unique_ptr<File> ResultFolder::stage(const std::string& name) {
    if (std::count(record_.files.begin(), record_.files.end(), name) == 0) {
        throw std::logic_error(name + " is not among the study's files");
    }
    staged_.push_back(name);
    auto file = std::make_unique<File>(own(name + staged_ending));
    file->cut_to(0);
    return file;
}

void ResultFolder::stage(const std::string& name, std::string_view text) {
    const std::unique_ptr<File> file = stage(name);
    file->append(text);
    file->close();
}

void ResultFolder::publish() {
    for (const std::string& name : staged_) {
        move_into_place(own(name + staged_ending), path_ / name);
    }
}

void ResultFolder::finish(std::string_view text, bool sync) {
    for (const std::string& name : sync ? staged_ : std::vector<std::string>{}) {
        File((path_ / name).string()).sync();
    }
    keep("sizes.txt", sizes_of_results());
    keep("answer.txt", text);
    remove_if_there(journal_path());
}

}  // namespace quaysim::study
