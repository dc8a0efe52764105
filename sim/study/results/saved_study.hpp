#pragma once

#include <span>

#include "model/terminal/scenario.hpp"
#include "sim/study/results/record.hpp"

namespace quaysim::study {

/// The first line in which a study's inputs are not those on record.
struct InputChange {
    std::string then;
    std::string now;
    /// Everything but the layouts is the same.
    bool is_only_in_layout = false;
};

/// A study as it lies in a folder, finished or not, from this release or another.
struct SavedStudy {
    /// Nothing if the folder holds no study.
    static std::optional<SavedStudy> in(const std::filesystem::path& folder);

    bool is_of_this_release() const;
    bool is_finished() const;
    /// What a finished study printed.
    std::string answer() const;
    /// The sizes of its results as they are now. A finished study keeps them in sizes.txt.
    std::string sizes() const;
    /// Whether it is finished, and no result has since been removed or changed in size.
    bool is_intact() const;
    /// `wanted` names a scenario for each of `scenarios`.
    std::optional<InputChange> change_to(const Record& wanted, std::span<const Scenario> scenarios) const;
    /// Removes its results and its record, but no folder.
    void remove() const;

    std::filesystem::path folder;
    Record record;
};

}  // namespace quaysim::study
