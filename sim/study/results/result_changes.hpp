#pragma once

#include "model/base/problem.hpp"
#include "sim/study/results/saved_study.hpp"

namespace quaysim::study {

/// How the tables of two finished studies compare, in the files and columns that both have.
struct TableComparison {
    std::size_t tables = 0;
    /// The first cell or row that is not the same, with its place in the earlier study.
    std::optional<Problem> change;
};

TableComparison compare_tables(const SavedStudy& earlier, const std::filesystem::path& later);

}  // namespace quaysim::study
