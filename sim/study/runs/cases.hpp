#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/terminal/scenario.hpp"

namespace quaysim::study {

/// One scenario of a study.
struct Case {
    /// Must outlive the study. A change leaves its layout and policy as they are.
    const Scenario* base = nullptr;
    /// One for each varied key.
    std::vector<std::string> values;
    /// May be empty. A study can have thousands of cases, so each is only made when it is needed.
    std::function<void(Scenario&)> change;
    /// If not, only its makespans are kept.
    bool measured = true;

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
    /// Whether to keep a row for every vehicle, crane and block in every run.
    bool details = false;
    /// If given, every case follows the plan that is made for this one.
    std::optional<std::size_t> planned;

    /// KEY=VALUE for each key.
    std::vector<std::string> assignments(std::size_t which) const {
        std::vector<std::string> all;
        for (std::size_t key = 0; key < keys.size(); ++key) {
            all.push_back(keys[key] + "=" + list[which].values[key]);
        }
        return all;
    }

    /// "fleet.size=4, dispatch.policy=fifo"
    std::string label(std::size_t which) const {
        std::string text;
        for (const std::string& assignment : assignments(which)) {
            text += (text.empty() ? "" : ", ") + assignment;
        }
        return text;
    }
};

}  // namespace quaysim::study
