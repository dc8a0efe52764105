#include "model/io/keys/yaml_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

bool needs_no_quotes(std::string_view name) {
    const auto is_plain = [](char c) {
        return is_letter(c) || is_digit(c) || std::string_view("_-./>").find(c) != std::string_view::npos;
    };
    return !name.empty() && is_letter(name.front()) && std::all_of(name.begin(), name.end(), is_plain) &&
           std::string_view(" y n yes no on off true false null ").find(" " + lower_case(name) + " ") ==
               std::string_view::npos;
}

}  // namespace

std::string yaml(double number) {
    std::string text = fmt::format("{}", number);
    // YAML 1.1 takes 1e-05 for text, but 1.0e-05 for a number.
    if (const std::size_t exponent = text.find('e');
        exponent != std::string::npos && text.find('.') == std::string::npos) {
        text.insert(exponent, ".0");
    }
    return text;
}

std::string yaml(int number) {
    return std::to_string(number);
}

std::string yaml(std::string_view name) {
    if (needs_no_quotes(name)) {
        return std::string(name);
    }
    std::string text = "\"";
    for (const char c : name) {
        if (static_cast<unsigned char>(c) < 0x20 || c == '\x7f') {
            text += fmt::format("\\x{:02x}", static_cast<int>(c));
            continue;
        }
        text += c == '"' || c == '\\' ? "\\" : "";
        text += c;
    }
    return text + '"';
}

std::string yaml(const Distribution& distribution) {
    using Kind = Distribution::Kind;
    const std::vector<double>& parameters = distribution.parameters();
    if (distribution.kind() == Kind::constant) {
        return yaml(parameters.front());
    }
    if (distribution.kind() == Kind::empirical) {
        std::vector<std::string> values(parameters.size());
        std::transform(parameters.begin(), parameters.end(), values.begin(),
                       [](double value) { return yaml(value); });
        return FlowMap().raw("dist", "empirical").raw("values", yaml_list(values)).text();
    }
    constexpr std::array<std::array<std::string_view, 4>, 6> forms{{{"uniform", "min", "max"},
                                                                    {"triangular", "min", "mode", "max"},
                                                                    {"exponential", "mean"},
                                                                    {"normal", "mean", "sd"},
                                                                    {"lognormal", "mean", "sd"},
                                                                    {"gamma", "mean", "sd"}}};
    const auto& form = forms.at(static_cast<std::size_t>(distribution.kind()) - 1);
    FlowMap map;
    map.raw("dist", form.front());
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        map.add(form.at(i + 1), parameters[i]);
    }
    return map.text();
}

std::string yaml_list(const std::vector<std::string>& items) {
    std::string text = "[";
    for (const std::string& item : items) {
        text.append(text.size() > 1 ? ", " : "").append(item);
    }
    return text + "]";
}

FlowMap& FlowMap::raw(std::string_view key, std::string_view value) {
    entries_.append(entries_.empty() ? "" : ", ").append(key).append(": ").append(value);
    return *this;
}

}  // namespace quaysim
