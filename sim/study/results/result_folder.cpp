#include "sim/study/results/result_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/scenario/scenario_file.hpp"
#include "sim/study/format/format.hpp"
#include "sim/study/results/replacement.hpp"

namespace quaysim::study {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_folder(const fs::path& path, std::string what, std::string remedy) {
    throw InputError(Problem{{path.string()}, std::move(what), std::move(remedy)});
}

std::string rerun_in_place(const fs::path& path, const std::string& flag) {
    return shell_line({"quaysim", "rerun", path.string(), "--out", path.string(), flag});
}

}  // namespace

ResultFolder::ResultFolder(fs::path path, EarlierStudy earlier, Record record,
                           std::span<const Scenario> scenarios)
    : path_(std::move(path)),
      workplace_(path_),
      earlier_(earlier),
      record_(std::move(record)),
      scenarios_(scenarios) {
    for (std::size_t index = 0; index < scenarios.size(); ++index) {
        record_.scenarios.push_back(scenarios.size() == 1 ? "scenario.yaml"
                                                          : fmt::format("case-{}.yaml", index));
    }
    if (!path_.empty()) {
        settle_folder(path_);
        inspect();
    }
}

ResultFolder::~ResultFolder() {
    for (const std::string& name : staged_) {
        remove_if_there(own(name + staged_ending));
    }
}

void ResultFolder::inspect() {
    std::error_code error;
    if (fs::exists(path_, error) && !fs::is_directory(path_, error)) {
        refuse_folder(path_, "this is a file, and results need a folder", "Give another --out");
    }
    const std::optional<SavedStudy> earlier = SavedStudy::in(path_);
    if (earlier && earlier_ == EarlierStudy::refuse) {
        refuse_folder(path_,
                      earlier->is_finished() ? "this folder holds an earlier result"
                                             : "this folder holds an unfinished study",
                      "Give another --out, or add --resume to go on with it or --overwrite to replace it");
    }
    workplace_ = earlier && earlier_ == EarlierStudy::overwrite ? replacement_folder(path_) : path_;
    resumed_ = earlier && earlier_ == EarlierStudy::resume;
    if (earlier && resumed_) {
        take_up(*earlier);
    }
    const std::vector<std::string> ours = earlier ? earlier->record.files : std::vector<std::string>{};
    for (const std::string& name : record_.files) {
        if (!finished_ && std::count(ours.begin(), ours.end(), name) == 0 && is_there(path_ / name)) {
            refuse_folder(path_ / name,
                          "this file is in the way, and no study here has a record of writing it",
                          "Move it, or give another --out");
        }
    }
}

void ResultFolder::take_up(const SavedStudy& earlier) {
    const std::optional<SavedStudy> begun = SavedStudy::in(replacement_folder(path_));
    if (begun && begun->is_of_this_release() && !begun->change_to(record_, scenarios_)) {
        workplace_ = begun->folder;
        record_.command = begun->record.command;
        return;
    }
    const bool is_foreign = !earlier.is_of_this_release();
    if (is_foreign && !earlier.is_finished()) {
        refuse_folder(path_,
                      fmt::format("cannot resume, as quaysim {} began this study and its runs cannot be "
                                  "mixed with those of {}",
                                  earlier.record.version, record_.version),
                      fmt::format("Do it anew with '{}'", rerun_in_place(path_, "--overwrite")));
    }
    if (const std::optional<InputChange> change = earlier.change_to(record_, scenarios_)) {
        const std::string what = fmt::format("'{}' is now '{}'", change->then, change->now);
        if (!is_foreign || !change->is_only_in_layout) {
            refuse_folder(path_, "cannot resume, as the inputs differ: " + what,
                          fmt::format("Give another --out, or go on with the recorded inputs by '{}'",
                                      rerun_in_place(path_, "--resume")));
        }
        // The user may have changed nothing, as two releases can generate other layouts from one recipe.
        warnings_.push_back(
            {{path_.string()}, "the answer is for the layout on record, which differs: " + what});
    }
    record_.command = earlier.record.command;
    if (is_foreign || earlier.is_intact()) {
        // The study may have been killed just before it could remove its journal.
        remove_if_there(journal_path());
        finished_ = earlier;
    }
}

void ResultFolder::make_folders() {
    std::error_code error;
    if (path_.empty()) {
        const bool is_first = fs::create_directories("results", error);
        // Making the folder is what claims its number, so two studies cannot pick the same.
        for (int number = 1; !error && made_.empty(); ++number) {
            path_ = fmt::format("results/{}-{:03}", record_.question.front(), number);
            if (!is_there(path_) && fs::create_directory(path_, error)) {
                made_.push_back(path_);
            }
        }
        if (is_first) {
            made_.emplace_back("results");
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
    lock_ = std::make_unique<File>(record_folder(path_) / lock_name);
    if (!lock_->try_lock()) {
        refuse_folder(path_, "another quaysim is at work in this folder",
                      "Wait for it, or give another --out");
    }
    // Another study may have come and gone while this one was planning.
    adopt_replacement(path_);
    inspect();
    if (!resumed_) {
        discard_replacement(path_);
        if (std::error_code error; !fs::create_directories(record_folder(workplace_), error) && error) {
            throw StudyStopped(fmt::format("cannot write {}: {}.", workplace_.string(), error.message()));
        }
        // Without a record, these are what a crash left behind.
        for (const char* name : progress_names) {
            remove_if_there(own(name));
        }
        for (std::size_t index = 0; index < scenarios_.size(); ++index) {
            keep(record_.scenarios[index], scenario_yaml(scenarios_[index]));
        }
        // The record comes last, so that a folder that has one has the rest.
        keep(record_file(path_).filename(), record_json(record_));
    }
    is_open_ = true;
}

void ResultFolder::abandon() {
    if (!is_open_ || resumed_) {
        return;
    }
    if (is_replacement()) {
        discard_replacement(path_);
        return;
    }
    SavedStudy{path_, record_}.remove();
    remove_if_there(own(lock_name));
    remove_if_there(record_folder(path_));
    std::for_each(made_.begin(), made_.end(), remove_if_there);
}

std::string ResultFolder::keep(const std::string& name, std::string_view text) const {
    const std::string draft = own(std::string("draft") + staged_ending);
    File file(draft);
    file.cut_to(0);
    file.append(text);
    if (is_replacement()) {
        file.sync();
    }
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
        move_into_place(own(name + staged_ending), workplace_ / name);
    }
}

void ResultFolder::finish(std::string_view text, bool sync) {
    // A power cut must not take the new results just after the earlier ones have gone.
    for (const std::string& name : sync || is_replacement() ? staged_ : std::vector<std::string>{}) {
        File(workplace_ / name).sync();
    }
    keep(sizes_name, SavedStudy{workplace_, record_}.sizes());
    keep(answer_name, text);
    remove_if_there(journal_path());
}

void ResultFolder::replace_earlier() const {
    if (is_replacement()) {
        adopt_replacement(path_);
    }
}

}  // namespace quaysim::study
