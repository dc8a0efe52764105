#pragma once

#include "model/io/import/plant.hpp"

namespace quaysim {

/// An openTCS block: a rule for some paths, points and locations, which share one space of names.
struct ForeignBlock {
    std::string name;
    /// Empty in the models from before blocks had types.
    std::string type;
    std::vector<std::string> members;
    int line = 0;
};

/// The edges that each path became: none, one or two.
using EdgesOfPaths = std::map<std::string, std::vector<EdgeId>>;

/// Makes a conflict of each block for a single vehicle, and notes where that is not the same rule.
void add_conflicts(const std::vector<ForeignBlock>& blocks, const EdgesOfPaths& paths, Plant& plant);

}  // namespace quaysim
