#include "model/io/text/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>
#include <optional>

#include "model/io/text/file_kinds.hpp"
#include "model/io/text/limits.hpp"
#include "model/io/text/text.hpp"

namespace quaysim {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xef\xbb\xbf";

int line_at(std::string_view text, std::size_t position) {
    const std::string_view before = text.substr(0, position);
    return 1 + static_cast<int>(std::count(before.begin(), before.end(), '\n'));
}

struct Converted {
    /// The text as UTF-8, up to the first byte that does not fit the encoding.
    std::string text;
    bool whole = true;
};

/// Nothing if the encoding is unknown.
std::optional<Converted> to_utf8(std::string_view bytes, const std::string& encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    const std::unique_ptr<void, int (*)(iconv_t)> closer(converter, iconv_close);
    Converted converted;
    converted.text.reserve(bytes.size());
    char* in = const_cast<char*>(bytes.data());
    std::size_t unread = bytes.size();
    std::array<char, 16384> buffer{};
    while (unread > 0 && converted.whole) {
        char* out = buffer.data();
        std::size_t room = buffer.size();
        const bool stopped = iconv(converter, &in, &unread, &out, &room) == static_cast<std::size_t>(-1);
        converted.whole = !stopped || errno == E2BIG;
        converted.text.append(buffer.data(), out);
    }
    return converted;
}

/// The encoding that a byte-order mark shows, or that the zero bytes of ASCII in UTF-16 show.
std::string marked_encoding(std::string_view bytes) {
    constexpr std::array<std::pair<std::string_view, const char*>, 6> marks{
        {{utf8_mark, "UTF-8"},
         {"\xff\xfe\0\0"sv, "UTF-32LE"},
         {"\0\0\xfe\xff"sv, "UTF-32BE"},
         {"\xff\xfe", "UTF-16LE"},
         {"\xfe\xff", "UTF-16BE"},
         {"\x84\x31\x95\x33", "GB18030"}}};
    for (const auto& [mark, encoding] : marks) {
        if (bytes.starts_with(mark)) {
            return encoding;
        }
    }
    const std::size_t sample = std::min<std::size_t>(bytes.size(), 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample; ++i) {
        zeros.at(i % 2) += bytes[i] == '\0' ? 1 : 0;
    }
    if (std::max(zeros[0], zeros[1]) > sample / 8 + 2 * std::min(zeros[0], zeros[1])) {
        return zeros[0] > zeros[1] ? "UTF-16BE" : "UTF-16LE";
    }
    return {};
}

/// Everyday Chinese lies in the part of GBK where both bytes are 0xA1 or more.
bool looks_chinese(std::string_view bytes) {
    std::size_t common = 0;
    std::size_t rare = 0;
    for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
        if (const auto lead = static_cast<unsigned char>(bytes[i]); lead >= 0x80) {
            const auto trail = static_cast<unsigned char>(bytes[++i]);
            ++(lead >= 0xa1 && lead <= 0xf7 && trail >= 0xa1 ? common : rare);
        }
    }
    return common > 3 * rare;
}

/// Western accents stand alone, or two or three together inside a word.
bool looks_western(std::string_view bytes) {
    for (std::size_t start = 0; start < bytes.size(); ++start) {
        std::size_t end = start;
        bool all_letters = true;
        for (; end < bytes.size() && static_cast<unsigned char>(bytes[end]) >= 0x80; ++end) {
            const auto byte = static_cast<unsigned char>(bytes[end]);
            all_letters = all_letters && (byte >= 0xc0 || byte <= 0xa0);
        }
        const bool in_word =
            (start > 0 && is_letter(bytes[start - 1])) || (end < bytes.size() && is_letter(bytes[end]));
        if (end - start > 3 || (end - start > 1 && !(all_letters && in_word))) {
            return false;
        }
        start = end;
    }
    return true;
}

/// UTF-8 with a few stray bytes, as after pasting from another file, would be garbled by any code page.
bool is_mostly_utf8(std::string_view bytes) {
    std::size_t characters = 0;
    std::size_t strays = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(bytes[i])));
        const std::string_view tail = bytes.substr(i + 1, length > 0 ? length - 1 : 0);
        const auto continues = [](char c) { return std::countl_one(static_cast<unsigned char>(c)) == 1; };
        if (length >= 2 && length <= 4 && std::all_of(tail.begin(), tail.end(), continues)) {
            ++characters;
            i += tail.size();
        } else if (length > 0) {
            ++strays;
        }
    }
    return characters > 2 * strays;
}

std::string tidied(std::string text, const std::string& file) {
    // Old programs end a file with Ctrl-Z or pad it with zeros.
    text.erase(text.find_last_not_of("\x1a\0"sv) + 1);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::string_view rest = std::string_view(text).substr(i);
        if (rest.starts_with(utf8_mark) && (kept == 0 || text[kept - 1] == '\n')) {
            i += utf8_mark.size() - 1;
        } else if (text[i] != '\r') {
            text[kept++] = text[i];
        } else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n")) {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
    if (const std::size_t at = text.find_first_of("\0\x04"sv); at != std::string::npos) {
        throw InputError({{file, line_at(text, at)}, "this is not text", "Save the file as text in UTF-8"});
    }
    return text;
}

Decoding decode_as(std::string_view bytes, const std::string& encoding, const std::string& file) {
    // Strict Shift JIS makes a yen sign of the backslash, which JSON and paths need.
    const bool is_japanese = squeezed(encoding) == "shiftjis" || squeezed(encoding) == "sjis";
    std::optional<Converted> converted = to_utf8(bytes, is_japanese ? "CP932" : encoding);
    if (!converted) {
        throw InputError({{file, 0, "encoding"},
                          "unknown encoding " + in_quotes(encoding),
                          "Use one such as utf-8, utf-16le, gbk, big5, shift_jis or windows-1252"});
    }
    if (!converted->whole) {
        throw InputError({{file, line_at(converted->text, converted->text.size())},
                          "the text is not valid " + encoding,
                          "Correct the encoding, or save the file again as UTF-8"});
    }
    return {tidied(std::move(converted->text), file)};
}

std::vector<Decoding> legacy_decodings(std::string_view bytes, const std::string& file) {
    std::vector<Decoding> found;
    const auto consider = [&](const std::string& encoding, bool plausible) {
        if (auto converted = to_utf8(bytes, encoding); converted && converted->whole) {
            found.push_back({tidied(std::move(converted->text), file), encoding, plausible});
        }
    };
    consider("gbk", looks_chinese(bytes));
    consider("windows-1252", looks_western(bytes));
    if (found.empty()) {
        throw InputError({{file, first_foreign_line(bytes)},
                          "the text is not in UTF-8, UTF-16, GBK or Windows-1252",
                          "Save the file as UTF-8, or name its encoding"});
    }
    if (found.size() == 2 && !found.front().plausible && found.back().plausible) {
        std::swap(found.front(), found.back());
    }
    return found;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file, const Origin& named_at) {
    const auto refusal = [&](const std::string& reason, const std::string& remedy) {
        return named_at.file.empty()
                   ? InputError({{file.string()}, "cannot read the file: " + reason, remedy})
                   : InputError({named_at, "cannot read " + file.string() + ": " + reason, remedy});
    };
    const auto too_large = [&] {
        return refusal("it is over the limit of " + std::to_string(limits::file_bytes >> 20U) + " MiB",
                       "Check that it is the right file, or split the study");
    };
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rb"), std::fclose);
    if (!stream) {
        throw refusal(std::strerror(errno), "Check the path");
    }
    std::string bytes;
    std::error_code no_size;
    if (const std::uintmax_t size = std::filesystem::file_size(file, no_size); !no_size) {
        if (size > limits::file_bytes) {
            throw too_large();
        }
        bytes.reserve(size);
    }
    std::array<char, 65536> buffer{};
    while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), stream.get())) {
        if (bytes.size() + count > limits::file_bytes) {
            throw too_large();
        }
        bytes.append(buffer.data(), count);
    }
    if (std::ferror(stream.get()) != 0) {
        throw refusal(std::strerror(errno), "Give the path of a file");
    }
    return bytes;
}

std::vector<Decoding> decodings(std::string_view bytes, const std::string& file, std::string_view declared) {
    refuse_binary_kinds(bytes, file);
    std::vector<Decoding> found;
    if (const std::string marked = marked_encoding(bytes); !marked.empty() || !declared.empty()) {
        found.push_back(decode_as(bytes, marked.empty() ? std::string(declared) : marked, file));
    } else if (auto utf8 = to_utf8(bytes, "UTF-8"); utf8 && utf8->whole) {
        found.push_back({tidied(std::move(utf8->text), file)});
    } else if (is_mostly_utf8(bytes)) {
        found.push_back(decode_as(bytes, "UTF-8", file));
    } else {
        return legacy_decodings(bytes, file);
    }
    return found;
}

int first_foreign_line(std::string_view text) {
    const auto* foreign =
        std::find_if(text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) >= 0x80; });
    return foreign == text.end() ? 0 : line_at(text, static_cast<std::size_t>(foreign - text.begin()));
}

}  // namespace quaysim
