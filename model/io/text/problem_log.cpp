#include "model/io/text/problem_log.hpp"

#include <algorithm>
#include <map>

#include "model/io/text/limits.hpp"

namespace quaysim {
namespace {

// Repeats are dropped, because a YAML alias makes a reader meet one mistake several times.
std::vector<Problem> in_line_order(const std::vector<Problem>& problems) {
    std::map<int, std::vector<const Problem*>> lines;
    for (const Problem& problem : problems) {
        std::vector<const Problem*>& line = lines[problem.origin.line];
        const auto is_same = [&problem](const Problem* other) {
            return other->origin.key == problem.origin.key && other->what == problem.what;
        };
        if (std::none_of(line.begin(), line.end(), is_same)) {
            line.push_back(&problem);
        }
    }
    std::vector<Problem> ordered;
    for (const auto& line : lines) {
        for (const Problem* problem : line.second) {
            ordered.push_back(*problem);
        }
    }
    return ordered;
}

}  // namespace

void ProblemLog::error(Problem problem) {
    if (found_.errors.size() == limits::reported_problems) {
        std::vector<Problem> errors = in_line_order(found_.errors);
        errors.push_back({{problem.origin.file}, "there are more mistakes", "Mend these first"});
        throw InputError(std::move(errors));
    }
    found_.errors.push_back(std::move(problem));
}

void ProblemLog::warn(Problem problem) {
    if (found_.warnings.size() < limits::reported_problems) {
        found_.warnings.push_back(std::move(problem));
    } else if (found_.warnings.size() == limits::reported_problems) {
        found_.warnings.push_back(
            {{problem.origin.file, problem.origin.line}, "more warnings are not shown"});
    }
}

Findings ProblemLog::findings() const {
    return {in_line_order(found_.errors), in_line_order(found_.warnings)};
}

void append(Findings& findings, const Findings& more) {
    findings.errors.insert(findings.errors.end(), more.errors.begin(), more.errors.end());
    findings.warnings.insert(findings.warnings.end(), more.warnings.begin(), more.warnings.end());
}

}  // namespace quaysim
