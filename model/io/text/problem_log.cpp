#include "model/io/text/problem_log.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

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
        std::vector<Problem> errors = findings().errors;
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

bool ProblemLog::is_repeat(Sorts& sorts, const Problem& problem, std::string_view distinct,
                           std::size_t position) {
    std::string sort = problem.what;
    if (const std::size_t quote = sort.find('\''); quote != std::string::npos) {
        sort.erase(quote, sort.rfind('\'') - quote);
    }
    std::erase_if(sort, is_digit);
    sort += "\n" + problem.origin.key;
    if (const std::string own = sort + "\n" + std::string(distinct); !distinct.empty()) {
        constexpr std::size_t most_variants = 40;
        sort = sorts.contains(own) || ++sorts[sort].variants <= most_variants ? own : sort;
    }
    Repeats& repeats = sorts[sort];
    if (repeats.count++ == 0) {
        repeats.position = position;
        return false;
    }
    if (repeats.first_lines.size() < 3) {
        repeats.first_lines.push_back(problem.origin.line);
    }
    return true;
}

void ProblemLog::error_in_row(Problem problem, std::string_view distinct) {
    if (is_repeat(error_sorts_, problem, distinct, found_.errors.size())) {
        ++repeated_errors_;
    } else {
        error(std::move(problem));
    }
}

void ProblemLog::warn_in_row(Problem problem) {
    if (!is_repeat(warning_sorts_, problem, {}, found_.warnings.size())) {
        warn(std::move(problem));
    }
}

std::vector<Problem> ProblemLog::counted(std::vector<Problem> problems, const Sorts& sorts) {
    for (const auto& [sort, repeats] : sorts) {
        if (repeats.count > 1 && repeats.position < std::min(problems.size(), limits::reported_problems)) {
            std::string lines;
            for (const int line : repeats.first_lines) {
                lines += fmt::format("{}{}", lines.empty() ? "" : ", ", line);
            }
            problems[repeats.position].what +=
                repeats.count == 2
                    ? fmt::format(", and likewise on line {}", lines)
                    : fmt::format(", and likewise on {} more rows (lines {}{})", repeats.count - 1, lines,
                                  repeats.count > repeats.first_lines.size() + 1 ? "..." : "");
        }
    }
    return in_line_order(problems);
}

Findings ProblemLog::findings() const {
    return {counted(found_.errors, error_sorts_), counted(found_.warnings, warning_sorts_)};
}

void append(Findings& findings, const Findings& more) {
    findings.errors.insert(findings.errors.end(), more.errors.begin(), more.errors.end());
    findings.warnings.insert(findings.warnings.end(), more.warnings.begin(), more.warnings.end());
}

}  // namespace quaysim
