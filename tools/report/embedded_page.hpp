#pragma once

#include <string_view>

// The build makes these from page/, with bundle.js.

namespace quaysim::report {

extern const std::string_view page_script;
extern const std::string_view page_style;
/// The licences of the libraries in the script.
extern const std::string_view page_notices;

}  // namespace quaysim::report
