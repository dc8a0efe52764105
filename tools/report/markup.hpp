#pragma once

#include <string>
#include <string_view>

// Whatever comes from a user's file goes through one of these, and so stays text.

namespace quaysim::report {

/// For the content or a quoted attribute of an HTML or XML element. What XML forbids becomes U+FFFD.
std::string markup_text(std::string_view text);

/// With its quotes.
std::string json_string(std::string_view text);

/// The same JSON without its spacing, and with nothing that could end a script element.
std::string json_for_script(std::string_view json);

/// "[a,b]", where `write` gives the JSON of each item.
template <class Items, class Write>
std::string json_array(const Items& items, const Write& write) {
    std::string json = "[";
    for (const auto& item : items) {
        json += json.size() > 1 ? "," : "";
        json += write(item);
    }
    return json + "]";
}

}  // namespace quaysim::report
