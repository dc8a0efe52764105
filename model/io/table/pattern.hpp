#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace quaysim {

/// A user's regular expression, in Perl's syntax. It serves one thread.
class Pattern {
public:
    /// Throws an InputError without an origin if the text is not one.
    explicit Pattern(std::string text);

    const std::string& text() const { return text_; }
    /// The first group that takes part in the first match, or else the whole match. Nothing without a match,
    /// or if the search takes too long.
    std::optional<std::string_view> find(std::string_view cell) const;
    /// Whether the last search was given up.
    bool gave_up() const;

private:
    struct Compiled;

    std::string text_;
    std::shared_ptr<Compiled> compiled_;
};

}  // namespace quaysim
