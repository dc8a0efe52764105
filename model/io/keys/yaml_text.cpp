#include "model/io/keys/yaml_text.hpp"

#include <fmt/format.h>

#include <algorithm>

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

std::string yaml(Seconds time) {
    return yaml(time.count());
}

std::string yaml(Millis time) {
    return yaml(in_seconds(time));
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
    std::vector<std::string> values(parameters.size());
    std::transform(parameters.begin(), parameters.end(), values.begin(),
                   [](double value) { return yaml(value); });
    if (distribution.kind() == Kind::empirical) {
        values = {yaml_list(values)};
    }
    const DistributionForm& form = distribution_form(distribution.kind());
    YamlMap map;
    map.add("dist", std::string(form.name));
    for (std::size_t i = 0; i < values.size(); ++i) {
        map.add(form.parameters.at(i), values[i]);
    }
    return map.on_one_line();
}

std::string yaml_list(const std::vector<std::string>& items) {
    std::string text = "[";
    for (const std::string& item : items) {
        text.append(text.size() > 1 ? ", " : "").append(item);
    }
    return text + "]";
}

std::string yaml_rows(const std::vector<std::string>& items) {
    std::string text;
    for (const std::string& item : items) {
        text.append("\n- ").append(item);
    }
    return text;
}

YamlMap& YamlMap::add(std::string_view key, std::string value) {
    if (!value.empty()) {
        entries_.emplace_back(key, std::move(value));
    }
    return *this;
}

std::string YamlMap::on_one_line() const {
    std::string text = "{";
    for (const auto& [key, value] : entries_) {
        text.append(text.size() > 1 ? ", " : "").append(key).append(": ").append(value);
    }
    return text + "}";
}

std::string YamlMap::on_own_lines() const {
    std::string text;
    for (const auto& [key, value] : entries_) {
        text.append("\n").append(key).append(value.starts_with('\n') ? ":" : ": ");
        text.append(replaced(value, "\n", "\n  "));
    }
    return text;
}

std::span<const DistributionForm> distribution_forms() {
    static const std::vector<DistributionForm> forms{
        {"uniform", {"min", "max"}, "Evenly spread."},
        {"triangular", {"min", "mode", "max"}, "Most often at the mode."},
        {"exponential", {"mean"}, "Memoryless."},
        {"normal", {"mean", "sd"}, "Truncated at 0."},
        {"lognormal", {"mean", "sd"}, "Mean and sd are those of the value itself."},
        {"gamma", {"mean", "sd"}, "Mean and sd are those of the value itself."},
        {"empirical", {"values"}, "Each value is equally likely."}};
    return forms;
}

const DistributionForm& distribution_form(Distribution::Kind kind) {
    return distribution_forms()[static_cast<std::size_t>(kind) - 1];
}

}  // namespace quaysim
