#pragma once

#include <map>
#include <new>
#include <string_view>

#include "model/base/problem.hpp"

namespace quaysim {

/// The problems of one file, as its reader meets them.
class ProblemLog {
public:
    /// Throws all errors so far once there are too many to be of use.
    void error(Problem problem);
    void warn(Problem problem);
    /// For a table. Problems that differ only in their lines, quotations and numbers make one message, which
    /// counts them. Up to a point, those with another `distinct` make another.
    void error_in_row(Problem problem, std::string_view distinct = {});
    void warn_in_row(Problem problem);

    /// In the order of their lines, without repeats.
    Findings findings() const;
    std::size_t error_count() const { return found_.errors.size() + repeated_errors_; }

private:
    struct Repeats {
        /// Of the first, among the errors or the warnings.
        std::size_t position = 0;
        std::size_t count = 0;
        std::vector<int> first_lines;
        /// The sorts that were made from this one by `distinct`.
        std::size_t variants = 0;
    };
    using Sorts = std::map<std::string, Repeats>;

    static bool is_repeat(Sorts& sorts, const Problem& problem, std::string_view distinct,
                          std::size_t position);
    static std::vector<Problem> counted(std::vector<Problem> problems, const Sorts& sorts);

    Findings found_;
    Sorts error_sorts_;
    Sorts warning_sorts_;
    std::size_t repeated_errors_ = 0;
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
