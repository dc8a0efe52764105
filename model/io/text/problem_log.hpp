#pragma once

#include <new>

#include "model/base/problem.hpp"

namespace quaysim {

/// The problems of one file, as its reader meets them.
class ProblemLog {
public:
    /// Throws all errors so far once there are too many to be of use.
    void error(Problem problem);
    void warn(Problem problem);

    /// In the order of their lines, without repeats.
    Findings findings() const;
    std::size_t error_count() const { return found_.errors.size(); }

private:
    Findings found_;
};

void append(Findings& findings, const Findings& more);

/// Calls a reader. Running out of memory is a refusal of the file, not a crash.
template <class Reader>
auto within_memory(const std::string& file, const Reader& read) {
    try {
        return read();
    } catch (const std::bad_alloc&) {
        throw InputError({{file},
                          "there is not enough memory to read the file",
                          "Give quaysim more memory, or split the study"});
    }
}

}  // namespace quaysim
