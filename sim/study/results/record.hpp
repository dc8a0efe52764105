#pragma once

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

std::filesystem::path record_folder(const std::filesystem::path& result_folder);
std::filesystem::path record_file(const std::filesystem::path& result_folder);

/// Nothing if the folder holds no study. Throws an InputError if the record is damaged.
std::optional<Record> read_record(const std::filesystem::path& result_folder);

std::string record_json(const Record& record);

}  // namespace quaysim::study
