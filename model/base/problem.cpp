#include "model/base/problem.hpp"

namespace quaysim {
namespace {

std::string describe_all(const std::vector<Problem>& problems) {
    std::string text;
    for (const Problem& problem : problems) {
        text += text.empty() ? "" : "\n";
        text += describe(problem);
    }
    return text;
}

}  // namespace

std::string describe(const Problem& problem) {
    const Origin& origin = problem.origin;
    std::string text;
    if (!origin.file.empty()) {
        text += origin.file + (origin.line > 0 ? ":" + std::to_string(origin.line) : "") + ": ";
    }
    if (!origin.key.empty()) {
        text += origin.key + ": ";
    }
    text += problem.what + ".";
    if (!problem.remedy.empty()) {
        text += " " + problem.remedy + (problem.remedy.ends_with('?') ? "" : ".");
    }
    return text;
}

InputError::InputError(std::vector<Problem> problems)
    : std::runtime_error(describe_all(problems)), problems_(std::move(problems)) {}

}  // namespace quaysim
