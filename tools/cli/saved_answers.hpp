#pragma once

#include "sim/study/results/saved_study.hpp"

namespace quaysim::study {

/// Prints a finished study's answer and where its files are. Says so if another release worked it out.
void print_saved_answer(const SavedStudy& saved);

/// After `rerun`: says whether the results in `again` are those of `earlier`. It is silent where that goes
/// without saying.
void tell_how_results_compare(const SavedStudy& earlier, const std::filesystem::path& again);

}  // namespace quaysim::study
