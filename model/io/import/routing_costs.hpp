#pragma once

#include <pugixml.hpp>
#include <set>

#include "model/io/import/plant.hpp"

namespace quaysim {

/// openTCS keeps a path's routing costs as properties, for each direction and each routing group of vehicles.
/// An infinite one bans that group.
class RoutingCosts {
public:
    /// Without a `group` it is for those of the model's vehicles. Throws an InputError for an unknown one.
    RoutingCosts(pugi::xml_node model, const std::string& group);

    struct Bans {
        bool forward = false;
        bool reverse = false;
    };
    /// The directions that none of the groups may take. Notes the costs that this leaves out.
    Bans bans(pugi::xml_node path, int line, Plant& plant) const;

private:
    /// The usual group has no name.
    std::set<std::string> groups_;
    bool is_chosen_;
};

}  // namespace quaysim
