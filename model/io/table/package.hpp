#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "model/base/problem.hpp"

struct zip;

namespace quaysim {

/// An XML element as it opens. Names are without their namespace prefixes.
struct XmlElement {
    std::string_view name;
    /// Names and values in turn, up to a null.
    const char** attributes;

    /// Empty if it is absent.
    std::string_view operator[](std::string_view attribute) const;
};

/// What to do with the events of an XML part. Only `open` is required.
struct XmlListener {
    std::function<void(const XmlElement&)> open;
    std::function<void(std::string_view name)> close;
    std::function<void(std::string_view text)> text;
    /// Asked now and then. True leaves the rest of the part unread.
    std::function<bool()> has_enough;
};

/// The zip archive of XML parts that an Office file is. It streams them, as a sheet may unpack to hundreds of
/// megabytes. Every function throws an InputError for a file that is damaged or unpacks to too much.
class Package {
public:
    /// The bytes must outlive it.
    Package(std::string_view bytes, std::string file);

    bool has(const std::string& part) const;
    void read(const std::string& part, const XmlListener& listener) const;

    InputError damaged(const std::string& what) const;
    /// The most that a file of this size may unpack to.
    std::uint64_t allowance() const { return allowance_; }
    InputError too_large() const;

private:
    std::string file_;
    std::uint64_t allowance_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    /// Parts may overlap in the archive, or be named by many sheets, so what is read is counted too.
    mutable std::uint64_t unpacked_ = 0;
};

}  // namespace quaysim
