#pragma once

#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

namespace quaysim::study {

/// The machine stopped the study, as by a full disk. What is saved is sound, and it can be resumed.
class StudyStopped : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// An open file, without a buffer. Whatever fails throws StudyStopped.
class File {
public:
    /// Creates the file if it is missing.
    explicit File(std::string path);
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File();

    std::uint64_t size() const { return size_; }
    void append(std::string_view bytes);
    /// The bytes must be there.
    void read(std::uint64_t offset, std::uint64_t count, std::string& bytes) const;
    void cut_to(std::uint64_t size);
    /// Waits until the file is on the disk.
    void sync();
    /// A network file system may report only on closing that the disk is full.
    void close();
    /// False if another process has the lock. It lasts while the file is open, and a child does not share it.
    bool try_lock() const;

private:
    [[noreturn]] void fail(std::string_view action) const;

    std::string path_;
    int descriptor_;
    std::uint64_t size_ = 0;
};

/// A link counts, wherever it leads.
bool is_there(const std::filesystem::path& path);
/// A folder stays unless it is empty.
void remove_if_there(const std::filesystem::path& path);
/// Replaces `to` in one step. Throws StudyStopped.
void move_into_place(const std::filesystem::path& from, const std::filesystem::path& to);

}  // namespace quaysim::study
