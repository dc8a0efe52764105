#pragma once

#include <filesystem>
#include <memory>
#include <span>

#include "model/terminal/scenario.hpp"
#include "sim/study/results/record.hpp"
#include "sim/study/store/file.hpp"

namespace quaysim::study {

/// What to do about a study that the folder already holds.
enum class EarlierStudy { refuse, resume, overwrite };

/// A study's place on disk. Results appear only when all are complete, and no file that is not the study's
/// is ever touched.
class ResultFolder {
public:
    /// Changes nothing on disk yet, but throws an InputError if the folder cannot be used. An empty path asks
    /// for a new folder under ./results. The record's scenario names are filled in here.
    ResultFolder(std::filesystem::path path, EarlierStudy earlier, Record record,
                 std::span<const Scenario> scenarios);
    ResultFolder(const ResultFolder&) = delete;
    ResultFolder& operator=(const ResultFolder&) = delete;
    ~ResultFolder();

    /// If the study is complete already: what it printed.
    std::optional<std::string> finished_text() const;
    /// Takes the folder, and writes the record.
    void open();
    bool is_open() const { return is_open_; }

    const std::filesystem::path& path() const { return path_; }
    /// On resuming, the record has the command that began the study.
    const Record& record() const { return record_; }
    std::string journal_path() const { return own("journal"); }

    /// A new result, which must be one of the record's files. It appears with `publish`.
    std::unique_ptr<File> stage(const std::string& name);
    void stage(const std::string& name, std::string_view text);
    /// Moves the results into the folder, in the order in which they were staged.
    void publish();
    /// After `publish`: marks the study complete and drops its journal. With `sync`, once all is on the disk.
    void finish(std::string_view text, bool sync);
    /// Puts a further file beside the record, and gives its path.
    std::string keep(const std::string& name, std::string_view text) const;
    /// Removes all that `open` made. A folder that is not open stays as it is.
    void abandon();

private:
    std::string own(const std::string& name) const { return (record_folder(path_) / name).string(); }
    /// Gives the earlier study, if any.
    std::optional<Record> inspect();
    void check_same_inputs(const Record& earlier) const;
    void make_folders();
    void remove_study(const Record& record) const;
    std::string sizes_of_results() const;

    std::filesystem::path path_;
    EarlierStudy earlier_;
    Record record_;
    std::span<const Scenario> scenarios_;
    bool resumed_ = false;
    bool is_open_ = false;
    /// The folders that did not exist, the innermost first.
    std::vector<std::filesystem::path> made_;
    std::unique_ptr<File> lock_;
    std::vector<std::string> staged_;
};

}  // namespace quaysim::study
