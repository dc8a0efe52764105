#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "model/io/scenario/scenario_file.hpp"

namespace quaysim::test {

/// A file of tests/model/io/data.
std::filesystem::path data_file(const std::string& name);

/// The message of the InputError that it throws, or "accepted".
std::string refusal(const std::function<void()>& action);

std::string lines_of(const std::vector<Problem>& problems);

/// Fails with both texts unless the one holds the other.
void check_mentions(const std::string& message, const std::string& part);

/// Lines 1 to 6 of a scenario: a ring a, b, c, d with the crane QC1 at b and the block B1 at d.
std::string on_ring(const std::string& rest);

std::string encoded(const std::string& utf8, const char* encoding);

/// A zip archive of these names and contents.
std::string zipped(const std::vector<std::pair<std::string, std::string>>& parts);

/// A workbook of these names and contents of <sheetData>. It shares the texts load and QC1, in that order.
/// Its styles from 1 are a built-in date, a coded date, elapsed hours, three digits, and a number with a
/// quoted unit.
std::string workbook(const std::vector<std::pair<std::string, std::string>>& sheets,
                     const std::string& properties = "");

/// The contents of <sheetData> for CSV without quotes, in inline texts.
std::string sheet_of(const std::string& csv);

/// A folder that is removed with all that was written to it.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    std::filesystem::path write(const std::string& name, const std::string& bytes) const;

private:
    std::filesystem::path path_;
};

}  // namespace quaysim::test
