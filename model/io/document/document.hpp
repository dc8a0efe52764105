#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/base/problem.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/units.hpp"

// A YAML or JSON file as typed values that know their lines. A wrong value is noted and reads as nothing,
// so that one pass finds all the mistakes:
//
//     Document document = Document::from_file(path);
//     const Value top = document.top({"vehicles", "duration"});
//     const auto vehicles = top.required("vehicles").integer(1, 100);
//     for (const Value item : top["duration"].items()) {
//         durations.push_back(item.number(Dimension::time, {0, limits::seconds}).value_or(0));
//     }
//     document.findings().throw_errors();

namespace quaysim {

class Tree;
class Value;

using Words = std::vector<std::string_view>;

/// An interval that includes both its ends.
struct Range {
    double min = 0;
    double max = 0;
};

enum class FileKind { layout, scenario, instance };

/// The encoding that a first line such as "# encoding: gbk" names, or the first key of JSON. Else empty.
std::string declared_encoding(std::string_view bytes);

class Document {
public:
    /// These throw an InputError for what is not YAML or JSON at all.
    static Document from_file(const std::filesystem::path& file);
    static Document from_text(std::string_view bytes, const std::filesystem::path& name);

    Document(Document&& other) noexcept;
    Document& operator=(Document&& other) noexcept;
    ~Document();

    /// Applies KEY=VALUE. `skipped` leading parts of the key lie outside this document.
    void set(std::string_view assignment, std::size_t skipped = 0);

    const std::string& file() const;
    /// What the file holds, judged by the keys at its top.
    FileKind kind() const;
    Value root() const;
    /// The root, which must be a map of `format` and these keys. Throws if the format is a newer one.
    Value top(const Words& keys) const;
    /// The errors and warnings so far, in the order of their lines.
    Findings findings() const;

private:
    explicit Document(std::unique_ptr<Tree> tree);
    std::unique_ptr<Tree> tree_;
};

/// A place in a document, which must outlive it. It is absent if its key is left out or null, and whatever
/// is read from an absent value is nothing, without an error.
class Value {
public:
    explicit operator bool() const;
    /// Whether it is spelled `null`. A key with nothing after it is absent too, but not null.
    bool is_null() const;
    bool is_scalar() const;
    bool is_list() const;
    bool is_map() const;

    /// Notes an error unless this is absent, or a map of these keys alone. Keys match in any letter case.
    Value with_keys(const Words& keys) const;
    /// Throws if this map's `format` is a newer one.
    void check_format() const;
    Value operator[](std::string_view key) const;
    /// Notes an error if this is a map without the key.
    Value required(std::string_view key) const;
    /// The values of a map, each of which knows its key().
    std::vector<Value> entries() const;
    /// The key of this value in its map, in lower case.
    std::string_view key() const;
    /// The same as it was typed, for a map whose keys are the user's own names.
    const std::string& typed_key() const;
    /// The items of a list. A lone scalar counts as a list of one. Past `most` there are none, but an error.
    std::vector<Value> items(std::size_t most = limits::values) const;

    /// The text of a scalar, as it was typed.
    std::optional<std::string> text() const;
    /// An id or a tag: short, on one line, and as it was typed, even if that is `null`.
    std::optional<std::string> name() const;
    /// This map's `name`, or else that of the file.
    std::string title() const;
    /// A path is relative to the document's file. One from the command line is first tried as it stands.
    std::optional<std::filesystem::path> path() const;
    std::optional<double> number(Dimension dimension, Range range) const;
    std::optional<std::int64_t> integer(std::int64_t min, std::int64_t max) const;
    std::optional<std::uint64_t> natural(std::uint64_t min, std::uint64_t max) const;
    std::optional<bool> boolean() const;
    /// The position of the word among these, in any letter case.
    std::optional<std::size_t> choice(const Words& words) const;

    int line() const;
    Origin origin() const;
    /// Whether it came from Document::set.
    bool is_override() const;
    void error(std::string what, std::string remedy) const;
    void warn(std::string what, std::string remedy) const;
    /// Adds the findings of a file that it names.
    void report(const Findings& findings) const;
    /// The errors of the whole document so far.
    std::size_t error_count() const;

private:
    friend class Document;
    Value(Tree* tree, std::uint32_t node) : tree_(tree), node_(node) {}
    std::optional<std::string_view> scalar(std::string_view expected) const;
    void check_keys(const Words& keys, bool at_top) const;

    Tree* tree_;
    std::uint32_t node_;
};

}  // namespace quaysim
