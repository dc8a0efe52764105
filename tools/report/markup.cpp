#include "tools/report/markup.hpp"

#include <fmt/format.h>

#include <array>

namespace quaysim::report {
namespace {

/// The bytes of the UTF-8 character at the start, or 0 if there is none or XML forbids it.
std::size_t character_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) {
        return lead >= ' ' || lead == '\n' || lead == '\t' ? 1 : 0;
    }
    const std::size_t length =
        2 + static_cast<std::size_t>(lead >= 0xE0) + static_cast<std::size_t>(lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF4 || text.size() < length) {
        return 0;
    }
    char32_t code = lead & (0x7FU >> length);
    for (const char next : text.substr(1, length - 1)) {
        const auto byte = static_cast<unsigned char>(next);
        if ((byte & 0xC0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (byte & 0x3FU);
    }
    constexpr std::array<char32_t, 3> lowest = {0x80, 0x800, 0x10000};
    const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
    const bool is_allowed = !is_surrogate && code != 0xFFFE && code != 0xFFFF && code <= 0x10FFFF;
    return is_allowed && code >= lowest[length - 2] ? length : 0;
}

/// `escape` gives the spelling of each of the `special` characters.
template <class Escape>
std::string escaped(std::string_view text, std::string_view special, const Escape& escape) {
    std::string result;
    while (!text.empty()) {
        const std::size_t length = character_length(text);
        if (length == 0) {
            result += "\xEF\xBF\xBD";
        } else if (special.find(text.front()) != std::string_view::npos) {
            result += escape(static_cast<int>(text.front()));
        } else {
            result += text.substr(0, length);
        }
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return result;
}

}  // namespace

std::string markup_text(std::string_view text) {
    return escaped(text, "<>&\"", [](int code) { return fmt::format("&#{};", code); });
}

std::string json_string(std::string_view text) {
    return '"' + escaped(text, "\"\\\n\t<", [](int code) { return fmt::format("\\u{:04x}", code); }) + '"';
}

std::string json_for_script(std::string_view json) {
    std::string result;
    bool in_string = false;
    bool after_backslash = false;
    for (const char letter : json) {
        if (letter == '<') {
            result += "\\u003c";
        } else if (in_string || (letter != ' ' && letter != '\n')) {
            result += letter;
        }
        in_string = in_string != (letter == '"' && !after_backslash);
        after_backslash = letter == '\\' && !after_backslash;
    }
    return result;
}

}  // namespace quaysim::report
