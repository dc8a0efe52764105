#include <nlohmann/json.hpp>

#include "model/io/document/tree_builder.hpp"

// JSON is YAML too, but yaml-cpp would hold all its tokens at once, and refuses escaped surrogate pairs.

namespace quaysim {
namespace {

/// Counts lines as the parser reads, since its events carry no position.
struct LineCounter {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    struct Lines {
        int current = 1;
        /// The line of the last character that is not a line end. The parser reads one character past a
        /// number.
        int of_token = 1;
    };

    const char* at;
    Lines* lines;

    reference operator*() const { return *at; }
    LineCounter& operator++() {
        if (*at++ == '\n') {
            ++lines->current;
        } else {
            lines->of_token = lines->current;
        }
        return *this;
    }
    bool operator==(const LineCounter& other) const { return at == other.at; }
};

class JsonEvents {
public:
    JsonEvents(TreeBuilder& builder, const int& line) : builder_(builder), line_(line) {}

    bool null() { return scalar("null", Tree::Kind::null); }
    bool boolean(bool value) { return scalar(value ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return scalar(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return scalar(std::to_string(value)); }
    bool number_float(double /*value*/, const std::string& typed) { return scalar(typed); }
    bool string(const std::string& value) { return scalar(value); }
    bool key(const std::string& value) { return scalar(value); }
    static bool binary(const nlohmann::json::binary_t& /*value*/) { return false; }
    bool start_object(std::size_t /*size*/) { return open(Tree::Kind::map); }
    bool start_array(std::size_t /*size*/) { return open(Tree::Kind::list); }
    bool end_object() { return end_array(); }
    bool end_array() {
        builder_.close();
        return true;
    }
    static bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                            const nlohmann::json::exception& /*error*/) {
        return false;
    }

private:
    bool scalar(const std::string& text, Tree::Kind kind = Tree::Kind::scalar) {
        builder_.scalar(kind, text, line_);
        return true;
    }
    bool open(Tree::Kind kind) {
        builder_.open(kind, line_);
        return true;
    }

    TreeBuilder& builder_;
    const int& line_;
};

}  // namespace

Tree::Index parse_json(Tree& tree, std::string_view text, const Origin& source) {
    TreeBuilder builder(tree, source);
    LineCounter::Lines lines;
    JsonEvents events(builder, lines.of_token);
    const bool is_json = nlohmann::json::sax_parse(
        LineCounter{text.data(), &lines}, LineCounter{text.data() + text.size(), &lines}, &events,
        nlohmann::json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
    // A small text may still be YAML. A large one would cost yaml-cpp gigabytes to find out.
    constexpr std::size_t most_flow_bytes = std::size_t{8} << 20U;
    if (!is_json && text.size() > most_flow_bytes) {
        builder.refuse(lines.of_token, "this is not valid JSON",
                       "Check the commas, quotes and brackets here, and that the file is whole");
    }
    return is_json ? builder.root() : Tree::none;
}

}  // namespace quaysim
