#include "model/solvers/mip/linear_model.hpp"

#include <fmt/format.h>

#include <cmath>

namespace quaysim::solvers {
namespace {

const char* sign_of(Sense sense) {
    if (sense == Sense::equal) {
        return "=";
    }
    return sense == Sense::at_most ? "<=" : ">=";
}

std::string lp_row(const Row& row, const std::vector<Variable>& variables) {
    // Readers limit the length of a line, some to 255 characters.
    constexpr std::size_t terms_in_a_line = 5;
    std::string text = " " + row.name + ":";
    std::size_t count = 0;
    for (const Term& term : row.terms) {
        if (count > 0 && count % terms_in_a_line == 0) {
            text += "\n   ";
        }
        ++count;
        const double size = std::abs(term.coefficient);
        text += fmt::format(" {} {}{}", term.coefficient < 0 ? '-' : '+',
                            size == 1 ? "" : fmt::format("{} ", size), variables[term.variable].name);
    }
    if (row.terms.empty()) {
        text += " 0 " + variables.front().name;
    }
    return text + fmt::format(" {} {}\n", sign_of(row.sense), row.side + 0.0);
}

}  // namespace

Index LinearModel::add_real(std::string name, double lower, double upper) {
    variables.push_back({std::move(name), lower, upper, false});
    return static_cast<Index>(variables.size() - 1);
}

Index LinearModel::add_binary(std::string name) {
    variables.push_back({std::move(name), 0, 1, true});
    return static_cast<Index>(variables.size() - 1);
}

void LinearModel::add_row(std::string name, std::vector<Term> terms, Sense sense, double side) {
    std::erase_if(terms, [](const Term& term) { return term.coefficient == 0; });
    rows.push_back({std::move(name), std::move(terms), sense, side});
}

std::string LinearModel::lp_text() const {
    std::string text = "Minimize\n makespan: " + variables.front().name + "\nSubject To\n";
    std::vector<bool> used(variables.size());
    used.front() = true;
    for (const Row& row : rows) {
        text += lp_row(row, variables);
        for (const Term& term : row.terms) {
            used[term.variable] = true;
        }
    }
    std::string binaries;
    text += "Bounds\n";
    for (Index number = 0; number < variables.size(); ++number) {
        const Variable& variable = variables[number];
        if (!used[number]) {
            continue;
        }
        if (variable.binary) {
            binaries += " " + variable.name + "\n";
        } else if (std::isinf(variable.upper)) {
            text += fmt::format(" {} >= {}\n", variable.name, variable.lower);
        } else {
            text += fmt::format(" {} <= {} <= {}\n", variable.lower, variable.name, variable.upper);
        }
    }
    return text + "Binaries\n" + binaries + "End\n";
}

}  // namespace quaysim::solvers
