#pragma once

#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/terminal/scenario.hpp"
#include "sim/study/measures/rows.hpp"

namespace quaysim::study {

/// Throws the InputError for a bad part of a question, which it names by its flag.
[[noreturn]] inline void refuse_option(const std::string& name, std::string what, std::string remedy) {
    throw InputError(Problem{{"", 0, name}, std::move(what), std::move(remedy)});
}

/// Run numbers from `first` up to, but without, `end`.
struct RunRange {
    std::uint32_t first = 0;
    std::uint32_t end = 0;

    std::uint32_t count() const { return end - first; }
    bool operator==(const RunRange&) const = default;
};

/// Consecutive runs of one case. `which` is its position among the study's cases.
struct RunSlice {
    std::size_t which = 0;
    RunRange runs;
};

/// One scenario of a study.
struct Case {
    /// Must outlive the study. `change` must leave the layout and the policy alone.
    const Scenario* base = nullptr;
    /// One for each varied key.
    std::vector<std::string> values;
    /// May be empty. A study can have thousands of cases, so each is only made when it is needed.
    std::function<void(Scenario&)> change;
    /// If false, only the studied measure is kept of its runs.
    bool measured = true;
    /// Each KEY=VALUE that makes `base` from the user's scenario.
    std::vector<std::string> assignments;

    Scenario scenario() const {
        Scenario made = *base;
        if (change) {
            change(made);
        }
        return made;
    }
};

struct Cases {
    std::vector<std::string> keys;
    std::vector<Case> list;
    /// Of the cases that are measured.
    Extent extent = Extent::calls;
    /// If given, every case follows the plan that is made for this one.
    std::optional<std::size_t> planned;
    /// So many of the last keys are pooled over: cases that differ only in those count as one.
    std::size_t pooled_keys = 0;

    /// "fleet.size=4, dispatch.policy=fifo", of all keys or of so many of the first.
    std::string label(std::size_t which, std::size_t most_keys = std::string::npos) const {
        std::vector<std::string> all;
        for (std::size_t key = 0; key < std::min(keys.size(), most_keys); ++key) {
            all.push_back(keys[key] + "=" + list[which].values[key]);
        }
        return fmt::format("{}", fmt::join(all, ", "));
    }
};

}  // namespace quaysim::study
