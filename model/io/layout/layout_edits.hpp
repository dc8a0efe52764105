#pragma once

#include "model/io/layout/layout_parts.hpp"

// A layout that builds on another, and the keys that change a layout's parts by their ids.

namespace quaysim {

/// The layout in the file that `base` of the map `top` names, with what the command line sets under
/// `generate`. Nothing if it has errors, which are noted in `base`.
std::optional<Layout> read_base_layout(const Value& top, const NamesOfJobs& names);

/// Applies `add`, `change`, `reverse` and `remove` of the map `top`, in that order. Unless the layout
/// `lists_its_parts`, a list of `berths` replaces its own, and a map in place of a list counts as under
/// `change`.
void edit_layout(const Value& top, bool lists_its_parts, Layout& layout);

}  // namespace quaysim
