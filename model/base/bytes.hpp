#pragma once

#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>

// How stays, workers' messages and the journal are written. Small numbers take few bytes: seven bits a byte,
// with the eighth saying that more follow.

namespace quaysim {

inline void put_number(std::string& bytes, std::uint64_t number) {
    for (; number >= 0x80U; number >>= 7U) {
        bytes.push_back(static_cast<char>(number | 0x80U));
    }
    bytes.push_back(static_cast<char>(number));
}

inline void put_text(std::string& bytes, std::string_view text) {
    put_number(bytes, text.size());
    bytes.append(text);
}

/// Always eight bytes, so that the nth of a list can be found.
inline void put_word(std::string& bytes, std::uint64_t word) {
    bytes.resize(bytes.size() + sizeof word);
    std::memcpy(&bytes[bytes.size() - sizeof word], &word, sizeof word);
}

class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

    template <class Number = std::uint64_t>
    Number number() {
        std::uint64_t value = 0;
        for (unsigned shift = 0; shift < 64; shift += 7) {
            const auto byte = static_cast<unsigned char>(take(1).front());
            value |= static_cast<std::uint64_t>(byte & 0x7FU) << shift;
            if (byte < 0x80U) {
                break;
            }
        }
        return static_cast<Number>(value);
    }

    std::string_view text() { return take(number()); }

    std::uint64_t word() {
        std::uint64_t value = 0;
        std::memcpy(&value, take(sizeof value).data(), sizeof value);
        return value;
    }

    bool done() const { return rest_.empty(); }

private:
    std::string_view take(std::size_t count) {
        if (count > rest_.size()) {
            throw std::length_error("a message of results is cut short");
        }
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    std::string_view rest_;
};

}  // namespace quaysim
