#pragma once

#include <string>
#include <vector>

#include "sim/study/results/result_folder.hpp"

namespace quaysim::study {

/// A CSV file that is gathered in memory, as only its end shows whether it needs the mark of UTF-8.
class TableFile {
public:
    explicit TableFile(const std::vector<std::string>& header) { add(header); }

    /// Takes finished cells.
    void add(const std::vector<std::string>& cells);
    void stage(ResultFolder& folder, const std::string& name) const;

private:
    std::string text_;
};

}  // namespace quaysim::study
