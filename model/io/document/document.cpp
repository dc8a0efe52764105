#include "model/io/document/document.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/io/document/tree.hpp"
#include "model/io/text/encoding.hpp"
#include "model/io/text/file_kinds.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t newest_format = 1;

/// JSON has no comments, so its first key may name the encoding.
std::string encoding_in_first_key(std::string_view bytes) {
    std::string head = lower_case(bytes.substr(0, 200));
    std::erase_if(head, [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; });
    constexpr std::string_view opening = R"({"encoding":")";
    return head.starts_with(opening)
               ? head.substr(opening.size(), head.find('"', opening.size()) - opening.size())
               : "";
}

/// Without the lines of YAML comments at the top, but with their line ends.
std::string_view json_part(std::string_view text, std::string& storage) {
    std::size_t lines = 0;
    std::string_view rest = text;
    for (; rest.starts_with('#'); ++lines) {
        rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
    }
    const std::string_view start = trimmed(rest);
    if (!start.starts_with('{') && !start.starts_with('[') && !start.starts_with('/')) {
        return {};
    }
    return lines == 0 ? text : storage.assign(lines, '\n').append(rest);
}

std::unique_ptr<Tree> parsed(const std::string& text, const std::string& file) {
    auto tree = std::make_unique<Tree>();
    tree->file = file;
    std::string storage;
    if (const std::string_view json = json_part(text, storage); !json.empty()) {
        tree->root = parse_json(*tree, json, {file});
    }
    if (tree->root != Tree::none) {
        tree->is_json = true;
        return tree;
    }
    tree = std::make_unique<Tree>();
    tree->file = file;
    try {
        tree->root = parse_yaml(*tree, text, {file});
    } catch (const InputError&) {
        refuse_text_kinds(text, file);
        throw;
    }
    if (tree->root != Tree::none && tree->nodes[tree->root].kind == Tree::Kind::scalar) {
        refuse_text_kinds(text, file);
        refuse_table(text, file);
    }
    return tree;
}

/// A guessed code page matters only if it reaches a value, and not just comments.
void judge_guess(Tree& tree, const std::vector<Decoding>& candidates) {
    const Decoding& best = candidates.front();
    const auto is_plain = [](const Tree::Key& key) { return is_ascii(key.typed); };
    if (best.guessed.empty() ||
        (is_ascii(tree.characters) && std::all_of(tree.keys.begin(), tree.keys.end(), is_plain))) {
        return;
    }
    const Origin origin{tree.file, first_foreign_line(best.text)};
    const std::string remedy =
        trimmed(best.text).starts_with("{")
            ? R"(Save the file as UTF-8, or make its first key "encoding": "gbk" or "encoding": "windows-1252")"
            : "Save the file as UTF-8, or make its first line '# encoding: gbk' or '# encoding: "
              "windows-1252'";
    if (candidates.size() > 1 && candidates.back().plausible == best.plausible) {
        tree.log.error({origin, "the encoding could be GBK or Windows-1252", remedy});
    } else {
        tree.log.warn({origin, "the file is not in UTF-8, and was read as " + best.guessed, remedy});
    }
}

}  // namespace

std::string declared_encoding(std::string_view bytes) {
    const std::string line =
        lower_case(bytes.substr(0, std::min<std::size_t>(bytes.find_first_of("\r\n"), 200)));
    constexpr std::string_view label = "coding:";
    const std::size_t at = line.find(label);
    if (!(line.starts_with('#') || line.starts_with('/')) || at == std::string::npos) {
        return encoding_in_first_key(bytes);
    }
    const std::string_view rest = trimmed(std::string_view(line).substr(at + label.size()));
    return std::string(rest.substr(0, rest.find_first_of(" *")));
}

Document::Document(std::unique_ptr<Tree> tree) : tree_(std::move(tree)) {}
Document::Document(Document&& other) noexcept = default;
Document& Document::operator=(Document&& other) noexcept = default;
Document::~Document() = default;

Document Document::from_file(const std::filesystem::path& file) {
    return within_memory(file.string(), [&file] { return from_text(read_bytes(file), file); });
}

Document Document::from_text(std::string_view bytes, const std::filesystem::path& name) {
    return within_memory(name.string(), [&] {
        const std::vector<Decoding> candidates = decodings(bytes, name.string(), declared_encoding(bytes));
        std::unique_ptr<Tree> tree = parsed(candidates.front().text, name.string());
        judge_guess(*tree, candidates);
        return Document(std::move(tree));
    });
}

void Document::set(std::string_view assignment, std::size_t skipped) {
    apply_override(*tree_, assignment, skipped);
}

const std::string& Document::file() const {
    return tree_->file;
}

Value Document::root() const {
    return {tree_.get(), tree_->root};
}

Value Document::top(const Words& keys) const {
    const Value top = root();
    if (!top.is_map()) {
        throw InputError({{tree_->file, top.line()},
                          top ? "the file is not a map of keys and values" : "the file is empty",
                          "Write lines of key: value, with the keys " + listed(keys, "and")});
    }
    top.check_format();
    top.check_keys(keys, true);
    return top;
}

FileKind Document::kind() const {
    const Value top = root();
    const auto count = [&top](const Words& keys) {
        return std::count_if(keys.begin(), keys.end(),
                             [&top](std::string_view key) { return bool(top[key]); });
    };
    const auto layout = count({"nodes", "edges", "generate", "base", "yard_blocks", "parking"});
    const auto scenario = count({"layout", "fleet", "jobs", "yard_cranes", "dispatch", "runs"});
    const auto instance = count({"vehicles", "duration", "approach", "empty"});
    if (instance > std::max(layout, scenario)) {
        return FileKind::instance;
    }
    return layout > scenario ? FileKind::layout : FileKind::scenario;
}

Findings Document::findings() const {
    return tree_->log.findings();
}

void Value::check_format() const {
    const Value format = (*this)["format"];
    if (const auto number = format.is_scalar() ? parse_number(*format.text()) : std::nullopt;
        number && *number > newest_format) {
        throw InputError({format.origin(),
                          fmt::format("format {} is newer than this quaysim, which reads format {}",
                                      *format.text(), newest_format),
                          "Install a newer quaysim"});
    }
    format.natural(1, newest_format);
}

std::string Value::title() const {
    const Value given = (*this)["name"];
    const std::string stem(trimmed(fs::path(tree_->file).stem().string()));
    return (given ? given.name() : std::nullopt).value_or(fault_as_name(stem) ? "unnamed" : stem);
}

std::optional<fs::path> Value::path() const {
    const auto typed = text();
    if (!typed) {
        return std::nullopt;
    }
    std::vector<fs::path> candidates;
    for (const std::string& spelling : {*typed, replaced(*typed, "\\", "/")}) {
        if (is_override()) {
            candidates.emplace_back(spelling);
        }
        candidates.push_back(fs::path(tree_->file).parent_path() / spelling);
    }
    const auto found = std::find_if(candidates.begin(), candidates.end(), [](const fs::path& path) {
        std::error_code unreadable;
        return fs::exists(path, unreadable);
    });
    return found == candidates.end() ? candidates.front() : *found;
}

}  // namespace quaysim
