#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace quaysim::study {

/// What a result folder says about how it was made. With the scenarios beside it, it is enough to do it
/// again.
struct Record {
    std::string version;
    /// As it was typed, less the options that change no result.
    std::string command;
    /// The subcommand, and those of its options that no scenario holds.
    std::vector<std::string> question;
    /// The names of the resolved scenarios, in the record's folder.
    std::vector<std::string> scenarios;
    /// The names of the results, in the result folder. No other file there is the study's.
    std::vector<std::string> files;
};

// What else lies in the record's folder.
inline constexpr const char* answer_name = "answer.txt";
inline constexpr const char* sizes_name = "sizes.txt";
inline constexpr const char* journal_name = "journal";
inline constexpr const char* stuck_name = "stuck.yaml";
inline constexpr const char* lock_name = "lock";
inline constexpr const char* staged_ending = ".part";
/// The files that say how far a study got. The first marks it as finished.
inline constexpr std::array progress_names{answer_name, sizes_name, journal_name, stuck_name};

std::filesystem::path record_folder(const std::filesystem::path& result_folder);
std::filesystem::path record_file(const std::filesystem::path& result_folder);

/// Nothing if the folder holds no study. Throws an InputError if the record is damaged.
std::optional<Record> read_record(const std::filesystem::path& result_folder);

std::string record_json(const Record& record);

}  // namespace quaysim::study
