#pragma once

#include "model/io/import/import.hpp"

namespace quaysim {

struct ImportArguments {
    std::string file;
    ImportOptions options;
    std::string out;
    bool overwrite = false;
};

/// The commands that lead on from an import to a first result. Each has been tried as far as `check` goes.
std::string next_steps(const ImportArguments& arguments, std::string_view bytes,
                       const ImportedLayout& imported);

}  // namespace quaysim
