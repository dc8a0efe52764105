#pragma once

#include <string>
#include <vector>

#include "model/solvers/common/instance.hpp"

namespace quaysim::solvers {

struct Variable {
    std::string name;
    double lower = 0;
    double upper = 1;
    bool binary = false;
};

struct Term {
    Index variable;
    double coefficient;
};

enum class Sense { at_most, equal, at_least };

struct Row {
    std::string name;
    std::vector<Term> terms;
    Sense sense;
    double side;
};

/// A mixed-integer programme that minimises its first variable.
struct LinearModel {
    std::vector<Variable> variables;
    std::vector<Row> rows;

    Index add_real(std::string name, double lower, double upper);
    Index add_binary(std::string name);
    /// No variable may stand in two terms.
    void add_row(std::string name, std::vector<Term> terms, Sense sense, double side);

    std::string lp_text() const;
};

}  // namespace quaysim::solvers
