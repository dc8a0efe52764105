#pragma once

#include <string>

#include "model/terminal/layout.hpp"

namespace quaysim::report {

/// An SVG file to scale, with directions, stations and names. Each finding is listed below the plan, and
/// marked on it where it has a place. The layout may have errors, as from inspect_layout.
std::string layout_svg(const Layout& layout, const Findings& findings);

}  // namespace quaysim::report
