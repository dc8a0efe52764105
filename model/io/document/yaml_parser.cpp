#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/node/node.h>  // Defines the Node that parser.h declares, lest it be taken for ours.
#include <yaml-cpp/parser.h>

#include <sstream>

#include "model/io/document/tree_builder.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

/// A quote that is never closed needs a check, as yaml-cpp takes the rest of the file for the value.
bool is_unclosed(std::string_view rest) {
    if (!rest.starts_with('"') && !rest.starts_with('\'')) {
        return false;
    }
    for (std::size_t i = 1; i < rest.size(); ++i) {
        if (rest[0] == '"' ? rest[i] == '\\' : rest.substr(i).starts_with("''")) {
            ++i;
        } else if (rest[i] == rest[0]) {
            return false;
        }
    }
    return true;
}

class YamlEvents : public YAML::EventHandler {
public:
    YamlEvents(TreeBuilder& builder, std::string_view text) : builder_(builder), text_(text) {}

    void OnDocumentStart(const YAML::Mark& /*mark*/) override { ++documents_; }
    void OnDocumentEnd() override {}

    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        if (documents_ == 1) {
            const std::string spelling = null_at(static_cast<std::size_t>(mark.pos));
            builder_.scalar(spelling.empty() ? Tree::Kind::blank : Tree::Kind::null, spelling, mark.line + 1,
                            anchor);
        }
    }
    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        builder_.alias(checked_line(mark, "?"), anchor);
    }
    void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  const std::string& value) override {
        if (tag == "!" && is_unclosed(text_.substr(std::min<std::size_t>(mark.pos, text_.size())))) {
            builder_.refuse(mark.line + 1, "a quote is never closed", "Close it");
        }
        builder_.scalar(Tree::Kind::scalar, value, checked_line(mark, tag), anchor);
    }
    void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        builder_.open(Tree::Kind::list, checked_line(mark, tag), anchor);
    }
    void OnSequenceEnd() override { builder_.close(); }
    void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        builder_.open(Tree::Kind::map, checked_line(mark, tag), anchor);
    }
    void OnMapEnd() override { builder_.close(); }

private:
    int checked_line(const YAML::Mark& mark, const std::string& tag) const {
        if (documents_ > 1) {
            builder_.refuse(mark.line + 1, "more text follows the end of the document",
                            "Keep one document in a file, and check the indentation and brackets above");
        }
        if (tag.size() > 1 && !tag.starts_with("tag:yaml.org,2002:")) {
            builder_.refuse(mark.line + 1, "unknown YAML tag " + in_quotes(tag),
                            "Remove it, or put the value in quotes");
        }
        return mark.line + 1;
    }

    /// yaml-cpp reports a blank and the four spellings of null alike.
    std::string null_at(std::size_t position) const {
        const std::string_view rest = text_.substr(std::min(position, text_.size()), 5);
        const std::string_view word = rest.substr(0, rest.find_first_of(" \t\n,]}"));
        return word == "~" || lower_case(word) == "null" ? std::string(word) : "";
    }

    TreeBuilder& builder_;
    std::string_view text_;
    int documents_ = 0;
};

/// yaml-cpp holds every token of an unclosed bracket before it reports any, so runaway nesting is caught
/// here. Brackets in names and comments count too, and the wide margin allows for them.
void check_brackets(std::string_view text, const TreeBuilder& builder) {
    constexpr int margin = 2000;
    int depth = 0;
    int line = 1;
    bool is_comment = false;
    bool is_indentation = true;
    for (const char c : text) {
        line += c == '\n' ? 1 : 0;
        is_comment = c != '\n' && (is_comment || (is_indentation && c == '#'));
        is_indentation = c == '\n' || (is_indentation && c == ' ');
        if (!is_comment && (c == '[' || c == '{') && ++depth > margin) {
            builder.refuse_nesting(line);
        }
        depth -= depth > 0 && (c == ']' || c == '}') ? 1 : 0;
    }
}

std::string_view line_of(std::string_view text, int line) {
    for (; line > 1 && text.find('\n') != std::string_view::npos; --line) {
        text.remove_prefix(text.find('\n') + 1);
    }
    return text.substr(0, text.find('\n'));
}

std::string syntax_remedy(const std::string& message, std::string_view text, int number) {
    const std::string_view line = line_of(text, number);
    // Such characters look right in an editor, and the parser often fails only on the next line.
    const std::string nearby = std::string(line_of(text, number - 1)).append(line);
    for (const char* lookalike : {"\u00a0", "\u3000", "：", "，"}) {
        if (nearby.find(lookalike) != std::string::npos) {
            return "Here or on the line above is a no-break or full-width space, colon or comma: type a "
                   "plain one";
        }
    }
    if (line.starts_with("```")) {
        return "Remove the lines of backticks";
    }
    if (line.substr(0, line.find_first_not_of(" \t")).find('\t') != std::string_view::npos) {
        return "Indent with spaces, not tabs";
    }
    if (message.find("flow") != std::string::npos) {
        return "Check the commas and brackets on this line and those above it";
    }
    if (message.find("escape") != std::string::npos || message.find("hex") != std::string::npos) {
        return "Write paths with / or in single quotes";
    }
    if (message.find("anchor") != std::string::npos) {
        return "Define &name above *name, or put the value in quotes";
    }
    return "Check the indentation, quotes and colons on this line and the one above it";
}

}  // namespace

Tree::Index parse_yaml(Tree& tree, const std::string& text, const Origin& source) {
    TreeBuilder builder(tree, source);
    check_brackets(text, builder);
    try {
        std::istringstream stream(text);
        YAML::Parser parser(stream);
        YamlEvents events(builder, text);
        // yaml-cpp finds empty documents for ever after a stray comma.
        constexpr int most_documents = 8;
        for (int documents = 0; parser.HandleNextDocument(events); ++documents) {
            if (documents == most_documents) {
                builder.refuse(0, "this is not valid YAML", "Remove the stray comma or the extra --- lines");
            }
        }
    } catch (const YAML::Exception& error) {
        const int line = error.mark.line + 1;
        const std::string message = in_quotes(error.msg);
        builder.refuse(line, "this is not valid YAML or JSON: " + message.substr(1, message.size() - 2),
                       syntax_remedy(error.msg, text, line));
    }
    return builder.root();
}

}  // namespace quaysim
