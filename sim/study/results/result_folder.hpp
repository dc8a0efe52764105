#pragma once

#include <filesystem>
#include <memory>
#include <span>

#include "sim/study/results/saved_study.hpp"
#include "sim/study/store/file.hpp"

namespace quaysim::study {

/// What to do about a study that the folder already holds.
enum class EarlierStudy { refuse, resume, overwrite };

/// A study's place on disk. Results appear only when all are complete, an earlier study stays whole until
/// then, and no file that is not a study's is ever touched.
class ResultFolder {
public:
    /// Starts nothing on disk yet, but throws an InputError if the folder cannot be used. An empty path asks
    /// for a new folder under ./results. The record's scenario names are filled in here.
    ResultFolder(std::filesystem::path path, EarlierStudy earlier, Record record,
                 std::span<const Scenario> scenarios);
    ResultFolder(const ResultFolder&) = delete;
    ResultFolder& operator=(const ResultFolder&) = delete;
    ~ResultFolder();

    /// Under `resume`: the study, if nothing is left to do. It may be that of another release.
    const std::optional<SavedStudy>& finished() const { return finished_; }
    const std::vector<Problem>& warnings() const { return warnings_; }
    /// Takes the folder, and writes the record.
    void open();
    bool is_open() const { return is_open_; }

    const std::filesystem::path& path() const { return path_; }
    /// Where `publish` puts the results. It is not `path` while an earlier study has yet to be replaced.
    const std::filesystem::path& workplace() const { return workplace_; }
    /// On resuming, the record has the command that began the study.
    const Record& record() const { return record_; }
    std::string journal_path() const { return own(journal_name); }

    /// A new result, which must be one of the record's files. It appears with `publish`.
    std::unique_ptr<File> stage(const std::string& name);
    void stage(const std::string& name, std::string_view text);
    /// Moves the results into the workplace, in the order in which they were staged.
    void publish();
    /// After `publish`: marks the study complete and drops its journal. With `sync`, once all is on the disk.
    void finish(std::string_view text, bool sync);
    /// After `finish`: puts the study in the place of the earlier one, if there is one.
    void replace_earlier() const;
    /// Puts a further file beside the record, and gives its path.
    std::string keep(const std::string& name, std::string_view text) const;
    /// Removes all that `open` made. A study that was there before stays as it is.
    void abandon();

private:
    std::string own(const std::string& name) const { return (record_folder(workplace_) / name).string(); }
    bool is_replacement() const { return workplace_ != path_; }
    void inspect();
    void take_up(const SavedStudy& earlier);
    void make_folders();

    std::filesystem::path path_;
    std::filesystem::path workplace_;
    EarlierStudy earlier_;
    Record record_;
    std::span<const Scenario> scenarios_;
    std::optional<SavedStudy> finished_;
    std::vector<Problem> warnings_;
    bool resumed_ = false;
    bool is_open_ = false;
    /// The folders that did not exist, the innermost first.
    std::vector<std::filesystem::path> made_;
    std::unique_ptr<File> lock_;
    std::vector<std::string> staged_;
};

}  // namespace quaysim::study
