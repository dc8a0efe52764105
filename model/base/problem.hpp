#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "model/base/ids.hpp"

namespace quaysim {

/// Where the user wrote something. Lines count from 1; 0 means that there is none, as for a flag.
struct Origin {
    std::string file;
    int line = 0;
    std::string key;
};

/// A mistake in the input, or a doubt about it.
struct Problem {
    Origin origin;
    std::string what;
    std::string remedy;
    /// The places of the layout that it is about, so that a drawing can mark them.
    std::vector<PlaceId> places;
};

/// "file:line: key: what. remedy", without the parts that are unknown.
std::string describe(const Problem& problem);

/// The input cannot be used. The message has a line for each problem.
class InputError : public std::runtime_error {
public:
    explicit InputError(std::vector<Problem> problems);
    explicit InputError(Problem problem) : InputError(std::vector<Problem>{std::move(problem)}) {}

    const std::vector<Problem>& problems() const { return problems_; }

private:
    std::vector<Problem> problems_;
};

/// What a check found.
struct Findings {
    std::vector<Problem> errors;
    std::vector<Problem> warnings;

    void throw_errors() const {
        if (!errors.empty()) {
            throw InputError(errors);
        }
    }
};

}  // namespace quaysim
