#include "sim/study/store/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

namespace quaysim::study {

File::File(std::string path)
    : path_(std::move(path)), descriptor_(::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) {
        fail("open");
    }
    size_ = static_cast<std::uint64_t>(::lseek(descriptor_, 0, SEEK_END));
}

File::~File() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
}

void File::append(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(size_));
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
            size_ += static_cast<std::uint64_t>(written);
        } else if (errno != EINTR) {
            fail("write");
        }
    }
}

void File::read(std::uint64_t offset, std::uint64_t count, std::string& bytes) const {
    bytes.resize(count);
    for (std::uint64_t done = 0; done < count;) {
        const ssize_t got =
            ::pread(descriptor_, &bytes[done], count - done, static_cast<off_t>(offset + done));
        if (got > 0) {
            done += static_cast<std::uint64_t>(got);
        } else if (got == 0 || errno != EINTR) {
            errno = got == 0 ? EIO : errno;
            fail("read");
        }
    }
}

void File::cut_to(std::uint64_t size) {
    if (size != size_ && ::ftruncate(descriptor_, static_cast<off_t>(size)) != 0) {
        fail("write");
    }
    size_ = size;
}

void File::sync() {
    // Some file systems cannot sync, which is no reason to stop.
    if (::fsync(descriptor_) != 0 && errno != EINVAL) {
        fail("write");
    }
}

void File::close() {
    if (::close(std::exchange(descriptor_, -1)) != 0 && errno != EINTR) {
        fail("write");
    }
}

bool File::try_lock() const {
    struct flock whole {};
    whole.l_type = F_WRLCK;
    // Any other error means a file system without locks.
    return ::fcntl(descriptor_, F_SETLK, &whole) == 0 || (errno != EACCES && errno != EAGAIN);
}

void File::fail(std::string_view action) const {
    throw StudyStopped(fmt::format("cannot {} {}: {}.", action, path_, std::strerror(errno)));
}

bool is_there(const std::filesystem::path& path) {
    std::error_code unreadable;
    return std::filesystem::exists(std::filesystem::symlink_status(path, unreadable));
}

void remove_if_there(const std::filesystem::path& path) {
    std::error_code missing_or_not_empty;
    std::filesystem::remove(path, missing_or_not_empty);
}

void move_into_place(const std::filesystem::path& from, const std::filesystem::path& to) {
    std::error_code error;
    std::filesystem::rename(from, to, error);
    if (error) {
        throw StudyStopped(fmt::format("cannot write {}: {}.", to.string(), error.message()));
    }
}

}  // namespace quaysim::study
