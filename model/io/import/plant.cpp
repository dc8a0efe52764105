#include "model/io/import/plant.hpp"

#include <fmt/format.h>

#include <utility>

#include "model/io/text/problem_log.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {

void Plant::note(const std::string& what, const std::string& remedy, std::string_view example, int line) {
    constexpr std::size_t most_examples = 3;
    Note& note = notes_.try_emplace(what, Note{{{layout.file, line}, what, remedy}}).first->second;
    if (std::exchange(note.last_example, std::string(example)) == example && note.count > 0) {
        return;
    }
    if (++note.count <= most_examples) {
        note.examples.push_back(in_quotes(example));
    }
}

std::vector<Problem> Plant::warnings() const {
    ProblemLog log;
    for (const auto& entry : notes_) {
        const Note& note = entry.second;
        std::vector<std::string_view> examples(note.examples.begin(), note.examples.end());
        const std::string rest = fmt::format("{} more", note.count - examples.size());
        if (note.count > examples.size()) {
            examples.emplace_back(rest);
        }
        Problem problem = note.problem;
        problem.what += (problem.what.ends_with(" of") ? " " : ": ") + listed(examples, "and");
        log.warn(std::move(problem));
    }
    return log.findings().warnings;
}

void Plant::add_edge(Edge edge) {
    if (edge.from == edge.to) {
        note("edges that end where they start are left out", "", edge.id, edge.line);
    } else {
        layout.edges.add(std::move(edge));
    }
}

}  // namespace quaysim
