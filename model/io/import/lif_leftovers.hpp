#pragma once

#include <set>

#include "model/io/import/plant.hpp"

namespace quaysim {

/// The fields of a LIF file that a layout has no place for. Those of one sort make one warning.
class LifLeftovers {
public:
    /// Takes every field of the map but the `used` ones, which are in lower case.
    void add(const Value& map, const Words& used, const std::string& id);
    void note_in(Plant& plant) const;

private:
    struct Sort {
        std::set<std::string> fields;
        std::vector<std::pair<std::string, int>> ids_and_lines;
    };
    std::map<std::string, Sort> sorts_;
};

}  // namespace quaysim
